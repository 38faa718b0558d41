import type { Land } from '../../hydrology/land.ts';
import { mix } from '../../math/exact-math.ts';
import { hash } from '../../math/hash.ts';
import type { Drainage } from '../../raster/flow/drainage.ts';
import { rangeOf } from '../../raster/grid.ts';
import type { UpliftContext } from './context.ts';
import { weather } from './hillslopes.ts';
import { type Incision, incise, slopeBeyondEdge } from './stream-power.ts';

const VALLEY_PASSES = 24;
/** Finer levels cut only short gullies, which need no way out of every small pit. */
const LAST_OVERFLOW_CELLS = 512;

/** Passes and stream power for each level after the first. Coarse levels cut side valleys, and fine ones gullies. */
const GULLIES = [
  { cells: 64, passes: 8, power: 0.13 },
  { cells: 128, passes: 6, power: 0.085 },
  { cells: 256, passes: 4, power: 0.065 },
  { cells: 512, passes: 2, power: 0.07 },
  { cells: 1024, passes: 1, power: 0.07 },
  { cells: 2048, passes: 1, power: 0.06 },
];

/** Stretches the land so that it spans 0 to 1 again, as uplift would. */
export function restoreSummit({ heights, seaLevel }: Land): void {
  const { min, max } = rangeOf(heights);
  const shore = Math.max(min, seaLevel);
  if (max <= shore) return;
  for (let i = 0; i < heights.length; i++) if (heights[i] >= shore) heights[i] = (heights[i] - shore) / (max - shore);
}

/**
 * Runs uplift and rivers on the first level until they balance, which gives a branching network of main valleys with
 * even slopes between them. `strength` blends the result in, so the valleys keep their places as it changes.
 */
export function carveValleys(
  land: Land,
  drainage: Drainage,
  softness: Float32Array,
  { recipe, key }: UpliftContext,
  strength: number,
): void {
  const { heights, lattice, seaLevel } = land;
  const uneroded = heights.slice();
  // A plateau is raised whole before the rivers start, and only the large ones cut through it.
  const plateau = Math.max(0, -recipe.peaks);
  const start = heights.map((height) => (height > seaLevel ? mix(height, 0.8 + 0.2 * height, plateau) : height));
  heights.set(start);
  const steepness = ((1.2 + 4.5 * plateau * plateau) * Math.sqrt(recipe.features)) / lattice.cells;
  const incision: Incision = {
    power: 1 + 7 * plateau,
    threshold: 1 + (2 + 3 * plateau) / recipe.features,
    sheetWash: (0.1 * (1 - 0.95 * plateau)) / (1 + 7 * plateau),
    maxPull: Infinity,
    uplift: 0.3,
    start,
    softness,
    beyondEdge: (i) => 0.15 * uneroded[i],
    maxDrop: start.map((height, i) => (steepness * (0.35 + 1.3 * Math.max(0, height))) / Math.sqrt(softness[i])),
  };
  for (let pass = 0; pass < VALLEY_PASSES; pass++) {
    drainage.route(heights, seaLevel, hash(key, pass));
    incise(land, drainage, incision);
  }
  restoreSummit(land);
  for (let i = 0; i < heights.length; i++) heights[i] = mix(uneroded[i], heights[i], strength);
}

function maxDrops(softness: Float32Array, steepness: number, erosion: number): Float32Array {
  const drops = new Float32Array(softness.length);
  for (let i = 0; i < drops.length; i++) drops[i] = steepness / Math.sqrt(softness[i] * erosion);
  return drops;
}

/** Erodes a finer level, yielding the share done as it goes. Rock stands `sturdiness` times as steeply as usual. */
export function* carveGullies(
  land: Land,
  drainage: Drainage,
  softness: Float32Array,
  { recipe, key }: UpliftContext,
  sturdiness = 1,
): Generator<number> {
  const { heights, lattice, seaLevel } = land;
  const { passes, power } = GULLIES.find(({ cells }) => cells >= lattice.cells) ?? GULLIES[GULLIES.length - 1];
  const start = heights.slice();
  const steepness = (3.6 * sturdiness * (1 + Math.max(0, -recipe.peaks)) * (1 + lattice.cells / 400)) / lattice.cells;
  const incision: Incision = {
    power: power * recipe.erosion * 1.4,
    threshold: 1,
    sheetWash: 0.1,
    maxPull: 1.2,
    uplift: 0.3,
    start,
    softness,
    beyondEdge: (i) => slopeBeyondEdge(lattice, start, i),
    maxDrop: maxDrops(softness, steepness, recipe.erosion),
  };
  const repose = (sturdiness * mix(16, 1.8, Math.sqrt(recipe.talus))) / (lattice.cells * Math.sqrt(recipe.erosion));
  for (let pass = 0; pass < passes; pass++) {
    yield pass / passes;
    drainage.route(heights, seaLevel, hash(key, lattice.cells + pass), lattice.cells <= LAST_OVERFLOW_CELLS);
    yield (pass + 0.6) / passes;
    incise(land, drainage, incision);
    // The areas are not needed again before the next routing, so their array serves as scratch.
    weather(land, { creep: 0.15 * recipe.erosion, repose, softness }, drainage.area);
  }
  yield 1;
}
