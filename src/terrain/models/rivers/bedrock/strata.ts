import { latticeNoise } from '../../../generators/noise.ts';
import type { Geology } from '../../../landforms/geology.ts';
import { mix, smoothstep } from '../../../math/exact-math.ts';
import { hashToUnit, keyFor } from '../../../math/hash.ts';
import { valueNoise1D } from '../../../math/value-noise.ts';
import { decimate, type Field, mapField } from '../../../raster/field.ts';
import { type Lattice, latticeAtLevel } from '../../../raster/lattice.ts';
import { cellSizeOf } from '../../../raster/model-units.ts';
import { smoothField } from '../../../raster/smooth.ts';
import { upsampleBilinear, upsampledRows } from '../../../raster/upsample.ts';
import type { RiversContext } from './context.ts';

/** The stack of beds repeats after this many steps, each a quarter of a sample high. */
const STACK = { steps: 4096, perSample: 4 };
/** In samples of the level: each brings out beds half as thick as the level before did. */
const THICKNESS = { least: 3, more: 16 };
/** The share of a hard bed's thickness that is its cliff. */
const CLIFF = 0.3;
/** The steps by which a bed wanders up and down. */
const WANDER = 3;
/** The samples along a band from one swelling to the next. */
const SWELL_LENGTH = 24;
/** How fully the ground follows the beds on each level, at hardness 1. */
const RELIEF: Record<number, number> = { 256: 0.6, 512: 0.35, 1024: 0.35, 2048: 0.35 };

/** For each step of the stack, how far its bed moves the ground: in below its cliff, and out above it. */
function buildStrataStack(key: number, perSample: number): Float32Array {
  const shifts = new Float32Array(STACK.steps + 1);
  for (let start = 0, bed = 0; start < STACK.steps; bed++) {
    const [size, firmness] = [0, 1].map((n) => hashToUnit(key, 2 * bed + n));
    const steps = Math.min(
      STACK.steps - start,
      Math.floor(STACK.perSample * (THICKNESS.least + THICKNESS.more * size * size)),
    );
    const height = perSample * (steps / STACK.perSample) * firmness * firmness;
    for (let n = 0; n < steps; n++)
      shifts[start++] = height * (smoothstep(0.5 - CLIFF / 2, 0.5 + CLIFF / 2, n / steps) - n / steps);
  }
  return shifts;
}

/** Model metres from one value of a bedding to the next. */
export const BED_STEP = 10;
/** The thickest beds, in model metres. Each further set is this many times thinner, and this share as strong. */
const BEDDING = { thickest: 1000, thinning: 2.7, weakening: 0.8 };

/** How firm the rock is, from about −1 to 1, all the way up through the beds that this level can show. */
export function beddingAt(lattice: Lattice, key: number): Float32Array {
  const bedding = new Float32Array(STACK.steps);
  for (
    let thickness = BEDDING.thickest, weight = 1;
    thickness > 1.5 * cellSizeOf(lattice);
    thickness /= BEDDING.thinning, weight *= BEDDING.weakening
  ) {
    const setKey = keyFor(key, `bedding ${Math.floor(thickness)}`);
    for (let n = 0; n < bedding.length; n++) bedding[n] += weight * valueNoise1D(setKey, (n * BED_STEP) / thickness);
  }
  return bedding;
}

/** How far beds show: on eroded limestone, but not in the valleys' bottoms, where they would dam the streams. */
function outcropsOf(land: Field, wear: Field, geology: Geology): Field {
  const { lattice } = wear;
  const coarse = decimate(land, lattice);
  const around = smoothField(coarse, 4).values;
  const perCell = 1 / cellSizeOf(lattice);
  return mapField(
    upsampleBilinear(geology.limestone, lattice),
    (share, i) => wear.values[i] * share * smoothstep(-0.3, 0.05, (coarse.values[i] - around[i]) * perCell),
  );
}

function stripRow(heights: Float32Array, stack: Float32Array, perMetre: number, rows: readonly Float32Array[]): void {
  const [fold, outcrops, variation] = rows;
  for (let x = 0; x < heights.length; x++) {
    const place = (heights[x] + fold[x]) * perMetre + WANDER * variation[x];
    const step = Math.floor(place);
    const at = step & (STACK.steps - 1);
    heights[x] += outcrops[x] * (1 + 0.6 * variation[x]) * mix(stack[at], stack[at + 1], place - step);
  }
}

/** Strips soft beds back to the hard ones under them. That leaves smooth slopes along the dip, and cliff bands against it. */
export function exposeStrata(land: Field, wear: Field, { geology, recipe, envelope }: RiversContext): void {
  const { lattice, values } = land;
  const { cells, width } = lattice;
  const cell = cellSizeOf(lattice);
  const key = keyFor(geology.key, `beds ${cells}`);
  const stack = buildStrataStack(key, recipe.hardness * envelope.maturity * RELIEF[cells] * cell);
  // A cliff band swells, thins and wanders along its way.
  const variation = latticeNoise(latticeAtLevel(lattice, cells / 4), key, 'swell', cells / SWELL_LENGTH, 0.6);
  const rows = [geology.fold, outcropsOf(land, wear, geology), variation].map((field) => upsampledRows(field, lattice));
  for (let y = 0; y < lattice.height; y++)
    stripRow(
      values.subarray(y * width, (y + 1) * width),
      stack,
      STACK.perSample / cell,
      rows.map((rowAt) => rowAt(y)),
    );
}
