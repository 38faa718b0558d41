import type { Recipe } from '../recipe/recipe.ts';
import { CoverSampler } from './cover-sampler.ts';
import type { Scenery } from './scenery.ts';

/** About this many samples a side are looked at. */
const SAMPLED = 512;

/** The height of the lowest point once the sea and the lakes cover their beds. */
export function lowestSurface(scenery: Scenery, look: Recipe): number {
  const { width, height, heights } = scenery;
  const sampler = new CoverSampler(scenery, look);
  const stride = Math.ceil((Math.max(width, height) - 1) / SAMPLED);
  let lowest = Infinity;
  for (let y = 0; y < height; y += stride)
    for (let x = 0; x < width; x += stride)
      lowest = Math.min(lowest, Math.max(heights[y * width + x], sampler.waterAt(x, y)));
  return lowest;
}
