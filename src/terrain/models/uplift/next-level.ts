import { fractalFor } from '../../generators/index.ts';
import { noiseField } from '../../generators/noise.ts';
import type { Land } from '../../hydrology/land.ts';
import { clamp, mix } from '../../math/exact-math.ts';
import { sampleBicubic } from '../../raster/bicubic.ts';
import { resampleBilinear } from '../../raster/bilinear.ts';
import { APRON, BASE_CELLS } from '../../raster/grid.ts';
import { Lattice } from '../../raster/lattice.ts';
import { refine } from '../../raster/refine.ts';
import type { UpliftParameters } from './context.ts';
import { FULL_COVER } from './hillslopes.ts';

/** How far valleys are bent at each level, in samples of the coarser one. */
const BEND = 1.15;
const BEND_LIMIT = 2;
/** The slope, in summit heights per map width, that keeps all of the generator's detail. */
const RUGGED_SLOPE = 9;
const CREST_SHARPENING = 0.25;

/** Doubles the resolution. Valleys were cut along the coarse grid's eight directions, so coarse levels are also bent. */
function upsampleLand(land: Land, recipe: UpliftParameters, strength: number): Land {
  const { cells, wrap } = land.lattice;
  const lattice = new Lattice(2 * cells, wrap);
  const { region, width, count } = lattice;
  const coarseHeights = land.lattice.toGrid(land.heights, APRON + 1);
  const coarseSediment = land.lattice.toGrid(land.sediment, APRON + 1);
  if (cells > BASE_CELLS) {
    return {
      ...land,
      lattice,
      heights: refine(coarseHeights, region).values,
      sediment: resampleBilinear(coarseSediment, region).values,
    };
  }
  const [east, south] = ['east', 'south'].map(
    (way) => noiseField(fractalFor(recipe, `bend ${way} ${cells}`, cells / 6, 0.45), region).values,
  );
  // The last warp is gentler: little erosion follows it to even the slopes out again.
  const reach = Math.sqrt(strength) * BEND * (cells < BASE_CELLS ? 1 : 0.6);
  const heights = new Float32Array(count);
  const sediment = new Float32Array(count);
  for (let y = 0, i = 0; y < width; y++) {
    for (let x = 0; x < width; x++, i++) {
      // The warp fades towards an edge, past which there is no land to pull in.
      const bend = reach * (wrap ? 1 : Math.min(1, Math.min(x, y, width - 1 - x, width - 1 - y) / 7));
      const shiftX = (x & 1) / 2 + bend * clamp(east[i], -BEND_LIMIT, BEND_LIMIT);
      const shiftY = (y & 1) / 2 + bend * clamp(south[i], -BEND_LIMIT, BEND_LIMIT);
      heights[i] = sampleBicubic(coarseHeights, x >> 1, y >> 1, shiftX, shiftY);
      if (cells > 64) sediment[i] = Math.max(0, sampleBicubic(coarseSediment, x >> 1, y >> 1, shiftX, shiftY));
    }
  }
  return { ...land, lattice, heights, sediment };
}

/** Adds the generator's detail where the land is steep and bare, and restores the crests that interpolation rounded. */
function roughen(
  { lattice, heights, sediment }: Land,
  detail: Float32Array,
  softness: Float32Array,
  strength: number,
): void {
  const { count, border, steps, cells } = lattice;
  const smooth = heights.slice();
  for (let i = 0; i < count; i++) {
    let ruggedness = 0;
    let bulge = 0;
    for (let k = 0; k < 4; k++) {
      const drop = smooth[i] - smooth[i + steps[border[i] + k]];
      ruggedness += Math.abs(drop);
      bulge += drop;
    }
    const crest = border[i] !== 0 && !lattice.wrap ? 0 : Math.max(0, bulge);
    const bare = 1 - 0.8 * clamp(sediment[i] / FULL_COVER, 0, 1);
    const gain =
      Math.min(1.5, 0.02 + ((0.4 * ruggedness + crest) * cells * bare) / RUGGED_SLOPE) / Math.sqrt(softness[i]);
    heights[i] += detail[i] * mix(1, gain, strength) + (strength * CREST_SHARPENING * crest * bare) / (1 + softness[i]);
  }
}

/** How easily each sample erodes: patches of all sizes, from a third to three times the average. */
export function softnessOf(lattice: Lattice, recipe: UpliftParameters): Float32Array {
  // A file's land may have any size, but the noise has only the pyramid's.
  let cells = 2;
  while (cells < lattice.cells) cells *= 2;
  const { values } = noiseField(fractalFor(recipe, 'rock', 6, 0.65), { ...lattice.region, cells });
  for (let i = 0; i < values.length; i++) {
    const hardness = recipe.hardness * clamp(2 * values[i], -2, 2);
    values[i] = hardness > 0 ? 1 / (1 + hardness) : 1 - hardness;
  }
  return values;
}

/** The land at twice the resolution, ready to be eroded, and the softness of its rock. */
export function buildNextLevel(
  land: Land,
  recipe: UpliftParameters,
  strength: number,
  detailFor: (lattice: Lattice) => Float32Array,
): [Land, Float32Array] {
  const next = upsampleLand(land, recipe, strength);
  const softness = softnessOf(next.lattice, recipe);
  roughen(next, detailFor(next.lattice), softness, strength);
  return [next, softness];
}
