import { type ModelEntry, SOURCE_STAGES, withoutEarthworks } from '../../../recipe/models.ts';
import { hasSketch, isInland, type Recipe, wraps } from '../../../recipe/recipe.ts';
import { checkSingleSize } from '../../../recipe/sizes.ts';
import { drawnWith } from '../../../recipe/strokes/stroke.ts';
import type { BaseLevel } from '../../base-level.ts';
import { buildBaseLevel } from '../../base-level.ts';
import { addFineNoise } from '../../detail/fine-noise.ts';
import { remapProfile } from '../../landforms/profile.ts';
import type { Model } from '../../model.ts';
import { NO_SEA, type Sea } from '../../proportions.ts';
import { BASE_CELLS, crop, type Region, wholeMap } from '../../raster/grid.ts';
import { rescale } from '../../raster/scaling.ts';
import { Stage, type StageCache } from '../../stages/stage.ts';
import { inOneStep, runToEnd, type Work } from '../../stages/work.ts';
import { planDrawing, withDrawnWater } from '../../strokes/earthworks/uneroded.ts';
import { regionTransform } from '../../strokes/geometry/geotransform.ts';
import type { UnerodedSketch } from '../../strokes/sketch/uneroded-sketch.ts';
import { cropTerrain, type Terrain } from '../../terrain.ts';
import type { Source } from '../source.ts';
import { type SketchedBaseLevel, sketchBaseLevel } from './sketch-base-level.ts';

const BASE_LEVEL = new Stage(SOURCE_STAGES.fractal.baseLevel, (parameters) =>
  inOneStep(() => buildBaseLevel(parameters)),
);

const SKETCH = new Stage(
  { reads: ['seed', 'generator', 'wrap', 'scale', 'sea', 'relief', 'strokes'] },
  (parameters, base: BaseLevel) => inOneStep(() => sketchBaseLevel(base, parameters)),
);

/** Every size and tile must level its water and earthworks alike, so all take those levels from the base level. */
const DRAWING = new Stage(
  { reads: ['seed', 'generator', 'wrap', 'peaks', 'terraces', 'strata', 'strokes'] },
  (parameters, base: BaseLevel, sketch: UnerodedSketch | undefined) =>
    inOneStep(() => {
      const transform = regionTransform(wholeMap(BASE_CELLS), wraps(parameters));
      const heights = rescale(crop(base.grid, transform.region), base.scaling).values;
      remapProfile(heights, parameters, base.shore, base.summit);
      return planDrawing({ transform, heights, extent: base.extent }, parameters.strokes, sketch);
    }),
);

/** A recipe's own land. */
export class FractalSource implements Source {
  readonly recipe: Recipe;
  readonly cells: number;
  readonly erodible = true;
  readonly #region: Region;
  readonly #previews: boolean;
  readonly #cache: StageCache;
  #sketched: SketchedBaseLevel | undefined;

  constructor(recipe: Recipe, { region, previews }: { region?: Region; previews: boolean }, cache: StageCache) {
    this.recipe = recipe;
    this.#region = region ?? wholeMap(recipe.size - 1);
    this.cells = this.#region.cells;
    this.#previews = previews;
    this.#cache = cache;
    checkSingleSize(Math.max(this.#region.width, this.#region.height));
  }

  *addSketch(handling: ModelEntry['sketch']): Work<void> {
    if (handling !== 'added' || !hasSketch(this.recipe)) return;
    this.#sketched = yield* SKETCH.run(this.#cache, withoutEarthworks(this.recipe), this.#base());
  }

  get sea(): Sea {
    return isInland(this.recipe) ? NO_SEA : { level: 0, flat: false };
  }

  feed(model: Model, recipe: Recipe): Work<Terrain> {
    const input = { base: () => this.#base(), region: this.#region, previews: this.#previews };
    return model.fromFractal(input, recipe, this.#cache);
  }

  drawOnUneroded(land: Terrain): Terrain {
    const { recipe } = this;
    if (recipe.strokes.length === 0) return land;
    const draw = runToEnd(DRAWING.run(this.#cache, recipe, this.#base(), this.#sketched?.sketch));
    return withDrawnWater(land, draw(regionTransform(land.heights, wraps(recipe)), land.heights.values));
  }

  *addDetail(land: Terrain): Work<Terrain> {
    const water = land.hydrology?.water;
    const region = this.#region;
    if (water && region.cells > land.heights.cells)
      return yield* addFineNoise(land, water, this.recipe, this.#base(), region);
    return cropTerrain(land, region);
  }

  #base(): BaseLevel {
    if (this.#sketched) return this.#sketched.base;
    // Of all strokes, only a drawn sea changes the base level's scale.
    return runToEnd(BASE_LEVEL.run(this.#cache, { ...this.recipe, strokes: drawnWith(this.recipe.strokes, 'sea') }));
  }
}
