import type { Recipe } from '../../recipe/recipe.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { NearGround } from '../camera/near-ground.ts';
import type { ViewContext } from '../camera/view-context.ts';
import type { Viewport } from '../camera/viewport.ts';
import type { Overlay } from '../overlays/overlay.ts';
import type { ScatterInstances } from '../scatter/instance-selection.ts';

/** One picture to draw. */
export interface Shot {
  readonly scenery: Scenery;
  readonly recipe: Recipe;
  readonly near?: NearGround;
  readonly viewport: Viewport;
  /** Mesh cells across the map when all of it is in view. */
  readonly cellsInView: number;
  /** A slow GPU in motion gets coarser light. */
  readonly quality: 'rest' | 'motion';
  readonly treeBudget: number;
  /** A plain hillshade stands in for style `natural`, whose shaders are not ready. */
  readonly placeholder?: boolean;
  readonly transparent?: boolean;
  readonly guide?: HTMLCanvasElement;
  readonly overlays?: readonly Overlay[];
  readonly heightMorph?: { readonly offsets: Float32Array; readonly share: number };
}

/** A shot whose programs are compiled and whose trees are chosen. */
export interface PreparedShot extends Shot, ViewContext {
  readonly instances?: ScatterInstances;
}

/** All that decides which shaders a shot needs. */
export type ShaderNeeds = Pick<Shot, 'recipe' | 'placeholder' | 'guide' | 'near'>;

/** Such a shot is lit sample by sample. Any other is drawn at once. */
export function isProgressive({ recipe, placeholder }: ShaderNeeds): boolean {
  return recipe.style === 'natural' && !placeholder;
}
