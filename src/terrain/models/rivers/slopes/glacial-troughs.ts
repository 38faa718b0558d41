import { latticeNoise } from '../../../generators/noise.ts';
import { valleySurface } from '../../../hydrology/burn-streams.ts';
import { MOUTH, type Streams } from '../../../hydrology/streams.ts';
import { fourthRoot, mix, positivePart, pseudoExp, smoothstep } from '../../../math/exact-math.ts';
import { decimate, type Field, mapField } from '../../../raster/field.ts';
import { cellSizeOf } from '../../../raster/model-units.ts';
import type { Bedrock, RiversContext } from '../bedrock/context.ts';
import { leastFall, lowerBeds } from '../incision/river-grade.ts';
import { glaciationOf } from './ice.ts';

// The land that ice alone would leave. Lengths and heights are in model metres, areas in model km², slopes in metres a metre.

/** A valley that drains `area` holds a trough, which ice deepens by up to `depth`. Its `side` grows with the fourth root of the area. */
const TROUGH = { area: 7, depth: 220, side: 115, widest: 60 };
/** A side valley climbs about `height` within `run` of the trough, and then only by `slope` over the fourth root of its area. */
const HANGING = { height: 720, run: 800, slope: 0.11 };
/** Valleys that drain about `area` end in a cirque, whose floor curves up over `side`. Smaller ones are wiped out. */
const CIRQUE = { area: 1.1, side: 540 };
const WALL = { slope: 0.78, variety: 0.15 };
/** The share of its river's height that a side valley keeps. */
const RIVER_MEMORY = 0.15;
/** Where ice is the only thing at work, ridges may stand this much higher than rivers left them, if the envelope has room. */
const SPARED = 450;
/** Shale keeps this share of its river valleys. */
const SHALE_SHELTER = 0.7;

/** Each point's bed, and how far out of its trough's reach it lies, from 0 to 1. */
function floorsUnderIce(streams: Streams, size: Field, { geology }: RiversContext): [Float32Array, Float32Array] {
  const { bed, area, below } = streams;
  const floors = bed.slice();
  const hung = new Float32Array(streams.count);
  for (let k = 0; k < streams.count; k++) {
    const j = below[k];
    const run = streams.run(k);
    if (area[k] > TROUGH.area) {
      floors[k] -= Math.min(0.6 * bed[k], TROUGH.depth * smoothstep(0.7 * TROUGH.area, 3 * TROUGH.area, area[k]));
    } else if (j === MOUTH) hung[k] = 0.9;
    else {
      hung[k] = mix(hung[j], 1, run / (run + HANGING.run));
      const step = HANGING.height * pseudoExp(0.4 * streams.read(geology.hard, k)) * (hung[k] - hung[j]);
      const slope = (HANGING.slope * pseudoExp(0.6 * streams.read(size, k))) / fourthRoot(area[k]);
      floors[k] = mix(floors[j] + step + run * slope, bed[k], RIVER_MEMORY);
    }
    if (j !== MOUTH) floors[k] = Math.max(floors[k], floors[j] + leastFall(streams, k));
  }
  return [floors, hung];
}

function surfaceUnderIce({ land: { lattice }, streams }: Bedrock, context: RiversContext): Field {
  const { key, hard } = context.geology;
  const { area } = streams;
  const cell = cellSizeOf(lattice);
  const size = latticeNoise(lattice, key, 'cirque size', 8, 0.5);
  const spacing = latticeNoise(lattice, key, 'cirque spacing', 5, 0.6);
  const [floors, hung] = floorsUnderIce(streams, size, context);
  const levels = floors.map((floor, k) =>
    area[k] > CIRQUE.area * pseudoExp(0.9 * streams.read(spacing, k)) ? floor : Infinity,
  );
  const sides = floors.map((_, k) => {
    const cirque = CIRQUE.side * pseudoExp(0.5 * streams.read(size, k)) * mix(0.15, 1, smoothstep(0, 0.7, hung[k]));
    const trough = TROUGH.side * fourthRoot(Math.min(area[k], TROUGH.widest));
    return mix(cirque, trough, smoothstep(0.4 * TROUGH.area, 1.4 * TROUGH.area, area[k])) / cell;
  });
  const rises = mapField(hard, (value, i) => cell * (WALL.slope + WALL.variety * (value + size.values[i]))).values;
  return valleySurface(lattice, streams, { levels, rises, sides });
}

/** Moves the river-cut land towards long troughs with even walls, under hanging valleys that end in cirques. */
export function carveTroughs(rock: Bedrock, context: RiversContext): void {
  const { recipe, envelope, geology, ice } = context;
  const glaciation = glaciationOf(recipe);
  if (glaciation === 0) return;
  const { land, streams } = rock;
  const { values } = land;
  const highest = decimate(envelope.heights, land.lattice).values;
  const change = mapField(surfaceUnderIce(rock, context), (height, i) => {
    const share = mix(glaciation, ice.values[i], 0.5) * (1 - SHALE_SHELTER * geology.shale.values[i]);
    // The coast stays where it is.
    const inland = smoothstep(0, SPARED, values[i] - envelope.seaLevel);
    const room = Math.min(SPARED, 0.4 * positivePart(highest[i] - values[i]));
    return Math.min(height - values[i], room) * share * inland * envelope.maturity;
  });
  for (let i = 0; i < values.length; i++) values[i] += change.values[i];
  // Streams follow the ground, and then cut through whatever bars them.
  for (let k = 0; k < streams.count; k++) streams.bed[k] = Math.max(0, streams.bed[k] + streams.read(change, k));
  lowerBeds(streams, () => Infinity);
}
