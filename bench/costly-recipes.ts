// Legal recipes that are made to cost as much as they can, for the benchmark's search and for the tests.
import type { RecipeOptions, Stroke } from 'massif';
import { PARAMETER_NAMES, PARAMETERS } from '../src/recipe/parameters.ts';
import { MAX_POINTS, MAX_STROKES, TOOLS } from '../src/recipe/strokes/stroke.ts';

type Point = Stroke['points'][number];
/** Gives numbers from 0 up to 1. */
export type Random = () => number;

export function seededRandom(seed: number): Random {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Each gives a stroke's n-th point. */
const PATHS = {
  /** From one corner of the legal square to the other, across the map. */
  zigzag: (n, random) => (n % 2 ? [5 - random(), 5 - random()] : [random() - 1, random() - 1]),
  offMap: (n, random) => [n % 2 ? 5 : -1, 4 + random()],
  scribble: (_, random) => [random(), random()],
  cluster: (_, random) => [0.5 + random() / 500, 0.5 + random() / 500],
  circles: (n, random) => [0.5 + (0.4 + random() / 20) * Math.cos(n / 3), 0.5 + 0.45 * Math.sin(n / 3)],
} satisfies Record<string, (n: number, random: Random) => Point>;

/** What the search varies. */
export const TRAITS = {
  tool: [...TOOLS, 'mixed'],
  path: Object.keys(PATHS) as (keyof typeof PATHS)[],
  strokes: [1, 50, MAX_STROKES],
  radius: [0.0001, 0.004, 0.05, 1],
  wrap: [false, true],
  model: ['none', 'uplift', 'rivers'],
  /** The seed of the other parameters, each of which is at its default or at an end of its range. */
  settings: [0, 1, 2, 3, 4, 5, 6, 7],
} as const;

export type Traits = { readonly [Name in keyof typeof TRAITS]: (typeof TRAITS)[Name][number] };

function oneOf<Value>(values: readonly Value[], random: Random): Value {
  return values[Math.floor(random() * values.length)];
}

export function randomTraits(random: Random): Traits {
  return Object.fromEntries(
    Object.entries(TRAITS).map(([name, values]) => [name, oneOf<unknown>(values, random)]),
  ) as Traits;
}

export function mutated(traits: Traits, random: Random): Traits {
  const name = oneOf(Object.keys(TRAITS) as (keyof Traits)[], random);
  const others = (TRAITS[name] as readonly unknown[]).filter((value) => value !== traits[name]);
  return { ...traits, [name]: oneOf(others, random) };
}

function extremeSettings(seed: number): RecipeOptions {
  const random = seededRandom(2 ** 20 * seed);
  const entries = PARAMETER_NAMES.flatMap((name) => {
    const kind = PARAMETERS[name];
    if (seed === 0 || kind.affects !== 'heights') return [];
    const values = kind.kind === 'number' ? [kind.min, kind.max] : kind.kind === 'choice' ? kind.options : [];
    return [[name, oneOf<unknown>([kind.default, ...values], random)]];
  });
  return Object.fromEntries(entries);
}

/** At size 1025. With a `share` of 1 it has as many points as a drawing may. */
export function costlyRecipe(
  { tool, path, strokes: most, radius, wrap, model, settings }: Traits,
  share = 1,
): RecipeOptions {
  const random = seededRandom(1);
  const count = Math.ceil(most * share);
  const strokes = Array.from({ length: count }, (_, n): Stroke => {
    const name = tool === 'mixed' ? TOOLS[n % TOOLS.length] : tool;
    const points = Array.from({ length: Math.floor((MAX_POINTS * share) / count) }, (_, k) => PATHS[path](k, random));
    return { tool: name, radius, strength: 0.8, points, ...(name === 'road' && { grade: 0.05 }) };
  });
  const erosion = model === 'none' ? { erosion: 0 } : { erosion: 1, erosionModel: model };
  return { ...extremeSettings(settings), size: 1025, wrap, ...erosion, strokes };
}
