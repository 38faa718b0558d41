import type { Recipe } from '../recipe/recipe.ts';
import type { Composition } from './composition.ts';

export type Span = readonly [least: number, most: number];

export interface ViewKind {
  /** What lies under the eye. */
  readonly over: 'water' | 'anything';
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
  readonly weather: Pick<Recipe, 'clouds' | 'calm' | 'haze' | 'exposure'>;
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
    altitude: [0, 0.14],
    distance: [2.5, 8],
    lens: [0.28, 0.5],
    sky: 0.3,
    sunAside: [80, 135],
    sunElevation: [4.5, 30],
    weather: { clouds: 0.27, calm: 0.85, haze: 0.22, exposure: 0.3 },
    merit: ({ water, shores, prominence }) =>
      2.9 * within(water, [0.24, 0.38], 0.08) * rising(prominence, 0.24, 0.2) * rising(shores, 2, 0.5),
  },
  coast: {
    over: 'anything',
    altitude: [0.3, 1],
    distance: [3, 7],
    lens: [0.28, 0.42],
    sky: 0.26,
    sunAside: [80, 130],
    sunElevation: [4, 30],
    weather: { clouds: 0.25, calm: 0.55, haze: 0.18, exposure: 0.25 },
    merit: ({ water, shores, prominence }) =>
      2.5 * within(water, [0.14, 0.38], 0.05) * rising(shores, 2.5, 0.1) * rising(prominence, 0.16, 0.25),
  },
  valley: {
    over: 'anything',
    altitude: [0.1, 0.55],
    distance: [2.5, 7],
    lens: [0.28, 0.45],
    sky: 0.27,
    sunAside: [70, 125],
    sunElevation: [4, 22],
    weather: { clouds: 0.25, calm: 0.7, haze: 0.2, exposure: 0.3 },
    merit: ({ water, prominence, bedded }) =>
      1.45 * (1 + 6 * bedded) * rising(water, 0.08, 0.75) * rising(prominence, 0.2, 0.12),
  },
  range: {
    over: 'anything',
    altitude: [0.55, 1.4],
    distance: [3, 8],
    lens: [0.22, 0.4],
    sky: 0.3,
    sunAside: [60, 115],
    sunElevation: [2.8, 5],
    weather: { clouds: 0.25, calm: 0.6, haze: 0.14, exposure: 0.35 },
    merit: ({ water, prominence, ridges, bedded }) =>
      (0.85 + 2 * bedded) * rising(water, 0.1, 0.85) * rising(prominence, 0.08, 0.55) * rising(ridges, 2, 0.6),
  },
  cloudSea: {
    over: 'anything',
    altitude: [0.5, 1.3],
    distance: [3, 9],
    lens: [0.18, 0.34],
    sky: 0.32,
    sunAside: [55, 115],
    sunElevation: [2, 3.8],
    weather: { clouds: 0.21, calm: 0.5, haze: 0.13, exposure: 0.3 },
    fog: { most: 0.7, depth: 0.44 },
    merit: ({ fog, shores, prominence }) =>
      2.9 * within(fog, [0.2, 0.36], 0.06) * rising(shores, 3.2, 0.1) * rising(prominence, 0.14, 0.3),
  },
  sunrise: {
    over: 'anything',
    altitude: [0.7, 1.6],
    distance: [3, 9],
    lens: [0.26, 0.38],
    sky: 0.42,
    sunAside: [10, 19],
    sunElevation: [1.7, 2.4],
    weather: { clouds: 0.27, calm: 0.5, haze: 0.1, exposure: 0.3 },
    fog: { most: 0.9, depth: 0.6 },
    merit: ({ fog, gap, shores, bedded, prominence }) =>
      1.7 *
      rising(prominence, 0.1, 0.4) *
      Math.exp(-5 * bedded) *
      within(gap, [-1, 0.005], 0.02) *
      within(fog, [0.3, 0.42], 0.04) *
      rising(shores, 3.2, 0.1),
  },
  sunset: {
    over: 'water',
    altitude: [0, 0.25],
    distance: [3.5, 9],
    lens: [0.28, 0.42],
    sky: 0.5,
    sunAside: [12, 21],
    sunElevation: [1.2, 2.2],
    weather: { clouds: 0.27, calm: 0.62, haze: 0.1, exposure: 0.45 },
    merit: ({ water, gap, prominence }) =>
      1.7 * within(gap, [-1, 0.005], 0.02) * within(water, [0.25, 0.4], 0.08) * rising(prominence, 0.2, 0.1),
  },
} as const satisfies Record<string, ViewKind>;

export type ViewKindName = keyof typeof VIEW_KINDS;
