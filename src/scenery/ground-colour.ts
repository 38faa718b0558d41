import { LAND_START, SEA_END } from '../recipe/colormaps.ts';
import { clamp, mix } from '../terrain/exact-math.ts';
import { type Scenery, shoreOf } from './scenery.ts';

/** Where a height falls in the colormap, for the styles that tell sea from land. */
export function colormapPosition(scenery: Scenery, height: number): number {
  const { min, max } = scenery;
  const shore = shoreOf(scenery);
  if (height >= shore) return mix(LAND_START, 1, clamp((height - shore) / (max - shore || 1), 0, 1));
  return SEA_END * (1 - (shore - height) / Math.max(shore - min, 0.1 * (max - min)));
}
