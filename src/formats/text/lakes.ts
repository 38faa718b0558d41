import { DRY } from '../../scenery/colormap-position.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { Raster } from '../../terrain/raster/grid.ts';
import type { SampleGrid } from '../default-sizes.ts';
import { encodeLines } from './lines.ts';

/** In metres. Rounding leaves one lake's samples a little apart. */
const SAME_LEVEL = 0.01;

/** A lake's level, and the columns and rows that it reaches. */
type Lake = Record<'level' | 'west' | 'east' | 'north' | 'south', number>;

/** Follows a lake from one of its samples, and leaves it dry. */
function drain({ width, height, values }: Raster, start: number): Lake {
  const lake = { level: values[start], west: width, east: 0, north: height, south: 0 };
  const waiting = [start];
  while (waiting.length > 0) {
    const i = waiting.pop() as number;
    const column = i % width;
    const row = (i - column) / width;
    lake.west = Math.min(lake.west, column);
    lake.east = Math.max(lake.east, column);
    lake.north = Math.min(lake.north, row);
    lake.south = Math.max(lake.south, row);
    for (const next of [i - width, i + width, column > 0 ? i - 1 : -1, column < width - 1 ? i + 1 : -1]) {
      if (!(Math.abs(values[next] - lake.level) <= SAME_LEVEL)) continue;
      values[next] = DRY;
      waiting.push(next);
    }
  }
  return lake;
}

/**
 * For each lake, a rectangle of water that reaches into its banks, lowest first. Undefined if there are none.
 * @param terrain The ground that they are to lie on, if that was resampled from the same north-west corner.
 */
export function lakeList(scenery: Scenery, terrain: SampleGrid = scenery): Uint8Array | undefined {
  const { lakes } = scenery;
  if (!lakes) return undefined;
  // A large map's lakes have fewer samples than its heights.
  const spacingX = scenery.spacingX * ((scenery.width - 1) / (lakes.width - 1));
  const spacingY = scenery.spacingY * ((scenery.height - 1) / (lakes.height - 1));
  const lastRow = (terrain.height - 1) * (terrain.spacingY / spacingY);
  const left = { ...lakes, values: lakes.values.slice() };
  const found: Lake[] = [];
  for (let i = 0; i < left.values.length; i++) if (left.values[i] !== Math.fround(DRY)) found.push(drain(left, i));
  const rows = found
    .filter(({ west, east, north, south }) => east > west && south > north)
    .sort((a, b) => a.level - b.level)
    .map(({ level, west, east, north, south }) =>
      [
        ((west + east) / 2) * spacingX,
        (lastRow - (north + south) / 2) * spacingY,
        level,
        (east - west) * spacingX,
        (south - north) * spacingY,
      ].map((metres) => metres.toFixed(2)),
    );
  return encodeLines(['east,north,level,width,length', ...rows.map(String)]);
}
