// The base's streams as lines, with the size and level of each one's channel. Every finer level draws these.
import { clamp, fourthRoot, mix, saturate } from '../../math/exact-math.ts';
import { HASH_TO_SIGNED, hash } from '../../math/hash.ts';
import { valueNoise2D } from '../../math/value-noise.ts';
import { sampleField } from '../../raster/field.ts';
import { STEP_LENGTH } from '../../raster/lattice.ts';
import { type Channels, growTree, placeLines } from './channel-tree.ts';
import type { BaseGround } from './ground.ts';
import { OFF_LAKES } from './lakes.ts';
import type { BaseMaterials } from './materials.ts';
import { type FineParameters, metreOf, type Scale, strengthOf } from './scale.ts';

export interface TracingOptions {
  readonly scale: Scale;
  readonly key: number;
  /** A stream that drains this many samples holds water, and so has a channel wherever it runs. */
  readonly spring: number;
  readonly recipe: FineParameters;
}

/** In metres, for a stream that drains 1 km². The width grows with the square root of the area, and the banks with the fourth root. */
const RIVER = { width: 3.4, banks: 1.1 };
/** In cells, on a slope of 1: the least that a river lies below the ground, which rills will lower beside it. */
const RIVER_INCISION = 0.16;
/** On level ground at `sediment` 1, a floor has up to this many more widths of bars. */
const BARS = 3.2;
/** In samples: what a small stream's floor has besides, so that it has room to wind. */
const MEANDER_BELT = 0.09;
/** In samples: half the width of the smallest stream that has bars. */
const NARROWEST_BARRED = 0.02;
/** Any stream that drains this many samples has a channel. On a slope, a gully starts at this stream power. */
const HEAD = { area: 200, power: 2.5 };
/** In cells, for a full-grown gully on a slope of 1, and the share of that which it gains from one point to the next. */
const GULLY = { depth: 0.75, growth: 0.2 };
/** In cells: the height above still water over which gullies fade out. */
const SHORE = 0.3;
/** A lake's sill may lie this share of its height below the lake, by rounding. */
const SILL_SLACK = 1e-5;

function powerOf(area: number, slope: number, gullying: number): number {
  return Math.sqrt(area * Math.min(slope, 0.7)) * gullying;
}

function isSubmerged({ inLake, heights, waterLevel }: BaseGround, i: number): boolean {
  return inLake[i] === 1 || (inLake[i] === OFF_LAKES && heights[i] <= waterLevel[i]);
}

/** The samples at which a channel starts if none has yet. Fills `surface` with the ground, or the water over it. */
function findHeads(
  ground: BaseGround,
  { soil, rock, slopes, gullying }: BaseMaterials,
  trunk: number,
  surface: Float32Array,
): number[] {
  const { area } = ground.drainage;
  const heads: number[] = [];
  for (let i = 0; i < area.length; i++) {
    const submerged = isSubmerged(ground, i);
    surface[i] = submerged ? ground.waterLevel[i] : Math.max(soil[i], rock[i]);
    if (!submerged && (area[i] >= trunk || powerOf(area[i], slopes[i], gullying[i]) >= HEAD.power)) heads.push(i);
  }
  return heads;
}

/** From the heads down, since a gully deepens as it goes and its bed never rises. */
function setLevels(
  channels: Channels,
  ground: BaseGround,
  { slopes, gullying }: BaseMaterials,
  surface: Float32Array,
  { scale, spring, recipe }: TracingOptions,
): void {
  const { x, y, sample, below, direction, area, level, depth, submerged, flatness, bank, notch } = channels;
  const { heights, waterLevel } = ground;
  const { lattice } = ground.drainage;
  const field = { lattice, values: surface };
  const sampleArea = (scale.metres * scale.metres) / 1e6;
  const deepest = GULLY.depth * strengthOf(recipe);
  // Soft rock under deep soil stands at a gentler slope.
  const firmness = clamp(1 + 0.4 * recipe.hardness - 0.4 * recipe.talus, 0.6, 1.2);
  const grown = new Float32Array(sample.length);
  level.fill(Infinity);
  for (let k = sample.length - 1; k >= 0; k--) {
    const i = sample[k];
    const j = below[k];
    const slope = j === k ? 0 : Math.max(0, surface[i] - surface[sample[j]]) / (STEP_LENGTH[direction[k]] * scale.cell);
    const size = grown[k] * saturate(0.08 + 0.19 * powerOf(area[k], slopes[i], gullying[i]));
    const gully =
      deepest * size * Math.min(0.7, 0.5 * (slopes[i] + slope)) * gullying[i] * saturate(1.3 - area[k] / 1500);
    const sunk = Math.max(
      gully,
      RIVER_INCISION * Math.min(0.7, slopes[i]) * saturate(area[k] / Math.min(spring, 1200)),
    );
    depth[k] = scale.cell * sunk + grown[k] * RIVER.banks * fourthRoot(area[k] * sampleArea) * metreOf(scale);
    // The point lies off its sample, where the ground may be lower.
    const here = sampleField(field, x[k] / lattice.cells, y[k] / lattice.cells);
    level[k] = Math.min(level[k], Math.min(surface[i], here) - depth[k]);
    // No channel is cut below the lake or sea that it runs into, or out of.
    if (isSubmerged(ground, i)) {
      level[k] = waterLevel[i];
      submerged[k] = waterLevel[i] - heights[i] + 1e-6 * scale.cell;
    } else if (heights[i] >= waterLevel[i] - SILL_SLACK * Math.abs(heights[i]))
      level[k] = Math.max(level[k], waterLevel[i]);
    level[j] = Math.min(level[j], level[k]);
    grown[j] = Math.max(grown[j], Math.min(1, grown[k] + GULLY.growth));
    flatness[k] = saturate(1.2 - 6 * slope);
    notch[k] = firmness * Math.min(0.36, 1.8 * gully + 0.3 * grown[k] * saturate(0.4 + 5 * slope));
    // Nothing is cut below a lake or the sea.
    notch[k] *= clamp((level[k] - waterLevel[i]) / (SHORE * scale.cell), 0, 1);
    bank[k] = firmness * (0.36 + 0.3 * Math.min(1, slopes[i]));
  }
  for (let k = 0; k < sample.length; k++) if (!submerged[k]) level[k] = Math.max(level[k], level[below[k]]);
}

/** Floors widen and narrow, and the water swings across them. */
function setFloors(
  { x, y, sample, below, halfWidth, floor, drift, flatness }: Channels,
  { key, recipe }: TracingOptions,
): void {
  for (let k = 0; k < sample.length; k++) {
    flatness[k] = (flatness[k] + flatness[below[k]]) / 2;
    floor[k] = halfWidth[k];
    if (flatness[k] === 0 || halfWidth[k] < NARROWEST_BARRED) continue;
    // There are only three lengths of bend, or the pattern would slide as a river grows.
    const length = halfWidth[k] > 0.6 ? 4.5 : halfWidth[k] > 0.25 ? 3 : 2;
    const u = x[k] / length;
    const v = y[k] / length;
    const bars =
      (halfWidth[k] + MEANDER_BELT * saturate(10 * halfWidth[k])) *
      flatness[k] *
      BARS *
      (0.15 + 0.85 * recipe.sediment) *
      saturate(0.5 + 0.7 * valueNoise2D(key + 4, 0.6 * u, 0.6 * v));
    floor[k] += bars;
    drift[k] = mix(drift[below[k]], 0.8 * bars * clamp(1.8 * valueNoise2D(key + 5, u, v), -1, 1), 0.75);
  }
  for (let k = 0; k < sample.length; k++) halfWidth[k] *= 1 + 0.25 * HASH_TO_SIGNED * hash(key + 6, sample[k]);
}

/** A width in samples does not depend on how many metres a sample is, since it grows as the root of an area. */
function setWidths({ sample, area, halfWidth }: Channels, drained: Float32Array): void {
  for (let k = 0; k < sample.length; k++) {
    area[k] = drained[sample[k]];
    halfWidth[k] = (RIVER.width / 2000) * Math.sqrt(area[k]);
  }
}

export function traceChannels(ground: BaseGround, materials: BaseMaterials, options: TracingOptions): Channels {
  const { drainage } = ground;
  const trunk = Math.min(options.spring, HEAD.area);
  const surface = new Float32Array(drainage.area.length);
  const channels = growTree(drainage, surface, findHeads(ground, materials, trunk, surface), trunk);
  setWidths(channels, drainage.area);
  placeLines(channels, drainage.lattice.width, options.key);
  setLevels(channels, ground, materials, surface, options);
  setFloors(channels, options);
  return channels;
}
