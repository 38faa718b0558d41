// What a road is planned on: the ground and the water of the land without it.
import type { Point } from '../../../recipe/strokes/stroke.ts';
import { clamp, mix } from '../../math/exact-math.ts';
import type { Grid, Region } from '../../raster/grid.ts';
import type { Geotransform } from '../geometry/geotransform.ts';

/** The ground, and the depth and cover of water as in `Layers`. */
export type Reading = readonly [ground: number, depth: number, river: number];

export interface Survey {
  /** Of the whole map. */
  readonly transform: Geotransform;
  /** −Infinity if there is no sea. */
  readonly seaLevel: number;
  read(column: number, row: number): Reading;
}

/** Gives a survey for a road, with samples at most `step` map widths apart if it can. `length` is that of all the roads. */
export type Surveyor = (step: number, length: number) => Survey;

export interface Water {
  /** In map widths, to its edge. */
  readonly distance: number;
  readonly level: number;
  /** In map widths, if all the water nearby is a stream narrower than a sample. Otherwise it is Infinity. */
  readonly width: number;
}

/** In samples: water further off is not looked for. */
const SEARCH = 8;
/** A river that covers less of its samples than this is narrower than one. */
const FULL_COVER = 0.9;

/** A finer level is surveyed in windows of this side. Roads get a level on which they cross at most `crossed`, and `kept` stay in memory. */
const WINDOWS = { side: 64, crossed: 1000, kept: 256 };

/** The water may be coarser than the heights. */
export type Surveyed = { readonly heights: Grid } & Partial<Readonly<Record<'water' | 'river', Grid>>>;

function readIn({ heights, water, river }: Surveyed, column: number, row: number): Reading {
  const ground = heights.values[row * heights.width + column];
  if (!water || !river) return [ground, 0, 0];
  const nearest = (at: number, side: 'width' | 'height'): number =>
    Math.floor((at * (water[side] - 1)) / (heights[side] - 1 || 1) + 0.5);
  const i = nearest(row, 'height') * water.width + nearest(column, 'width');
  return [ground, water.values[i], river.values[i]];
}

/** Surveys a whole map, or with `windowOf` the levels up to `finest` times as fine, only where the roads run. */
export function surveyorOf(
  whole: Surveyed,
  transform: Geotransform,
  seaLevel: number,
  finest = 1,
  windowOf?: (region: Region) => Surveyed,
): Surveyor {
  const { side, crossed, kept } = WINDOWS;
  const windows = new Map<number, Surveyed>();
  return (step, length) => {
    let ratio = 1;
    while (ratio < finest && transform.stepX > step * ratio && 2 * ratio * length < crossed * side * transform.stepX)
      ratio *= 2;
    if (ratio === 1 || !windowOf) return { transform, seaLevel, read: (column, row) => readIn(whole, column, row) };
    const [width, height] = [whole.heights.width, whole.heights.height].map((samples) => (samples - 1) * ratio + 1);
    const region = { cells: whole.heights.cells * ratio, x: 0, y: 0, width, height };
    const read = (column: number, row: number): Reading => {
      const [x, y] = [column - (column % side), row - (row % side)];
      const key = (y * width + x) * finest + ratio;
      let window = windows.get(key);
      if (!window) {
        if (windows.size === kept) windows.clear();
        window = windowOf({ ...region, x, y, width: Math.min(side, width - x), height: Math.min(side, height - y) });
        windows.set(key, window);
      }
      return readIn(window, column - x, row - y);
    };
    const [stepX, stepY] = [transform.stepX / ratio, transform.stepY / ratio];
    return { transform: { ...transform, region, stepX, stepY }, seaLevel, read };
  };
}

/** Off the map it is the nearest edge's, or wraps. */
function readAnywhere({ transform: { region, wrap }, read }: Survey, column: number, row: number): Reading {
  const onMap = (at: number, last: number): number => (wrap ? at - last * Math.floor(at / last) : clamp(at, 0, last));
  return read(onMap(column, region.width - 1), onMap(row, region.height - 1));
}

function placeOf({ transform: { stepX, stepY, top } }: Survey, [east, north]: Point): number[] {
  const [x, y] = [east / stepX, (top - north) / stepY];
  return [x, y, Math.floor(x), Math.floor(y)];
}

export function groundAt(survey: Survey, point: Point): number {
  const [x, y, column, row] = placeOf(survey, point);
  const along = (at: number): number =>
    mix(readAnywhere(survey, column, at)[0], readAnywhere(survey, column + 1, at)[0], x - column);
  return mix(along(row), along(row + 1), y - row);
}

/** The nearest river, lake or sea, if it is within about `reach` map widths. */
export function waterNear(survey: Survey, point: Point, reach: number): Water | undefined {
  const { stepX, stepY } = survey.transform;
  const [x, y, column, row] = placeOf(survey, point);
  const search = Math.min(SEARCH, Math.floor(reach / stepX) + 1);
  let [least, level, width] = [Infinity, 0, 0];
  for (let down = row - search; down <= row + search + 1; down++) {
    for (let across = column - search; across <= column + search + 1; across++) {
      const [ground, depth, river] = readAnywhere(survey, across, down);
      if (depth <= 0 && ground > survey.seaLevel) continue;
      const [offX, offY] = [(across - x) * stepX, (down - y) * stepY];
      const distance = Math.sqrt(offX * offX + offY * offY) - stepX / 2;
      width = Math.max(width, river > 0 && river < FULL_COVER ? river * stepX : Infinity);
      if (distance < least) [least, level] = [distance, Math.max(ground + depth, survey.seaLevel)];
    }
  }
  return least < Infinity ? { distance: least, level, width } : undefined;
}
