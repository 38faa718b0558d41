import type { Composition } from './composition.ts';

export type Span = readonly [least: number, most: number];

export interface ViewKind {
  /** What lies under the eye. */
  readonly over: 'water' | 'anything';
  /** The share of the map that must be water. */
  readonly leastWater?: number;
  /** The eye's height above the lowest surface, as a share of the land's height. Over water it is above that water. */
  readonly altitude: Span;
  /** From the eye to the peak that it first looks at, in heights of the land. */
  readonly distance: Span;
  readonly lens: Span;
  /** The share of the picture that the sky should take. */
  readonly sky: number;
  /** The sun's azimuth to either side of the heading, and its elevation, in degrees. */
  readonly sunAside: Span;
  readonly sunElevation: Span;
  /** The seed chooses within these. */
  readonly clouds: Span;
  readonly haze: Span;
  readonly calm: number;
  /** The most `fog`, and the share of the land's height that it may rise to. A plateau's would otherwise fill every gorge. */
  readonly fog?: { readonly most: number; readonly depth: number };
  /** What this kind looks for, besides what every picture needs. About 1 is good. */
  merit(composition: Composition): number;
}

/** 1 within a span, falling away outside it by half in this distance. */
export function within(value: number, [least, most]: Span, slack: number): number {
  const outside = Math.max(0, least - value, value - most) / slack;
  return 1 / (1 + outside * outside);
}

/** Grows from a floor at 0 towards 1, and has most of that at `enough`. */
export function rising(value: number, enough: number, floor: number): number {
  return 1 - (1 - floor) * Math.exp((-1.5 * value) / enough);
}

export const VIEW_KINDS = {
  water: {
    over: 'water',
    leastWater: 0.001,
    altitude: [0, 0.14],
    distance: [2.5, 10],
    lens: [0.26, 0.5],
    sky: 0.3,
    sunAside: [88, 122],
    sunElevation: [1.5, 22],
    clouds: [0.18, 0.28],
    haze: [0.08, 0.18],
    calm: 0.92,
    merit: ({ water, shores, winding, prominence, forest }) =>
      5.6 *
      rising(winding, 0.06, 0.45) *
      within(forest, [0, 0.2], 0.1) *
      within(water, [0.22, 0.33], 0.07) *
      rising(prominence, 0.26, 0.1) *
      rising(shores, 2.4, 0.2),
  },
  coast: {
    over: 'anything',
    leastWater: 0.03,
    altitude: [0.3, 1.3],
    distance: [3, 9],
    lens: [0.28, 0.42],
    sky: 0.26,
    sunAside: [80, 130],
    sunElevation: [7, 40],
    clouds: [0.14, 0.24],
    haze: [0.12, 0.2],
    calm: 0.5,
    merit: ({ water, shores, prominence }) =>
      1.9 * within(water, [0.18, 0.34], 0.05) * within(shores, [2.2, 99], 0.7) * rising(prominence, 0.16, 0.25),
  },
  valley: {
    over: 'anything',
    altitude: [0.1, 0.8],
    distance: [2.5, 7],
    lens: [0.28, 0.45],
    sky: 0.27,
    sunAside: [70, 125],
    sunElevation: [3, 16],
    clouds: [0.14, 0.25],
    haze: [0.22, 0.33],
    calm: 0.7,
    merit: ({ water, prominence, ridges, bedded, valleyFloor }) =>
      1.7 *
      within(water, [0, 0.12], 0.12) *
      rising(ridges, 1.8, 0.25) *
      rising(valleyFloor, 0.12, 0.2) *
      rising(prominence + bedded, 0.2, 0.12),
  },
  range: {
    over: 'anything',
    altitude: [0.55, 1.4],
    distance: [3, 8],
    lens: [0.22, 0.4],
    sky: 0.3,
    sunAside: [60, 115],
    sunElevation: [1.2, 6],
    clouds: [0.12, 0.25],
    haze: [0.22, 0.34],
    calm: 0.6,
    merit: ({ water, prominence, ridges, bedded, valleyFloor }) =>
      1.25 *
      rising(water + valleyFloor, 0.12, 0.3) *
      rising(prominence + bedded, 0.08, 0.45) *
      rising(ridges, 2.2, 0.25),
  },
  cloudSea: {
    over: 'anything',
    altitude: [0.5, 1.3],
    distance: [3, 9],
    lens: [0.15, 0.32],
    sky: 0.32,
    sunAside: [55, 110],
    sunElevation: [1, 4.8],
    clouds: [0.04, 0.2],
    haze: [0.08, 0.2],
    calm: 0.5,
    fog: { most: 0.78, depth: 0.46 },
    merit: ({ fog, shores, prominence, bedded }) =>
      3 * within(fog, [0.26, 0.4], 0.06) * rising(shores, 3.2, 0.1) * rising(prominence + 0.3 * bedded, 0.2, 0.08),
  },
  sunrise: {
    over: 'anything',
    altitude: [0.7, 1.3],
    distance: [3, 9],
    lens: [0.26, 0.38],
    sky: 0.42,
    sunAside: [10, 19],
    sunElevation: [1.3, 3],
    clouds: [0.12, 0.25],
    haze: [0.16, 0.3],
    calm: 0.5,
    fog: { most: 0.9, depth: 0.6 },
    merit: ({ sky, fog, gap, shores, bedded, prominence, blurred }) =>
      2.1 *
      within(1 - sky - fog, [0, 0.15], 0.05) *
      Math.exp(-12 * blurred) *
      rising(prominence, 0.1, 0.5) *
      Math.exp(-5 * bedded) *
      within(gap, [-1, 0.005], 0.02) *
      within(fog, [0.34, 0.46], 0.04) *
      rising(shores, 3.2, 0.1),
  },
  sunset: {
    over: 'water',
    leastWater: 0.001,
    altitude: [0, 0.25],
    distance: [5, 14],
    lens: [0.28, 0.42],
    sky: 0.5,
    sunAside: [12, 21],
    sunElevation: [1.1, 3.4],
    clouds: [0.18, 0.27],
    haze: [0.13, 0.26],
    calm: 0.42,
    merit: ({ sky, water, gap, prominence }) =>
      1.4 *
      within(gap, [-1, 0.005], 0.02) *
      within(water, [0.28, 0.42], 0.05) *
      within(1 - sky - water, [0.08, 0.17], 0.05) *
      rising(prominence, 0.14, 0.1),
  },
} as const satisfies Record<string, ViewKind>;

export type ViewKindName = keyof typeof VIEW_KINDS;
