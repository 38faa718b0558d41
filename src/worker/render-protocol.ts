// What `massif render` asks of its page in the browser.
import type { Recipe } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import type { ImportedLand } from '../terrain/sources/file/imported-land.ts';

/** Its heights follow in parts, since a message to the browser has a largest size. */
export type LandOutline = Omit<ImportedLand, 'field' | 'draft'> & { readonly field: Omit<Heightfield, 'heights'> };

export interface RenderJob {
  readonly recipe: Recipe;
  /** For a picture of a lesson: the landscape's own values. */
  readonly afterLesson?: Partial<Recipe>;
  readonly width: number;
  readonly height: number;
  readonly transparent: boolean;
  readonly best: boolean;
  readonly samples?: number;
  /** Draws the view of this rank, counted from 1. The `kept` parameters win over its own. */
  readonly view?: { readonly rank: number; readonly kept: Partial<Recipe> };
}

export interface Rendered {
  readonly png: Uint8Array;
  /** The samples that such a picture converges in. */
  readonly mostSamples: number;
}

/** The land has fewer views than the job's rank. */
export interface MissingView {
  readonly viewsFound: number;
}

export type RenderProgress = (work: 'building' | 'drawing', share: number) => void;

export interface RenderPage {
  /** As WebGL names it. */
  readonly graphicsCard: string;
  /** Every later job reshapes this land. */
  expectLand(outline: LandOutline): void;
  addHeights(heights: Float32Array, offset: number): void;
  render(job: RenderJob): Promise<Rendered | MissingView>;
}

/** The page's module. Its function gives undefined if the browser has no WebGL2. */
export interface RenderPageModule {
  openRenderPage(progress: RenderProgress): RenderPage | undefined;
}
