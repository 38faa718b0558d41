import { createNoise2D, createNoise4D } from 'simplex-noise';
import { linearLog2, sineOfTurns } from '../math/exact-math.ts';
import { hash, hashToUnit, keyFor } from '../math/hash.ts';
import { BASE_CELLS, fillGrid, type Grid, gridOf, type Region } from '../raster/grid.ts';
import { parentRegion, refine } from '../raster/refine.ts';
import { amplitudeAt, type Fractal, type FractalGenerator } from './generator.ts';

/** Octave k is evaluated on the level with FIRST_CELLS × 2ᵏ cells, the coarsest that resolves it. */
const FIRST_CELLS = 8;
const FIRST_FREQUENCY = 1.3;
const NATIVE_AMPLITUDE = 0.08;

/** Noise on a torus is weaker than on a plane. */
const TORUS_GAIN = 1.5;

/** One octave over a region, mostly between −1 and 1. */
function octave(fractal: Fractal, depth: number, region: Region): Grid {
  const key = hash(keyFor(fractal.seed, 'simplex'), depth);
  let draws = 0;
  const random = (): number => hashToUnit(key, draws++);
  const frequency = FIRST_FREQUENCY * (1 << depth);
  // Simplex noise is zero at its origin, which must not fall on the same spot of every map.
  const shiftX = 256 * random();
  const shiftY = 256 * random();
  if (!fractal.wrap) {
    const noise = createNoise2D(random);
    // Turning each octave its own way hides the lattice's three directions.
    const turn = random();
    const cos = (sineOfTurns(turn + 0.25) * frequency) / region.cells;
    const sin = (sineOfTurns(turn) * frequency) / region.cells;
    return fillGrid(region, (x, y) => noise(shiftX + x * cos - y * sin, shiftY + x * sin + y * cos));
  }
  const noise = createNoise4D(random);
  const radius = frequency / (2 * Math.PI);
  const circle = (first: number, count: number, phase: number): Float64Array =>
    Float64Array.from(
      { length: count },
      (_, i) => radius * sineOfTurns(((first + i) & (region.cells - 1)) / region.cells + phase),
    );
  const [sinX, cosX] = [0, 0.25].map((phase) => circle(region.x, region.width, phase));
  const [sinY, cosY] = [0, 0.25].map((phase) => circle(region.y, region.height, phase));
  return fillGrid(region, (x, y) => {
    const column = x - region.x;
    const row = y - region.y;
    return TORUS_GAIN * noise(shiftX + sinX[column], cosX[column], shiftY + sinY[row], cosY[row]);
  });
}

function depthOf(region: Region): number {
  return linearLog2(region.cells / FIRST_CELLS);
}

function addOctave(fractal: Fractal, grid: Grid, gain: number, remap: (noise: number) => number): Grid {
  const amplitude = gain * NATIVE_AMPLITUDE * amplitudeAt(fractal, depthOf(grid));
  const { values } = octave(fractal, depthOf(grid), grid);
  for (let i = 0; i < values.length; i++) grid.values[i] += amplitude * remap(values[i]);
  return grid;
}

const unshaped = (noise: number): number => noise;

/** Octaves of simplex noise, each carried up to finer levels by smooth refinement. */
export function simplex(fractal: Fractal): FractalGenerator {
  function level(region: Region): Grid {
    const coarser = region.cells === FIRST_CELLS ? gridOf(region) : refine(level(parentRegion(region)), region);
    return addOctave(fractal, coarser, 1, unshaped);
  }
  return { base: level, refine: (parent, region, gain) => addOctave(fractal, refine(parent, region), gain, unshaped) };
}

/** Folds noise so that its zero lines become crests of height 1. */
function crest(noise: number): number {
  const nearness = Math.max(0, 1 - Math.abs(noise));
  return nearness * nearness;
}

const MEAN_CREST = 0.45;

/** Musgrave's ridged multifractal: folded octaves, each strongest where the one before is high. */
export function ridged(fractal: Fractal): FractalGenerator {
  /** An octave is refined before it is folded, so that its crests stay sharp. */
  function smoothOctave(depth: number, region: Region): Grid {
    if (depthOf(region) <= depth + 1) return octave(fractal, depth, region);
    return refine(smoothOctave(depth, parentRegion(region)), region);
  }

  function base(region: Region): Grid {
    const sum = gridOf(region);
    const weights = new Float32Array(sum.values.length).fill(1);
    for (let depth = 0; FIRST_CELLS << depth <= BASE_CELLS; depth++) {
      const amplitude = 2 * NATIVE_AMPLITUDE * amplitudeAt(fractal, depth);
      const { values } = smoothOctave(depth, region);
      for (let i = 0; i < values.length; i++) {
        const ridge = crest(values[i]) * weights[i];
        sum.values[i] += amplitude * (ridge - MEAN_CREST);
        weights[i] = Math.min(1, 0.35 + 1.3 * ridge);
      }
    }
    return sum;
  }

  const fineCrest = (noise: number): number => crest(noise) - MEAN_CREST;
  return { base, refine: (parent, region, gain) => addOctave(fractal, refine(parent, region), gain, fineCrest) };
}
