import type { RecipePart } from '../../recipe/recipe.ts';
import { mix, smoothstep } from '../math/exact-math.ts';
import { hashToUnit, keyFor, seedToNumber } from '../math/hash.ts';

// Both curves rise all the way from 0 to 1, so they move neither the coast nor the summit, and rivers still run downhill.

type ProfileParameters = RecipePart<'seed' | 'peaks' | 'terraces' | 'strata'>;
type Curve = (height: number) => number;

function peaksCurve(peaks: number): Curve {
  if (peaks >= 0) return (t) => t * mix(1, 0.12 + t * (0.38 + 0.5 * t), peaks);
  return (t) => {
    const below = (1 - t) * (1 - t);
    return mix(t, 0.08 * t + 0.92 * (1 - below * below * (1 + 2 * t)), -peaks);
  };
}

/** One stratum from its foot to its top: a ledge, a scree slope that steepens, then the cliff. */
function stratumProfile(t: number): number {
  return 0.1 * t + 0.35 * smoothstep(0.1, 1.5, t) * (1 / smoothstep(0.1, 1.5, 1)) + 0.55 * smoothstep(0.76, 0.96, t);
}

function terraceCurve(recipe: ProfileParameters): Curve {
  const key = keyFor(seedToNumber(recipe.seed), 'strata');
  const { strata, terraces } = recipe;
  // Uneven thicknesses read as rock; even ones read as contour lines.
  const bounds = Float64Array.from({ length: strata + 1 }, (_, i) =>
    i === 0 || i === strata ? i / strata : (i + 0.7 * (hashToUnit(key, i) - 0.5)) / strata,
  );
  return (t) => {
    let layer = Math.min(strata - 1, Math.floor(t * strata));
    if (t < bounds[layer]) layer--;
    else if (t > bounds[layer + 1]) layer++;
    const thickness = bounds[layer + 1] - bounds[layer];
    return mix(t, bounds[layer] + thickness * stratumProfile((t - bounds[layer]) / thickness), terraces);
  };
}

/** Applies `peaks` and `terraces` in place to the land between `shore` and `summit`. Each sample depends only on itself. */
export function remapProfile(heights: Float32Array, recipe: ProfileParameters, shore: number, summit: number): void {
  if (recipe.peaks === 0 && recipe.terraces === 0) return;
  const peaks = peaksCurve(recipe.peaks);
  const terraces = recipe.terraces > 0 ? terraceCurve(recipe) : undefined;
  const span = summit - shore;
  const summitSlope = recipe.peaks < 0 ? mix(1, 0.08, -recipe.peaks) : 1;
  for (let i = 0; i < heights.length; i++) {
    if (heights[i] <= shore) continue;
    if (heights[i] >= summit) {
      // Finer levels overshoot the summit of the base level a little.
      heights[i] = summit + (heights[i] - summit) * summitSlope;
      continue;
    }
    const curved = peaks((heights[i] - shore) / span);
    heights[i] = shore + span * (terraces ? terraces(curved) : curved);
  }
}
