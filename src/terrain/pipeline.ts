// source → sketch → model → earthworks → water → detail → roads. Every terrain is built here, whatever its source and model.
import { cropsGeneratedLand, generatedWindow, NO_CROP } from '../recipe/crop-window.ts';
import { withoutEarthworks } from '../recipe/models.ts';
import { DEFAULT_RECIPE, type Recipe } from '../recipe/recipe.ts';
import { checkSingleSize } from '../recipe/sizes.ts';
import { hasBridges } from '../recipe/strokes/stroke.ts';
import { type ErosionBase, prepareBase } from './detail/erosion/base.ts';
import { erodeRegion } from './detail/erosion/region.ts';
import { erodeWindow } from './detail/erosion/window.ts';
import type { Heightfield } from './heightfield.ts';
import { FINEST_SURVEY, roadBuilder, roadsOn, withRoadsPlanned } from './plan-roads.ts';
import { crop, gridOf, LAST_ERODED_CELLS, type Region, wholeMap } from './raster/grid.ts';
import { drawStrokes, HEIGHT_PARAMETERS, runModel, shapeLand } from './shape-land.ts';
import { checkDetail, FileSource } from './sources/file/file-source.ts';
import { FractalSource } from './sources/fractal/fractal-source.ts';
import type { Source } from './sources/source.ts';
import { Stage, StageCache } from './stages/stage.ts';
import { mapPreviews, scaleProgress, type Work } from './stages/work.ts';
import { withRoadsLaid } from './strokes/roads/on-terrain.ts';
import { type Terrain, withOwnLayers, withoutRouting } from './terrain.ts';

export interface BuildOptions {
  /** Land to reshape in place of the recipe's own. */
  readonly file?: Heightfield;
  /** The part of a generated map to build, in place of the recipe's own crop. */
  readonly region?: Region;
  /** Without previews a large map takes less time and memory. */
  readonly previews?: boolean;
  /** Fine erosion gives a large map's layers on every sample, which takes four times the memory of its heights. */
  readonly fullLayers?: boolean;
  /** Keeps the stages' results for the next build. */
  readonly cache?: StageCache;
  /** What `erodeWholeMap` gave for this recipe. Only the detail is then left to do. */
  readonly eroded?: ErodedMap;
}

/** The last level that is eroded as a whole, whose roads are only planned if noise follows, and what fine erosion needs of it if that follows. */
export interface ErodedMap {
  readonly terrain: Terrain;
  readonly base?: ErosionBase;
}

/** The shares of the time by which the source is ready, and erosion is done when noise follows it. */
const DONE = { source: 0.05, erosion: 0.85 };
/** Fine erosion starts from this level of generated land. Finer land takes its cover from it too. */
export const FINE_BASE_CELLS = 512;
/** Making that level takes about as long as the fine erosion of this many samples. */
const FINE_BASE_COST = 4e6;

function* openSource(recipe: Recipe, options: BuildOptions): Work<Source> {
  const { file, region, previews = true, cache = new StageCache({ singleUse: true }) } = options;
  return file ? yield* FileSource.open(file, recipe, cache) : new FractalSource(recipe, { region, previews }, cache);
}

function withOwnHeights(terrain: Terrain): Terrain {
  return { ...terrain, heights: gridOf(terrain.heights, terrain.heights.values.slice()) };
}

/** All but the detail, and the laying of roads. */
function* workLand(source: Source, options: BuildOptions): Work<Terrain> {
  const land = drawStrokes(source, yield* shapeLand(source, roadBuilder(source, options)));
  return withRoadsPlanned(source, withoutRouting(land), options);
}

function* buildWithNoise(recipe: Recipe, options: BuildOptions): Work<Terrain> {
  const source = yield* scaleProgress(openSource(recipe, options), 0, DONE.source);
  const given = options.eroded?.terrain;
  const shaped = given ? 0 : recipe.erosion > 0 && source.cells > LAST_ERODED_CELLS ? DONE.erosion : 1;
  const land = given ?? (yield* scaleProgress(workLand(source, options), DONE.source, shaped));
  const lay = (terrain: Terrain): Terrain =>
    withRoadsLaid(
      terrain.roads && terrain.heights === given?.heights ? withOwnHeights(terrain) : terrain,
      !!options.file,
    );
  return lay(yield* mapPreviews(scaleProgress(source.addDetail(land), shaped, 1), lay));
}

/** It is kept whatever the size and the crop of generated land, so moving a crop repeats none of it. */
const FINE_BASE = new Stage(
  { reads: HEIGHT_PARAMETERS },
  function* (parameters, file: Heightfield | undefined, cache: StageCache): Work<Required<ErodedMap>> {
    const source = yield* openSource({ ...DEFAULT_RECIPE, ...parameters }, { file, cache });
    const addRoads = roadBuilder(source, { file });
    const shaped = yield* scaleProgress(shapeLand(source, addRoads), 0, DONE.erosion);
    const worked = drawStrokes(source, shaped);
    // Earthworks are given land without rivers. The finer levels start from the very land that has no earthworks.
    const unworked = { ...withoutEarthworks(source.recipe), rivers: source.recipe.rivers };
    const natural =
      worked === shaped
        ? shaped
        : yield* mapPreviews(scaleProgress(runModel(source, unworked), DONE.erosion, DONE.erosion));
    yield { progress: DONE.erosion };
    const base = prepareBase({ natural, worked, sea: source.sea, fromFile: !!file }, source.recipe);
    const terrain = withoutRouting(worked);
    if (!hasBridges(source.recipe)) return { terrain, base };
    yield { progress: DONE.erosion };
    const roads = roadsOn(source, terrain, FINEST_SURVEY / FINE_BASE_CELLS, (region) => erodeWindow(base, region));
    return { terrain: addRoads(withOwnHeights(terrain)), base: { ...base, roads } };
  },
);

function fineBaseOf(
  recipe: Recipe,
  { file, cache = new StageCache({ singleUse: true }) }: BuildOptions,
): Work<Required<ErodedMap>> {
  const coarse = { ...recipe, ...(!file && NO_CROP), size: FINE_BASE_CELLS + 1, detail: 0 };
  return FINE_BASE.run(cache, coarse, file, cache);
}

function erodesFinely(recipe: Recipe): boolean {
  return recipe.fineDetail === 'erosion' && recipe.erosion > 0;
}

/** Any region of any level of generated land. Above the base of fine erosion, it names that as its `whole`. */
function* buildRegion(recipe: Recipe, region: Region, options: BuildOptions): Work<Terrain> {
  if (recipe.fineDetail === 'noise' || region.cells <= FINE_BASE_CELLS)
    return yield* buildWithNoise(recipe, { ...options, region });
  if (recipe.erosion === 0) {
    const shared = { cache: new StageCache(), ...options };
    const terrain = yield* buildWithNoise(recipe, { ...shared, region });
    const coarse = buildWithNoise(recipe, { ...shared, region: wholeMap(FINE_BASE_CELLS), previews: false });
    return { ...terrain, whole: yield* mapPreviews(scaleProgress(coarse, 1, 1)) };
  }
  checkSingleSize(Math.max(region.width, region.height));
  const prepared = FINE_BASE_COST / (FINE_BASE_COST + region.width * region.height);
  const { eroded, fullLayers = false } = options;
  const { terrain: whole, base } = eroded?.base
    ? { ...eroded, base: eroded.base }
    : yield* scaleProgress(fineBaseOf(recipe, options), 0, prepared);
  yield { progress: prepared, preview: { cells: whole.heights.cells, finish: () => withOwnHeights(whole) } };
  return { ...(yield* scaleProgress(erodeRegion(base, region, fullLayers), prepared, 1)), whole };
}

/** Previews are of the whole map, so a crop has none. */
function* buildCrop(asked: Recipe, options: BuildOptions): Work<Terrain, never> {
  const region = generatedWindow(asked);
  const build = (part: Region): Work<Terrain, never> =>
    mapPreviews(buildRegion({ ...asked, size: region.cells + 1 }, part, { ...options, previews: false }));
  if (region.cells > FINE_BASE_CELLS) return yield* build(region);
  const whole = yield* build(wholeMap(region.cells));
  return { ...withOwnLayers({ ...whole, heights: crop(whole.heights, region) }), whole };
}

function* buildFromFile(recipe: Recipe, file: Heightfield, options: BuildOptions): Work<Terrain> {
  if (!erodesFinely(recipe) || recipe.detail === 0) return yield* buildWithNoise(recipe, options);
  checkDetail(file, recipe);
  const { terrain, base } = yield* scaleProgress(fineBaseOf(recipe, options), 0, 0.5);
  const { cells, width, height } = terrain.heights;
  const ratio = 1 << recipe.detail;
  const region = { cells: cells * ratio, x: 0, y: 0, width: (width - 1) * ratio + 1, height: (height - 1) * ratio + 1 };
  return yield* scaleProgress(erodeRegion(base, region, options.fullLayers ?? false), 0.5, 1);
}

/** Builds a recipe's land, or reshapes a file's. The heights are the caller's own; the layers may be shared with the cache. */
export function* buildTerrain(recipe: Recipe, options: BuildOptions = {}): Work<Terrain> {
  const { file, region } = options;
  if (file) return yield* buildFromFile(recipe, file, options);
  if (!region && cropsGeneratedLand(recipe)) return yield* buildCrop(recipe, options);
  return yield* buildRegion(recipe, region ?? wholeMap(recipe.size - 1), options);
}

/** The part of the work that needs the whole map at once, so that tiles can share it. Without erosion there is none. */
export function* erodeWholeMap(recipe: Recipe): Work<ErodedMap | undefined> {
  if (recipe.erosion === 0) return undefined;
  if (erodesFinely(recipe) && recipe.size - 1 > FINE_BASE_CELLS) return yield* fineBaseOf(recipe, {});
  const source = yield* openSource(recipe, { region: wholeMap(Math.min(recipe.size - 1, LAST_ERODED_CELLS)) });
  return { terrain: yield* workLand(source, {}) };
}
