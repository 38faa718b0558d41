import type { Recipe } from '../../../recipe/recipe.ts';
import { coursesOf, feedSprings, holdCourses } from '../../strokes/courses.ts';
import type { DrawnLakes } from '../../strokes/lakes.ts';
import { sketchKey } from '../../strokes/paper.ts';
import type { Sheet } from '../../strokes/sheet.ts';
import type { Land } from '../land.ts';
import type { Lattice } from '../lattice.ts';
import { type Drained, fillHollows, layRivers, type Waters } from '../waters.ts';
import type { Streams } from './streams.ts';

/** In model metres, for a river that drains the whole map. */
const RIVER_DEPTH = 4;

/** Land from which all water finds its way out. */
export interface DrainedLand extends Drained {
  readonly land: Land;
}

export interface WateredLand extends Waters {
  readonly land: Land;
  /** The number of samples that drain through each. */
  readonly area: Float32Array;
}

function lakeBedsOn(lattice: Lattice, { lake, east, south, count }: Streams): number[] {
  const beds: number[] = [];
  for (let k = 0; k < count; k++)
    if (lake[k])
      beds.push(lattice.indexAt(Math.floor(east[k] * lattice.cells + 0.5), Math.floor(south[k] * lattice.cells + 0.5)));
  return beds.filter((bed) => bed >= 0);
}

/** What the water must know of the strokes. */
export interface Drawing {
  readonly recipe: Recipe;
  readonly sheet: Sheet;
  readonly lakes?: DrawnLakes;
}

/** Fills the basins with lakes, and any other hollow with sediment. With `lastLake`, what lies below 0 is a lake and no sea. */
export function drain(
  land: Land,
  streams: Streams,
  key: number,
  lastLake: boolean,
  { recipe, sheet, lakes }: Drawing,
): DrainedLand {
  const { heights, seaLevel } = land;
  const lakeBeds = lakeBedsOn(land.lattice, streams);
  const depths = lakes?.restore(sheet, heights, seaLevel);
  for (let i = 0; depths && i < depths.length; i++) if (depths[i] > 0) lakeBeds.push(i);
  const courses = coursesOf(recipe.strokes, sketchKey(recipe), sheet, heights, seaLevel);
  holdCourses(sheet, heights, courses, seaLevel, depths);
  const drained = fillHollows(land, { key, lakeBeds, terminalLake: lastLake ? 0 : undefined });
  feedSprings(drained.drainage, sheet, courses);
  return { land, ...drained };
}

export function addRivers(drained: DrainedLand, amount: number): WateredLand {
  const land = { ...drained.land, heights: drained.land.heights.slice() };
  return { land, area: drained.drainage.area, ...layRivers(land, drained, amount, RIVER_DEPTH) };
}
