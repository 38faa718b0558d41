// Chooses the land on which the roads with `bridges` are planned, so that every region of a level has the same plan.
import { NO_CROP } from '../recipe/crop-window.ts';
import { DEFAULT_RECIPE, wraps } from '../recipe/recipe.ts';
import { hasBridges } from '../recipe/strokes/stroke.ts';
import type { Heightfield } from './heightfield.ts';
import { BASE_CELLS, type Region, wholeMap } from './raster/grid.ts';
import type { RoadNetwork } from './road-network.ts';
import { drawStrokes, HEIGHT_PARAMETERS, shapeLand } from './shape-land.ts';
import { FractalSource } from './sources/fractal/fractal-source.ts';
import type { Source } from './sources/source.ts';
import { Stage, StageCache } from './stages/stage.ts';
import { inOneStep, runToEnd } from './stages/work.ts';
import { earthworkMapOf } from './strokes/earthworks/earthwork-map.ts';
import { surveyed, withRoadsLaid } from './strokes/roads/on-terrain.ts';
import { planRoads } from './strokes/roads/plan.ts';
import { type Surveyed, surveyorOf } from './strokes/roads/survey.ts';
import type { Terrain } from './terrain.ts';

/** The finest level of generated land that a road is planned on. */
export const FINEST_SURVEY = 16_384;

interface PlanningOptions {
  readonly file?: Heightfield;
  readonly cache?: StageCache;
}

/** Plans the roads with `bridges` on a whole map, or on the finer windows that `windowOf` makes of it. */
export function roadsOn(
  source: Source,
  land: Terrain,
  finest?: number,
  windowOf?: (region: Region) => Surveyed,
): RoadNetwork {
  const { transform, extent } = earthworkMapOf(land, wraps(source.recipe));
  const surveyor = surveyorOf(surveyed(land), transform, source.sea.level, finest, windowOf);
  return planRoads(source.recipe.strokes, transform, extent, surveyor);
}

/** Uneroded land is built a region at a time, so its roads are planned apart, for every size and crop. */
const UNERODED_ROADS = new Stage({ reads: HEIGHT_PARAMETERS }, (parameters) =>
  inOneStep(() => {
    const [recipe, cache] = [{ ...DEFAULT_RECIPE, ...parameters }, new StageCache()];
    const open = (region: Region): Source => new FractalSource(recipe, { region, previews: false }, cache);
    const build = (source: Source): Terrain => drawStrokes(source, runToEnd(shapeLand(source)));
    const whole = open(wholeMap(BASE_CELLS));
    // `classic` cannot skip to a window.
    const finest = recipe.generator === 'classic' ? 1 : FINEST_SURVEY / BASE_CELLS;
    return roadsOn(whole, build(whole), finest, (region) => surveyed(build(open(region))));
  }),
);

export function withRoadsPlanned(
  source: Source,
  land: Terrain,
  { file, cache = new StageCache() }: PlanningOptions,
): Terrain {
  const { recipe } = source;
  if (!hasBridges(recipe)) return land;
  if (file || recipe.erosion > 0) return { ...land, roads: roadsOn(source, land) };
  return { ...land, roads: runToEnd(UNERODED_ROADS.run(cache, { ...recipe, ...NO_CROP, size: BASE_CELLS + 1 })) };
}

export function roadBuilder(source: Source, options: PlanningOptions): (land: Terrain) => Terrain {
  return (land) => withRoadsLaid(withRoadsPlanned(source, land, options), !!options.file);
}
