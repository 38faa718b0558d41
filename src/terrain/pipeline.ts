// source → sketch → model → earthworks → water → detail. Every terrain is built here, whatever its source and model.
import { type ModelName, modelNameOf, modelOf, withoutEarthworks } from '../recipe/models.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Heightfield } from './heightfield.ts';
import type { Model } from './model.ts';
import * as implementations from './models/index.ts';
import { type Grid, LAST_ERODED_CELLS, type Region, wholeMap } from './raster/grid.ts';
import { FileSource } from './sources/file/file-source.ts';
import { FractalSource } from './sources/fractal/fractal-source.ts';
import type { Source } from './sources/source.ts';
import { StageCache } from './stages/stage.ts';
import { mapPreviews, scaleProgress, type Work } from './stages/work.ts';
import { applyEarthworksAndReroute } from './strokes/earthworks/reroute-water.ts';
import type { Terrain } from './terrain.ts';

export interface BuildOptions {
  /** Land to reshape in place of the recipe's own. */
  readonly file?: Heightfield;
  /** The part of a generated map to build, if not all of it. */
  readonly region?: Region;
  /** Without previews a large map takes less time and memory. */
  readonly previews?: boolean;
  /** Keeps the stages' results for the next build. */
  readonly cache?: StageCache;
  /** What `erodeWholeMap` gave for this recipe. Only the detail is then left to do. */
  readonly eroded?: ErodedMap;
}

/** The last eroded level. Finer ones read its heights and its water, and need no other layer. */
export interface ErodedMap {
  readonly terrain: Terrain;
  readonly water: Grid;
}

const IMPLEMENTATIONS: Record<ModelName, Model> = implementations;

/** The shares of the time by which the source is ready, and erosion is done when finer levels follow it. */
const DONE = { source: 0.05, erosion: 0.85 };

function* openSource(recipe: Recipe, options: BuildOptions): Work<Source> {
  const { file, region, previews = true, cache = new StageCache({ singleUse: true }) } = options;
  return file ? yield* FileSource.open(file, recipe, cache) : new FractalSource(recipe, { region, previews }, cache);
}

/** The model, the earthworks and the water. Eroded land comes whole, and no finer than erosion goes. */
function* shapeLand(source: Source): Work<Terrain> {
  const { recipe } = source;
  const name = source.erodible ? modelNameOf(recipe) : 'none';
  const drawStrokes = (land: Terrain): Terrain =>
    land.hydrology ? applyEarthworksAndReroute(land, land.hydrology, recipe) : source.drawOnUneroded(land);
  return drawStrokes(yield* mapPreviews(source.feed(IMPLEMENTATIONS[name], withoutEarthworks(recipe)), drawStrokes));
}

/** Builds a recipe's land, or reshapes a file's. The heights are the caller's own; the layers may be shared with the cache. */
export function* buildTerrain(recipe: Recipe, options: BuildOptions = {}): Work<Terrain> {
  const source = yield* scaleProgress(openSource(recipe, options), 0, DONE.source);
  if (options.eroded) return yield* source.addDetail(options.eroded.terrain, options.eroded.water);
  yield* scaleProgress(source.addSketch(modelOf(recipe).sketch), DONE.source, DONE.source);
  const shaped = recipe.erosion > 0 && source.cells > LAST_ERODED_CELLS ? DONE.erosion : 1;
  const land = yield* scaleProgress(shapeLand(source), DONE.source, shaped);
  return yield* scaleProgress(source.addDetail(land, land.hydrology?.water), shaped, 1);
}

/** The part of the work that needs the whole map at once, so that tiles can share it. Without erosion there is none. */
export function* erodeWholeMap(recipe: Recipe): Work<ErodedMap | undefined> {
  if (recipe.erosion === 0) return undefined;
  const { hydrology, ...terrain } = yield* buildTerrain(recipe, {
    region: wholeMap(Math.min(recipe.size - 1, LAST_ERODED_CELLS)),
  });
  return hydrology && { terrain, water: hydrology.water };
}
