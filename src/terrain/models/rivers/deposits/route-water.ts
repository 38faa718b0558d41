import type { RecipePart } from '../../../../recipe/recipe.ts';
import { type Depressions, fillDepressions } from '../../../hydrology/depressions.ts';
import type { Land } from '../../../hydrology/land.ts';
import type { Streams } from '../../../hydrology/streams.ts';
import type { Lattice } from '../../../raster/lattice.ts';
import type { Geotransform } from '../../../strokes/geometry/geotransform.ts';
import { addSpringFlow, type Course, enforceCourses, traceCourses } from '../../../strokes/sketch/courses.ts';
import type { DrawnLakes } from '../../../strokes/sketch/lakes.ts';
import { sketchKey } from '../../../strokes/sketch/sketch-raster.ts';

/** Land from which all water finds its way out. */
export interface DrainedLand extends Depressions {
  readonly land: Land;
}

function lakeBedsOn(lattice: Lattice, { lake, east, south, count }: Streams): number[] {
  const beds: number[] = [];
  for (let k = 0; k < count; k++)
    if (lake[k])
      beds.push(lattice.indexAt(Math.floor(east[k] * lattice.cells + 0.5), Math.floor(south[k] * lattice.cells + 0.5)));
  return beds.filter((bed) => bed >= 0);
}

/** What the water must know of the strokes. */
interface Drawing {
  readonly recipe: RecipePart<'seed' | 'strokes'>;
  readonly transform: Geotransform;
  readonly lakes?: DrawnLakes;
}

export interface RoutingOptions {
  /** What lies below 0 is a lake and no sea. */
  readonly lastLake?: boolean;
  readonly drawing?: Drawing;
}

/** Cuts the drawn lakes and rivers again, since erosion may have filled them. Adds the lakes' samples to `lakeBeds`. */
function restoreDrawnWater(
  { heights, seaLevel }: Land,
  { recipe, transform, lakes }: Drawing,
  lakeBeds: number[],
): Course[] {
  const depths = lakes?.restore(transform, heights, seaLevel);
  for (let i = 0; depths && i < depths.length; i++) if (depths[i] > 0) lakeBeds.push(i);
  const courses = traceCourses(recipe.strokes, sketchKey(recipe), transform, heights, seaLevel);
  enforceCourses(transform, heights, courses, seaLevel, depths);
  return courses;
}

/** Fills the basins with lakes, and any other depression with sediment. */
export function routeWater(
  land: Land,
  streams: Streams,
  key: number,
  { lastLake, drawing }: RoutingOptions,
): DrainedLand {
  const lakeBeds = lakeBedsOn(land.lattice, streams);
  const courses = drawing ? restoreDrawnWater(land, drawing, lakeBeds) : [];
  const filled = fillDepressions(land, { key, lakeBeds, terminalLake: lastLake ? 0 : undefined });
  if (drawing) addSpringFlow(filled.drainage, drawing.transform, courses);
  return { land, ...filled };
}
