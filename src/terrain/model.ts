// What an erosion model is given, and what it gives.
import type { Recipe } from '../recipe/recipe.ts';
import type { BaseLevel } from './base-level.ts';
import type { Proportions } from './proportions.ts';
import type { Grid, Region } from './raster/grid.ts';
import type { StageCache } from './stages/stage.ts';
import type { Work } from './stages/work.ts';
import type { UnerodedSketch } from './strokes/sketch/uneroded-sketch.ts';
import type { Spacing, Terrain } from './terrain.ts';

/** What a model is given of generated land. */
export interface FractalInput {
  /** It is computed when first asked for, since some models make their own. */
  base(): BaseLevel;
  /** Only `none` can build a region alone. The other models give the whole map, up to the last eroded level. */
  readonly region: Region;
  readonly previews: boolean;
}

/** A file's heights after its fit, crop, detail and sketch. It stays the same object until one of those changes. */
export interface FileHeights extends Omit<Proportions, 'extent'> {
  readonly grid: Grid;
  readonly sketch?: UnerodedSketch;
  /** Kept apart from the heights, so that a change of extent reruns no stage. */
  spacingFor(recipe: Recipe): Spacing;
}

/**
 * An entry of recipe/models.ts, as code. A fractal has every level and no valleys, and a file has one level and real
 * valleys that must stay recognisable. The released arithmetic differs for the two, so a model has an adapter for each.
 * Eroded terrain has `hydrology`.
 */
export interface Model {
  fromFractal(input: FractalInput, recipe: Recipe, cache: StageCache): Work<Terrain>;
  fromFile(input: FileHeights, recipe: Recipe, cache: StageCache): Work<Terrain>;
}
