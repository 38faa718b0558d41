// Land that the picture is given and does not generate: a file in the page or in `massif render`, or a viewer's heightfield.
import { type LandFile, lookOf, type Recipe } from '../../../recipe/recipe.ts';
import { MAX_VIEWER_SIZE } from '../../../recipe/sizes.ts';
import { downsampleHeightfield, type Heightfield } from '../../heightfield.ts';
import { hash, keyFor } from '../../math/hash.ts';
import type { Terrain } from '../../terrain.ts';
import { identityParameters } from './starting-recipe.ts';

/** Land from a file, as the page keeps it. */
export interface ImportedLand extends Required<LandFile> {
  /** Thinned to the viewer's largest size if need be. */
  readonly field: Heightfield;
  /** A small copy for drafts. */
  readonly draft: Heightfield;
  /** The parameters that show it as it is. */
  readonly settings: Partial<Recipe>;
  /** False if its heights are grey levels or counts. */
  readonly inMetres: boolean;
  /** False if its cell size is only assumed. Land that an older Massif kept does not say. */
  readonly hasSpacing?: boolean;
}

/** What a file says besides its heights. Its recipe lends only its look. */
export interface LandOrigin extends Pick<ImportedLand, 'name' | 'inMetres' | 'hasSpacing'> {
  readonly recipe?: Recipe;
}

const DRAFT_SIDE = 129;

/** The same heights get the same id, whatever their file is called. */
export function idOf({ width, heights, spacingX, spacingY }: Heightfield): string {
  const bits = new Int32Array(heights.buffer, heights.byteOffset, heights.length);
  const halves = [1, 2].map((half) => {
    let sum = keyFor(half, [width, spacingX, spacingY].join());
    for (let i = 0; i < bits.length; i++) sum = hash(sum, bits[i]);
    return (sum >>> 0).toString(16).padStart(8, '0');
  });
  return halves.join('');
}

export function draftOf(field: Heightfield): Heightfield {
  return downsampleHeightfield(field, DRAFT_SIDE);
}

export function importLand(whole: Heightfield, { name, inMetres, hasSpacing, recipe }: LandOrigin): ImportedLand {
  const field = downsampleHeightfield(whole, MAX_VIEWER_SIZE);
  const settings = { ...identityParameters(field, inMetres), ...lookOf(recipe ?? {}) };
  return { name, id: idOf(field), field, draft: draftOf(field), settings, inMetres, hasSpacing };
}

/**
 * The given land, around the terrain's own copy of its heights, if the recipe has left it as it was. Its lakes, rivers
 * and roads then still fit it, though the pipeline has dropped them.
 */
export function untouchedLand(given: Heightfield, terrain: Terrain, { strokes }: Recipe): Heightfield | undefined {
  const { width, height, values } = terrain.heights;
  const same =
    !terrain.hydrology &&
    strokes.length === 0 &&
    width === given.width &&
    height === given.height &&
    terrain.spacingX === given.spacingX &&
    terrain.spacingY === given.spacingY;
  if (!same) return undefined;
  for (let i = 0; i < values.length; i++) if (values[i] !== given.heights[i]) return undefined;
  return { ...given, heights: values };
}
