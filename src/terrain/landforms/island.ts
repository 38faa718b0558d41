import { type RecipePart, wraps } from '../../recipe/recipe.ts';
import type { NoiseParameters } from '../generators/index.ts';
import { fractalFor } from '../generators/index.ts';
import { noiseField } from '../generators/noise.ts';
import { mix, sineOfTurns, smoothstep } from '../math/exact-math.ts';
import { fillGrid, type Grid, rangeOf } from '../raster/grid.ts';

const COAST_WANDER = 0.55;

/** Sinks the land towards the map's edges, along a wandering line so that the coast has bays and headlands. */
export function islandFalloff(base: Grid, recipe: NoiseParameters & RecipePart<'island'>): Grid {
  if (recipe.island === 0) return base;
  const { min, max } = rangeOf(base.values);
  const wander = noiseField(fractalFor(recipe, 'coast', 3, 0.5), base).values;
  // 1 on the map's middle line and 0 at its edges, where it is level, so a seam shows no crease.
  const inland = Float64Array.from({ length: base.width }, (_, i) => {
    const position = wraps(recipe) ? (base.x + i) & (base.cells - 1) : base.x + i;
    const sine = sineOfTurns(position / base.cells / 2);
    return sine * sine;
  });
  return fillGrid(base, (x, y, i) => {
    const centrality = Math.sqrt(inland[x - base.x] * inland[y - base.y]);
    const dome = smoothstep(0, 1.15, centrality * (1 + COAST_WANDER * wander[i]));
    const height = (base.values[i] - min) / (max - min);
    const island = dome * (0.45 + 0.55 * height) + 0.1 * height;
    return min + (max - min) * mix(height, island, Math.sqrt(recipe.island));
  });
}
