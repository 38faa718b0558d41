import { CanvasTexture } from 'three';
import { colormapOf } from '../../recipe/colormaps.ts';
import { DRY } from '../../scenery/levels.ts';
import { GLIDE_SIDE } from '../glide.ts';
import type { Gpu } from '../gpu/gpu.ts';
import { clearTexture, colormapTexture, floatTexture, heightPages, smoothTexture } from '../gpu/textures.ts';
import type { Shot } from '../shot.ts';

/** Sends the GPU those of a shot's maps that differ from the last shot's. */
export function uploadMaps(
  { shared, renderer }: Gpu,
  { scenery, recipe, glide, guide }: Shot,
  last: Shot | undefined,
): void {
  if (!last) shared.set({ uHeightMorph: floatTexture(Float32Array.of(0), 1, 1) });
  if (!last || guide !== last.guide) shared.replace({ uGuide: guide ? new CanvasTexture(guide) : clearTexture() });
  if (glide && glide.offsets !== last?.glide?.offsets)
    shared.replace({ uHeightMorph: floatTexture(glide.offsets, GLIDE_SIDE, GLIDE_SIDE) });
  if (recipe.colormap !== last?.recipe.colormap || recipe.stops !== last.recipe.stops)
    shared.replace({ uColormap: colormapTexture(colormapOf(recipe).stops) });
  if (scenery === last?.scenery) return;
  const { cover, lakes = { values: Float32Array.of(DRY), width: 1, height: 1 } } = scenery;
  const pages = heightPages(renderer, scenery);
  shared.replace({
    uHeights: pages,
    uPageSize: [pages.image.width, pages.image.height],
    uLakes: floatTexture(lakes.values, lakes.width, lakes.height),
    uGround: smoothTexture(cover.ground, cover.width, cover.height),
    uDamp: smoothTexture(cover.damp, cover.width, cover.height),
    uPaved: cover.paved ? smoothTexture(cover.paved, cover.width, cover.height) : clearTexture(),
  });
}
