import { CanvasTexture } from 'three';
import { colormapOf } from '../../recipe/colormaps.ts';
import { DRY } from '../../scenery/colormap-position.ts';
import { colormapTexture, coverTexture, emptyTexture, floatTexture, heightPages } from '../gpu/textures.ts';
import { HEIGHT_MORPH_SIDE } from '../mesh/height-morph.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { Shot } from './shot.ts';

/** Uploads those of a shot's textures that differ from the last shot's. */
export function uploadTerrainTextures(
  { shared, renderer }: SharedGpu,
  { scenery, recipe, heightMorph, guide }: Shot,
  last: Shot | undefined,
): void {
  if (!last) shared.set({ uHeightMorph: floatTexture(Float32Array.of(0), 1, 1) });
  if (!last || guide !== last.guide) shared.replace({ uGuide: guide ? new CanvasTexture(guide) : emptyTexture() });
  if (heightMorph && heightMorph.offsets !== last?.heightMorph?.offsets)
    shared.replace({ uHeightMorph: floatTexture(heightMorph.offsets, HEIGHT_MORPH_SIDE, HEIGHT_MORPH_SIDE) });
  if (recipe.colormap !== last?.recipe.colormap || recipe.stops !== last.recipe.stops)
    shared.replace({ uColormap: colormapTexture(colormapOf(recipe).stops) });
  if (scenery === last?.scenery) return;
  const { cover, lakes = { values: Float32Array.of(DRY), width: 1, height: 1 } } = scenery;
  const pages = heightPages(renderer, scenery);
  shared.replace({
    uHeights: pages,
    uPageSize: [pages.image.width, pages.image.height],
    uLakes: floatTexture(lakes.values, lakes.width, lakes.height),
    uCover: coverTexture(cover),
  });
}
