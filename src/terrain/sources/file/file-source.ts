import { SOURCE_STAGES, withoutEarthworks } from '../../../recipe/models.ts';
import { hasSketch, type Recipe } from '../../../recipe/recipe.ts';
import { MAX_SINGLE_SIZE, mostDetail } from '../../../recipe/sizes.ts';
import { frameOf, strokesInFrame } from '../../../recipe/strokes/file-frame.ts';
import { drawnWith, drawsSea } from '../../../recipe/strokes/stroke.ts';
import type { Heightfield } from '../../heightfield.ts';
import type { FileHeights, Model } from '../../model.ts';
import { endsInWater, fitScaling, NO_SEA, type Sea } from '../../proportions.ts';
import { resizeBicubic } from '../../raster/bicubic.ts';
import { type Grid, gridOf, rangeOf } from '../../raster/grid.ts';
import { rescale } from '../../raster/scaling.ts';
import { Stage, type StageCache } from '../../stages/stage.ts';
import { finished, inOneStep, type Work } from '../../stages/work.ts';
import { earthworkMapOf } from '../../strokes/earthworks/earthwork-map.ts';
import { drawOnWholeMap, withDrawnWater } from '../../strokes/earthworks/uneroded.ts';
import { SketchRaster } from '../../strokes/sketch/sketch-raster.ts';
import { sketchUnitsOf, UnerodedSketch } from '../../strokes/sketch/uneroded-sketch.ts';
import { type Spacing, type Terrain, topOf } from '../../terrain.ts';
import type { Source } from '../source.ts';
import { addDetail } from './add-detail.ts';
import { cropFile, type Footprint } from './crop.ts';

/** Erosion needs a sample inside the edges. */
const SMALLEST_ERODED = 3;

function measureHeights(grid: Grid, spacingFor: FileHeights['spacingFor']): FileHeights {
  const { min: bottom, max: summit } = rangeOf(grid.values);
  return { grid, bottom, shore: bottom < 0 && summit > 0 ? 0 : bottom, summit, spacingFor };
}

function spacingOfFile({ width, spacingX, spacingY }: Footprint, { scale, extent, detail }: Recipe): Spacing {
  const factor = scale === 'native' ? 1 : extent / (spacingX * (width - 1));
  return { spacingX: (spacingX * factor) / (1 << detail), spacingY: (spacingY * factor) / (1 << detail) };
}

const FIT = new Stage(SOURCE_STAGES.file.fit, (parameters, file: Heightfield) =>
  inOneStep(() => {
    const { width, height } = file;
    const whole = gridOf({ cells: Math.max(width, height) - 1, x: 0, y: 0, width, height }, file.heights);
    const grid = cropFile(whole, parameters);
    if (parameters.scale === 'fit') rescale(grid, fitScaling(whole, parameters));
    return measureHeights(grid, (recipe) => spacingOfFile(file, recipe));
  }),
);

const DETAIL = new Stage(SOURCE_STAGES.file.detail, function* (parameters, fitted: FileHeights): Work<FileHeights> {
  let { grid } = fitted;
  for (let level = 0; level < parameters.detail; level++) {
    yield { progress: level / parameters.detail };
    grid = addDetail(grid, parameters);
  }
  // The same object, so that a seed or a roughness that nothing has read reruns no later stage.
  return grid === fitted.grid ? fitted : measureHeights(grid, fitted.spacingFor);
});

const SKETCH = new Stage(
  { reads: ['seed', 'generator', 'wrap', 'strokes'] },
  (parameters, file: FileHeights, top: number, zero: number, unit: number, cache: StageCache) =>
    inOneStep((): FileHeights => {
      const grid = gridOf(file.grid, cache.writable(file.grid.values));
      const raster = new SketchRaster(parameters, top);
      const { width, height } = raster.lattice;
      const sea = drawsSea(parameters) || (file.shore === 0 && endsInWater(grid, file));
      const coarse = resizeBicubic(grid, width, height);
      const sketch = new UnerodedSketch(raster, parameters.strokes, coarse, { zero, unit }, sea);
      const change = resizeBicubic({ width, height, values: sketch.change }, grid.width, grid.height);
      for (let i = 0; i < change.length; i++) grid.values[i] += change[i];
      return { ...measureHeights(grid, file.spacingFor), sketch };
    }),
);

export function checkDetail(file: Heightfield, recipe: Recipe): void {
  const most = mostDetail(file, recipe, MAX_SINGLE_SIZE);
  if (recipe.detail > most) {
    throw new RangeError(
      `detail cannot be “${recipe.detail}” for this file: above ${most}, a side would pass ${MAX_SINGLE_SIZE} samples.`,
    );
  }
}

/** Land from a file. */
export class FileSource implements Source {
  readonly recipe: Recipe;
  readonly #cache: StageCache;
  #heights: FileHeights;

  /** Fits and crops the file, and gives it its detail. Its strokes then count in widths of the part that is kept. */
  static *open(file: Heightfield, given: Recipe, cache: StageCache): Work<FileSource> {
    const recipe = { ...given, wrap: false, strokes: strokesInFrame(given.strokes, frameOf(file, given)) };
    checkDetail(file, recipe);
    // Of all strokes, only a drawn sea changes the fit.
    const fitted = yield* FIT.run(cache, { ...recipe, strokes: drawnWith(recipe.strokes, 'sea') }, file);
    return new FileSource(recipe, yield* DETAIL.run(cache, recipe, fitted), cache);
  }

  private constructor(recipe: Recipe, heights: FileHeights, cache: StageCache) {
    this.recipe = recipe;
    this.#heights = heights;
    this.#cache = cache;
  }

  get cells(): number {
    return this.#heights.grid.cells;
  }

  /** It is added under every model, since none lays a file's valleys out afresh. */
  *addSketch(): Work<void> {
    const { recipe } = this;
    if (!hasSketch(recipe)) return;
    const heights = this.#heights;
    const spacing = heights.spacingFor(recipe);
    const { zero, unit } = sketchUnitsOf({ ...heights, extent: spacing.spacingX * this.cells }, recipe);
    const top = topOf({ heights: heights.grid, ...spacing });
    this.#heights = yield* SKETCH.run(this.#cache, withoutEarthworks(recipe), heights, top, zero, unit, this.#cache);
  }

  get erodible(): boolean {
    const { grid, shore, summit } = this.#heights;
    return summit > shore && Math.min(grid.width, grid.height) >= SMALLEST_ERODED;
  }

  get sea(): Sea {
    const { grid, shore, bottom } = this.#heights;
    return endsInWater(grid, this.#heights) ? { level: shore, flat: shore === bottom } : NO_SEA;
  }

  feed(model: Model, recipe: Recipe): Work<Terrain> {
    return model.fromFile(this.#heights, recipe, this.#cache);
  }

  drawOnUneroded(land: Terrain): Terrain {
    const waters = drawOnWholeMap(earthworkMapOf(land, false), this.recipe.strokes, this.#heights.sketch);
    return withDrawnWater(land, waters);
  }

  /** A file gets its detail before the model, so that erosion works on it. */
  addDetail(land: Terrain): Work<Terrain> {
    return finished(land);
  }
}
