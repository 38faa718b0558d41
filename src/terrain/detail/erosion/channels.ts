// The base level's streams as a tree of points, with the size of each one's channel. Every finer level draws these lines.
import { clamp, fourthRoot, mix, saturate } from '../../math/exact-math.ts';
import { HASH_TO_SIGNED, hash } from '../../math/hash.ts';
import { sampleBilinear } from '../../raster/bilinear.ts';
import { type Drainage, OUTLET } from '../../raster/flow/drainage.ts';
import { STEP_LENGTH, STEP_X, STEP_Y } from '../../raster/lattice.ts';
import type { BaseGround } from './ground.ts';
import { OFF_LAKES } from './lakes.ts';
import type { BaseMaterials } from './materials.ts';
import { metreOf, type Scale } from './scale.ts';

const COLUMNS = [
  // In samples of the base level: the point, the way to the next one downstream, and the line's direction.
  'x',
  'y',
  'runX',
  'runY',
  'tangentX',
  'tangentY',
  // The height of the water's surface, which never rises downstream.
  'level',
  // In samples of the base level: half the width of the water, and how far the banks reach beyond the floor.
  'halfWidth',
  'reach',
  // The slopes of the stream and of its banks.
  'slope',
  'bank',
  // In cells of each level: how deeply it cuts the line again.
  'notch',
  // The samples that drain through it.
  'area',
  // The depth of the lake or sea over the point, which is then above 0.
  'submerged',
] as const;

/** Each point comes after the one that it flows to, which `below` names. A mouth names itself. */
export type Channels = Record<(typeof COLUMNS)[number], Float32Array> & {
  readonly below: Int32Array;
  /** The sample that each point comes from. */
  readonly sample: Int32Array;
};

interface ChannelGround {
  readonly drainage: Drainage;
  readonly surface: Float32Array;
  readonly slopes: Float32Array;
  /** From 0 to 1. */
  readonly gullying: Float32Array;
}

/** A river's width in metres, for 1 km². It grows with the square root of the area. */
const WIDTH = 3.2;
/** Any stream that drains this many samples has a channel. On a slope, a gully starts at this stream power. */
const HEAD = { area: 200, power: 2.25 };
/** A gully turns aside only down a slope of this share of its own. */
const CAPTURE_SLOPE = 0.45;
/** In cells, for a full-grown gully on a slope of 1. */
const GULLY_DEPTH = 0.75;
/** In samples: how far points are moved off the grid. */
const JITTER = 0.42;
const SMOOTHING_PASSES = 3;

/** In metres, for a stream that drains an area in km². */
export function bankHeightOf(area: number): number {
  return 1.1 * fourthRoot(area);
}

function powerAt({ drainage, slopes, gullying }: ChannelGround, i: number): number {
  return Math.sqrt(drainage.area[i]) * gullying[i] * Math.sqrt(Math.min(slopes[i], 0.7));
}

/**
 * The way on from a sample. On an even slope D8 leaves parallel lines, so a gully turns aside into a larger one that
 * runs below it.
 */
function directionFrom({ drainage, surface }: ChannelGround, i: number, smallest: number): number {
  const { area, direction, receiver, lattice } = drainage;
  let best = direction[i];
  if (best === OUTLET || area[i] >= smallest) return best;
  const least = (CAPTURE_SLOPE * (surface[i] - surface[receiver[i]])) / STEP_LENGTH[best];
  for (let k = 0, largest = area[receiver[i]]; k < 8 && least > 0; k++) {
    const j = i + lattice.steps[lattice.border[i] + k];
    if (area[j] <= largest || surface[i] - surface[j] < least * STEP_LENGTH[k]) continue;
    largest = area[j];
    best = k;
  }
  return best;
}

type Tree = Pick<Channels, 'sample' | 'below'> & { readonly directions: Uint8Array };

/** Once begun, a channel goes on to its mouth. Each step leads to a larger area, so none can lead in a circle. */
function findTree(ground: ChannelGround, smallest: number): Tree {
  const { area, lattice } = ground.drainage;
  const { count, steps, border } = lattice;
  const numbers = new Int32Array(count).fill(-1);
  const [sample, below, directions] = [new Int32Array(count), new Int32Array(count), new Uint8Array(count)];
  let known = 0;
  for (let start = 0; start < count; start++) {
    if (area[start] < 4 || (area[start] < smallest && powerAt(ground, start) < HEAD.power)) continue;
    // The way down to a known point is stacked at the free end, and then moved over, lowest first.
    let top = count;
    let i = start;
    while (numbers[i] < 0) {
      sample[--top] = i;
      directions[top] = directionFrom(ground, i, smallest);
      if (directions[top] === OUTLET) break;
      i += steps[border[i] + directions[top]];
    }
    for (let last = numbers[i] < 0 ? known : numbers[i]; top < count; top++, last = known++) {
      sample[known] = sample[top];
      directions[known] = directions[top];
      below[known] = last;
      numbers[sample[top]] = known;
    }
  }
  return { sample: sample.slice(0, known), below: below.slice(0, known), directions: directions.slice(0, known) };
}

/** Moves the points off the grid, and rounds the corners. Large rivers are rounded most. */
function placePoints(channels: Channels, { lattice }: Drainage, directions: Uint8Array, key: number): void {
  const { sample, below, area, halfWidth } = channels;
  const count = sample.length;
  const inflow = new Int32Array(count).fill(-1);
  for (let k = 0; k < count; k++)
    if (below[k] !== k && (inflow[below[k]] < 0 || area[k] > area[inflow[below[k]]])) inflow[below[k]] = k;
  const axes = [
    [STEP_X, channels.x, channels.runX, channels.tangentX],
    [STEP_Y, channels.y, channels.runY, channels.tangentY],
  ] as const;
  for (const [axis, [steps, places, runs, tangents]] of axes.entries()) {
    const offsets = new Float32Array(count);
    const step = Int8Array.from(directions, (direction) => (direction === OUTLET ? 0 : steps[direction]));
    for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
      for (let k = 0; k < count; k++) {
        const above = inflow[k];
        if (above < 0 || below[k] === k || (pass > 0 && halfWidth[k] < 0.04 * pass)) continue;
        offsets[k] = (offsets[k] + (offsets[above] - step[above] + offsets[below[k]] + step[k]) / 2) / 2;
      }
    }
    for (let k = 0; k < count; k++) {
      const jitter = below[k] === k ? 0 : 0.5 * JITTER * saturate(1 - 3 * halfWidth[k]);
      offsets[k] += jitter * HASH_TO_SIGNED * hash(key + axis, sample[k]);
      places[k] = (axis === 0 ? sample[k] % lattice.width : Math.floor(sample[k] / lattice.width)) + offsets[k];
      runs[k] = step[k] + offsets[below[k]] - offsets[k];
    }
    for (let k = 0; k < count; k++) tangents[k] = inflow[k] < 0 ? runs[k] : (runs[k] + runs[inflow[k]]) / 2;
  }
}

export interface TracingOptions {
  readonly scale: Scale;
  readonly key: number;
  /** A stream that drains this many samples holds water, and so has a channel wherever it runs. */
  readonly spring: number;
  /** It scales the gullies. */
  readonly depth: number;
}

export function traceChannels(
  { drainage, heights, waterLevel, inLake }: BaseGround,
  { soil, rock, slopes, gullying }: BaseMaterials,
  { scale, key, spring, depth }: TracingOptions,
): Channels {
  const submerged = (i: number): boolean => inLake[i] === 1 || (inLake[i] === OFF_LAKES && heights[i] <= waterLevel[i]);
  const surface = new Float32Array(heights.length);
  for (let i = 0; i < surface.length; i++) surface[i] = submerged(i) ? waterLevel[i] : Math.max(soil[i], rock[i]);
  const ground = { drainage, surface, slopes, gullying };
  const { lattice } = drainage;
  const { directions, ...tree } = findTree(ground, Math.min(spring, HEAD.area));
  const count = directions.length;
  const columns = Object.fromEntries(COLUMNS.map((name) => [name, new Float32Array(count)]));
  const channels = { ...columns, ...tree } as Channels;
  const { sample, x, y, below, level, halfWidth, reach, slope, bank, area } = channels;
  const sampleArea = (scale.metres * scale.metres) / 1e6;
  for (let k = 0; k < count; k++) {
    area[k] = drainage.area[sample[k]];
    halfWidth[k] = (0.5 * WIDTH * Math.sqrt(area[k] * sampleArea)) / scale.metres;
  }
  placePoints(channels, drainage, directions, key);

  const { width, height, wrap } = lattice;
  const grown = new Float32Array(count);
  const slack = 1e-5;
  level.fill(Infinity);
  for (let k = count - 1; k >= 0; k--) {
    const i = sample[k];
    const j = below[k];
    slope[k] = j === k ? 0 : Math.max(0, surface[i] - surface[sample[j]]) / (STEP_LENGTH[directions[k]] * scale.cell);
    const size = grown[k] * saturate(0.25 + 0.22 * powerAt(ground, i));
    const gully =
      depth *
      GULLY_DEPTH *
      size *
      Math.min(0.7, 0.5 * (slopes[i] + slope[k])) *
      ground.gullying[i] *
      saturate(1.3 - area[k] / 1500);
    const cut = scale.cell * gully + grown[k] * bankHeightOf(area[k] * sampleArea) * metreOf(scale);
    const here = wrap
      ? sampleBilinear(surface, width, height, x[k], y[k], true)
      : sampleBilinear(surface, width, height, clamp(x[k], 0, width - 1), clamp(y[k], 0, height - 1));
    level[k] = Math.min(level[k], mix(surface[i], here, saturate(1 - area[k] / 200)) - cut);
    // No channel is cut below the lake or sea that it runs into, or out of.
    if (submerged(i)) level[k] = waterLevel[i];
    else if (heights[i] >= waterLevel[i] - slack * Math.abs(heights[i])) level[k] = Math.max(level[k], waterLevel[i]);
    channels.submerged[k] = submerged(i) ? waterLevel[i] - heights[i] + 1e-6 * scale.cell : 0;
    level[j] = Math.min(level[j], level[k]);
    grown[j] = Math.max(grown[j], Math.min(1, grown[k] + 0.22));
    channels.notch[k] =
      Math.min(0.4, 2 * gully + 0.25 * grown[k] * saturate(0.2 + 5 * slope[k])) * saturate(2 - area[k] / 600);
    bank[k] = 0.42 + 0.3 * Math.min(1, slopes[i]);
    reach[k] = Math.min(2, 0.35 + (2.2 * cut) / (scale.cell * bank[k]));
  }
  for (let k = 0; k < count; k++) if (!channels.submerged[k]) level[k] = Math.max(level[k], level[below[k]]);
  return channels;
}
