import { type RecipePart, wraps } from '../../recipe/recipe.ts';
import type { NoiseParameters } from '../generators/index.ts';
import { fractalFor } from '../generators/index.ts';
import { noiseField } from '../generators/noise.ts';
import { mix, smoothstep } from '../math/exact-math.ts';
import { fillGrid, type Grid, rangeOf } from '../raster/grid.ts';

// Distances are in map widths, and heights in the cone's own.
const CRATER_RADIUS = 0.036;
const CRATER_DEPTH = 0.11;
/** The flank has fallen to a quarter of the rim's height this far from it. */
const FLANK = 0.42;
const OUTLINE_WANDER = 0.17;
/** The share of the height that the fractal keeps: at the foot, and more towards the summit. */
const FRACTAL_SHARE = { foot: 0.06, summit: 0.16 };

/** Steepest at the rim, and ever gentler towards the plain. */
function coneAt(distance: number): number {
  const out = 1 + Math.max(0, distance - CRATER_RADIUS) / FLANK;
  return 1 / (out * out) - CRATER_DEPTH * (1 - smoothstep(0.45, 1, distance / CRATER_RADIUS));
}

export function raiseVolcano(base: Grid, recipe: NoiseParameters & RecipePart<'volcano'>): Grid {
  if (recipe.volcano === 0) return base;
  const { min, max } = rangeOf(base.values);
  const wander = noiseField(fractalFor(recipe, 'volcano', 5, 0.55), base).values;
  function fromMiddle(position: number): number {
    if (!wraps(recipe)) return position / base.cells - 0.5;
    const offset = (position & (base.cells - 1)) / base.cells - 0.5;
    // Level at the seam, where the flanks of two copies meet.
    return offset * (1 - (4 / 3) * offset * offset);
  }
  return fillGrid(base, (x, y, i) => {
    const [east, south] = [fromMiddle(x), fromMiddle(y)];
    const cone = coneAt(Math.sqrt(east * east + south * south) * (1 + OUTLINE_WANDER * wander[i]));
    const height = (base.values[i] - min) / (max - min);
    const volcano = cone + (FRACTAL_SHARE.foot + FRACTAL_SHARE.summit * cone) * height;
    return min + (max - min) * mix(height, volcano, recipe.volcano);
  });
}
