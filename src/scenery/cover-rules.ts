import { smoothstep01 } from '../terrain/math/exact-math.ts';

// The one set of rules for what covers the ground. Exports and trees evaluate this table, and the shaders' version is
// written from it by src/render/gpu/cover-rules-glsl.ts.

/** The slope that fills a byte of `Cover`. */
export const STEEPEST = 2;

/** What is known of a spot. */
export const MEASURES = [
  // As in `Cover`. Hollowness runs from −1 to 1, and the slope is rise over run.
  'bare',
  'snowRank',
  'forestRank',
  'trough',
  'river',
  'moisture',
  'hollow',
  'slope',
  'road',
  'flattened',
  'cleared',
  // As in `CoverThresholds`: the same all over the map.
  'snowEdge',
  'forestEdge',
  'snowfall',
  // 0 on the shore and 1 on the summit.
  'altitude',
  // As a share of the relief.
  'aboveSea',
  // In metres.
  'aboveWater',
  'aboveTrees',
] as const;
export type Measure = (typeof MEASURES)[number];
type Measures = Record<Measure, number>;

/** A condition on a weighted sum of measures. It is not met at all at `from`, and wholly met at `to`. */
export interface Ramp {
  readonly weights: Partial<Measures>;
  readonly from: number;
  readonly to: number;
}

const ramp = (weights: Partial<Measures>, from: number, to: number): Ramp => ({ weights, from, to });

const PAST_SNOW_EDGE = { snowRank: 1, snowEdge: -1 };
/** Ice flows down the troughs, to well below the snow. */
const PAST_ICE_EDGE = { ...PAST_SNOW_EDGE, trough: 0.3 };
const OFF_ROADS = ramp({ road: 1 }, 1, 0);

/** A material covers a spot as far as all its conditions are met. Each lies over those before it, and all over turf. */
export const COVER_RULES = {
  scree: [ramp({ bare: 1, trough: 0.1, altitude: 0.25 }, 0.48, 0.66), ramp({ altitude: 1 }, 0.3, 0.6)],
  gravel: [ramp({ river: 1 }, 0.3, 0.44)],
  shingle: [ramp({ aboveWater: 1 }, 1.3, 0.9)],
  beach: [ramp({ aboveSea: 1 }, 0.005, 0.003), ramp({ slope: 1 }, 0.6, 0.25)],
  rock: [ramp({ bare: 1 }, 0.45, 0.51), ramp({ flattened: 1 }, 1, 0)],
  forest: [
    ramp({ forestRank: 1, forestEdge: -1 }, -0.11, 0.11),
    ramp({ bare: 1 }, 0.56, 0.4),
    ramp({ river: 1 }, 0.42, 0.22),
    ramp({ aboveSea: 1 }, 0.003, 0.006),
    ramp({ aboveWater: 1 }, 1, 2),
    ramp({ aboveTrees: 1, moisture: -200 }, 0, -250),
    ramp({ cleared: 1 }, 0.6, 0.1),
    ramp(PAST_SNOW_EDGE, 0, -0.06),
    // Trees keep their distance from the ice.
    ramp({ ...PAST_ICE_EDGE, snowfall: 0.1 }, 0.1, 0.04),
  ],
  ice: [
    ramp(PAST_ICE_EDGE, 0.07, 0.08),
    ramp({ trough: 1, bare: -0.7 }, 0.26, 0.3),
    ramp({ snowfall: 1 }, 0.06, 0.12),
    OFF_ROADS,
  ],
  snow: [
    ramp(PAST_SNOW_EDGE, -0.008, 0.008),
    // Cliffs shed it, less so in gullies and high up.
    ramp({ slope: 1, hollow: -0.25, altitude: -0.35 }, 0.76, 0.66),
    OFF_ROADS,
  ],
  road: [ramp({ road: 1 }, 0.35, 0.65)],
} satisfies Record<string, Ramp[]>;

export type Material = keyof typeof COVER_RULES;
export const MATERIALS = Object.keys(COVER_RULES) as Material[];

// The table again as flat arrays, since a texture evaluates it for millions of samples.
const RAMPS: readonly Ramp[] = MATERIALS.flatMap((material) => COVER_RULES[material]);
const TERMS = RAMPS.flatMap(({ weights, from, to }) =>
  Object.entries(weights).map(([name, weight]) => ({ name: name as Measure, factor: weight / (to - from) })),
);
const PLACES = Uint8Array.from(TERMS, ({ name }) => MEASURES.indexOf(name));
const FACTORS = Float64Array.from(TERMS, ({ factor }) => factor);
const OFFSETS = Float64Array.from(RAMPS, ({ from, to }) => -from / (to - from));
const FIRST_RAMPS = startsOf(MATERIALS.map((material) => COVER_RULES[material].length));
const FIRST_TERMS = startsOf(RAMPS.map(({ weights }) => Object.keys(weights).length));

/** Where each of some lists starts when they are joined, and where the last one ends. */
function startsOf(lengths: readonly number[]): Uint8Array {
  const starts = new Uint8Array(lengths.length + 1);
  for (const [n, length] of lengths.entries()) starts[n + 1] = starts[n] + length;
  return starts;
}

/** The share of a spot that the material at an index of `MATERIALS` covers. The measures are in the order of `MEASURES`. */
export function shareOf(material: number, measures: Float64Array): number {
  let share = 1;
  for (let n = FIRST_RAMPS[material], last = FIRST_RAMPS[material + 1]; n < last; n++) {
    let sum = OFFSETS[n];
    for (let at = FIRST_TERMS[n], end = FIRST_TERMS[n + 1]; at < end; at++) sum += FACTORS[at] * measures[PLACES[at]];
    if (sum <= 0) return 0;
    if (sum < 1) share *= smoothstep01(sum);
  }
  return share;
}

export const SHARE_OF = Object.fromEntries(
  MATERIALS.map((material, index) => [material, (measures: Float64Array): number => shareOf(index, measures)]),
) as Record<Material, (measures: Float64Array) => number>;
