// splines.json: rivers and roads as lines, in the coordinates of the pack's CSV files.
import { type Crossing, roadsOf } from '../../../scenery/roads.ts';
import { heightAt } from '../../../terrain/height-at.ts';
import type { Heightfield } from '../../../terrain/heightfield.ts';
import type { ErodedMap } from '../../../terrain/pipeline.ts';
import { extentsOf } from '../../default-sizes.ts';
import { encodeLines } from '../../text/lines.ts';
import { regionOf } from '../eroded-map.ts';
import { channelRivers } from './channel-rivers.ts';
import { layerRivers } from './layer-rivers.ts';
import { clipSpline, type SplinePoint } from './spline.ts';

/** Resampling fills a narrow bed in, and its water then rises with it. Where the land itself covers a river, it stays covered. */
function lifted(point: SplinePoint, land: Heightfield, terrain: Heightfield): SplinePoint {
  const { east, south, level } = point;
  const [own, resampled] = [land, terrain].map((field) => heightAt(field, east, extentsOf(field)[1] - south));
  return { ...point, level: Math.max(level, resampled - Math.max(0, own - level)) };
}

function falling(line: readonly SplinePoint[]): SplinePoint[] {
  let level = Infinity;
  return line.map((point) => {
    level = Math.min(level, point.level);
    return { ...point, level };
  });
}

/** @param terrain The pack's heights, which were resampled from the land's. */
export function encodeSplines(land: Heightfield, terrain: Heightfield, eroded?: ErodedMap): Uint8Array {
  const extents = extentsOf(terrain);
  // Millimetres, or their like on a map without a unit.
  const digits = Math.max(3, 3 - Math.floor(Math.log10(terrain.spacingX)));
  const rounded = (value: number): number => Number(value.toFixed(digits));
  const pointOf = (east: number, north: number, level: number, width: number): object => ({
    ...{ east: rounded(east), north: rounded(north) },
    ...{ level: rounded(level), width: rounded(width) },
  });
  const courses = eroded?.base && land.recipe ? channelRivers(eroded.base, regionOf(land.recipe)) : layerRivers(land);
  const rivers = courses
    .flatMap((line) => clipSpline(line, extents))
    .map((line) => falling(line.map((point) => lifted(point, land, terrain))))
    .map((line) => ({
      points: line.map(({ east, south, level, width }) => pointOf(east, extents[1] - south, level, width)),
    }));
  const spanOf = ({ first, last }: Crossing): object => ({ first, last });
  const roads = roadsOf(terrain).map(({ points, width, bridges, culverts }) => ({
    points: points.map((point) => pointOf(...point, width)),
    bridges: bridges.map(spanOf),
    culverts: culverts.map(spanOf),
  }));
  const listed = (lines: readonly object[]): string[] =>
    lines.map((line, n) => `${JSON.stringify(line)}${n < lines.length - 1 ? ',' : ''}`);
  return encodeLines(['{"rivers":[', ...listed(rivers), '],"roads":[', ...listed(roads), ']}']);
}
