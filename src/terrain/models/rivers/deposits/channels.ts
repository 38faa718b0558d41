import { burnStreams } from '../../../hydrology/burn-streams.ts';
import type { Land } from '../../../hydrology/land.ts';
import { MOUTH, type Streams } from '../../../hydrology/streams.ts';
import { fourthRoot, smoothstep } from '../../../math/exact-math.ts';
import { valueNoise1D } from '../../../math/value-noise.ts';
import { sampleField } from '../../../raster/field.ts';
import { cellSizeOf, MODEL_WIDTH } from '../../../raster/model-units.ts';
import type { Bedrock, DepositContext } from '../bedrock/context.ts';
import { erosionStrengthOf } from '../bedrock/envelope.ts';
import type { ValleyFloors } from './valley-floors.ts';

// Lengths and heights are in model metres, for a stream that drains 1 km². They grow with the fourth root of the area.

const MEANDER = { length: 210, swing: 30 };
const CHANNEL_DEPTH = 2;
/** The deepest channel, and how steep the banks are in metres a metre. */
const DEEPEST_CHANNEL = 12;
const BANK_SLOPE = 0.6;
/** A channel is cut through loose ground, and no further than this into the rock. */
const INTO_ROCK = 1.5;
/** From its middle to where its banks are steepest. */
const CHANNEL_SIDE = 16;
/** In model km². Smaller gullies have no channel. */
const SMALLEST = 0.8;

/** Long bends with short loops on them, in reaches that wind and reaches that run straight. `along` counts usual loops. */
function swingAt(key: number, along: number): number {
  const winding = smoothstep(-0.5, 0.7, valueNoise1D(key, along / 2.5));
  return 1.3 * valueNoise1D(key + 1, 0.7 * along) + 1.4 * winding * valueNoise1D(key + 2, 2.2 * along);
}

/** The streams, swinging from side to side wherever a floor leaves them room. */
function addMeanders({ streams: straight, land }: Bedrock, { surface }: ValleyFloors, key: number): Streams {
  const streams = straight.copy();
  const { below, area, east, south } = straight;
  const inflow = straight.mainInflows();
  const turns = new Float32Array(streams.count);
  const swings = new Float32Array(streams.count);
  for (let k = 0; k < streams.count; k++) {
    const j = below[k];
    if (j === MOUTH || area[k] < 2) continue;
    const size = fourthRoot(area[k]);
    const run = straight.run(k);
    turns[k] = turns[j] + run / (MEANDER.length * size);
    const from = inflow[k] < 0 ? k : inflow[k];
    const [alongX, alongY] = [straight.shortest(east[j] - east[from]), straight.shortest(south[j] - south[from])];
    const wave = swingAt(key, turns[k]) / Math.sqrt(alongX * alongX + alongY * alongY + 1e-18);
    const [acrossX, acrossY] = [(-alongY * wave) / MODEL_WIDTH, (alongX * wave) / MODEL_WIDTH];
    const widest = MEANDER.swing * size;
    const [x, y] = [east[k] + acrossX * widest, south[k] + acrossY * widest];
    const open = smoothstep(-10, 6, sampleField(surface, x, y) - sampleField(land, x, y));
    swings[k] = swings[j] + (open * widest - swings[j]) * Math.min(1, run / 70);
    streams.east[k] += acrossX * swings[k];
    streams.south[k] += acrossY * swings[k];
  }
  return streams;
}

/** Cuts each stream's channel through the floors, fans and scree, so that it runs unbroken to its river. */
export function cutChannels(
  { lattice, heights, sediment, seaLevel }: Land,
  rock: Bedrock,
  floors: ValleyFloors,
  { recipe, geology }: DepositContext,
): void {
  const streams = addMeanders(rock, floors, geology.key);
  const { area, bed } = streams;
  const strength = erosionStrengthOf(recipe);
  const levels = floors.levels.map((floor, k) => {
    if (area[k] < SMALLEST) return Infinity;
    const surface = Math.max(bed[k], floor, streams.read(floors.surface, k) - 10);
    return Math.max(
      seaLevel + 0.05,
      surface - strength * Math.min(DEEPEST_CHANNEL, CHANNEL_DEPTH * fourthRoot(area[k])),
    );
  });
  const cell = cellSizeOf(lattice);
  const sides = levels.map((_, k) => (CHANNEL_SIDE * fourthRoot(Math.min(area[k], 100))) / cell);
  const cut = heights.slice();
  burnStreams({ lattice, values: cut }, streams, { levels, rises: Float32Array.of(BANK_SLOPE * cell), sides });
  for (let i = 0; i < cut.length; i++)
    if (cut[i] < heights[i]) heights[i] = Math.max(cut[i], heights[i] - sediment[i] - INTO_ROCK);
}
