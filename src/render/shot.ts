import type { Recipe } from '../recipe/recipe.ts';
import type { Scenery } from '../scenery/scenery.ts';
import type { Frame } from './frame.ts';
import type { Outlook } from './projection.ts';
import type { Planting } from './scatter/planting.ts';

/** Draws lines and text over a picture. The pen works in the frame's pixels. */
export type Overlay = (pen: CanvasRenderingContext2D, shot: PreparedShot) => void;

/** One picture to draw. */
export interface Shot {
  readonly scenery: Scenery;
  readonly recipe: Recipe;
  readonly frame: Frame;
  /** Mesh cells across the map when all of it is in view. */
  readonly cellsInView: number;
  /** A slow GPU in motion gets coarser light. */
  readonly pace: 'rest' | 'motion';
  readonly treeBudget: number;
  /** Style `natural` is only sketched, as its shaders are not ready. */
  readonly sketch?: boolean;
  readonly transparent?: boolean;
  readonly guide?: HTMLCanvasElement;
  readonly overlays?: readonly Overlay[];
  readonly glide?: { readonly offsets: Float32Array; readonly share: number };
}

/** A shot whose programs are compiled and whose trees are chosen. */
export interface PreparedShot extends Shot, Outlook {
  readonly planting?: Planting;
}

/** Such a shot is lit sample by sample. Any other is drawn at once. */
export function isPhotograph({ recipe, sketch }: Pick<Shot, 'recipe' | 'sketch'>): boolean {
  return recipe.style === 'natural' && !sketch;
}
