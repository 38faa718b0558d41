import { type AnyKind, choice } from './kinds.ts';
import type { PageState } from './page-state.ts';
import { kebabCase, PARAMETER_NAMES, PARAMETERS, type ParameterName, type Settings } from './parameters.ts';
import { PRESET_NAMES, PRESETS, type PresetName } from './presets.ts';
import { readStrokes } from './strokes/read.ts';
import { drawsSea, isSketch } from './strokes/stroke.ts';
import { strokesText } from './strokes/text.ts';

export const RECIPE_VERSION = 1;

/** Every parameter, plus the format version. */
export type Recipe = Settings & { readonly v: typeof RECIPE_VERSION };

/** Some of a recipe's parameters. A function that takes this can read no others. */
export type RecipePart<Name extends ParameterName> = Pick<Recipe, Name>;

/** Any parameters. Those left out come from `preset`, or else take their defaults. */
export type RecipeOptions = Partial<Recipe> & { readonly preset?: PresetName };

/** Names the file whose land a recipe reshapes. `id` comes from its heights; the oldest screenshots have none. */
export interface LandFile {
  readonly name: string;
  readonly id?: string;
}

export interface Reading {
  readonly recipe: Recipe;
  /** Without this file, the recipe does not give the land that it was made for. */
  readonly file?: LandFile;
  /** What a link or a screenshot from the page holds besides. */
  readonly page?: PageState;
  /** Only the values that were spelt out. */
  readonly given?: RecipeOptions;
  /** One sentence for each value that could not be used. */
  readonly problems: string[];
}

export const DEFAULT_RECIPE = Object.freeze({
  v: RECIPE_VERSION,
  ...Object.fromEntries(PARAMETER_NAMES.map((name) => [name, PARAMETERS[name].default])),
}) as Recipe;

const PRESET = choice('alps', PRESET_NAMES);
const NAME_BY_SPELLING = new Map<string, ParameterName>(
  PARAMETER_NAMES.flatMap((name) => [[name, name] as const, [kebabCase(name), name] as const]),
);

export function quote(value: unknown, longest = 40): string {
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return `“${text.length > longest ? `${text.slice(0, longest)}…` : text}”`;
}

export function describeWrongValue(name: string, value: unknown, kind: Pick<AnyKind, 'expected'>): string {
  return `${name} cannot be ${quote(value)}: it must be ${kind.expected}.`;
}

function describeWrongVersion(version: unknown): string {
  return Number(version) > RECIPE_VERSION
    ? `This recipe has version ${quote(version)}, from a newer Massif. This one reads version ${RECIPE_VERSION}, so the landscape may differ.`
    : `v cannot be ${quote(version)}: the recipe version must be ${RECIPE_VERSION}.`;
}

/** Applies every usable value and reports the others. Values may be text, as in a link. */
export function readRecipe(entries: Iterable<readonly [string, unknown]>): Reading {
  const problems: string[] = [];
  const given: Partial<Record<ParameterName, unknown>> = {};
  let preset: PresetName | undefined;
  for (const [spelling, input] of entries) {
    if (input === undefined) continue;
    const name = NAME_BY_SPELLING.get(spelling);
    if (name === 'strokes') {
      const { strokes, problem } = readStrokes(input);
      given.strokes = strokes;
      if (problem) problems.push(problem);
    } else if (name) {
      const value = PARAMETERS[name].read(input);
      if (value === undefined) problems.push(describeWrongValue(spelling, input, PARAMETERS[name]));
      else given[name] = value;
    } else if (spelling === 'preset') {
      const presetName = PRESET.read(input);
      if (presetName) preset = presetName;
      else problems.push(describeWrongValue(spelling, input, PRESET));
    } else if (spelling !== 'v') {
      problems.push(`There is no parameter ${quote(spelling)} (given ${quote(input)}).`);
    } else if (String(input) !== String(RECIPE_VERSION)) {
      problems.unshift(describeWrongVersion(input));
    }
  }
  const recipe = { ...DEFAULT_RECIPE, ...(preset && PRESETS[preset].settings), ...given } as Recipe;
  return { recipe, given: { ...given, ...(preset && { preset }) } as RecipeOptions, problems };
}

/** The strict form of `readRecipe`, for programs: any unusable value is a RangeError. */
export function resolveRecipe(options: RecipeOptions = {}): Recipe {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`Expected parameters such as { seed: 14 }, not ${quote(options)}.`);
  }
  const { recipe, problems } = readRecipe(Object.entries(options));
  if (problems.length > 0) throw new RangeError(problems.join(' '));
  return recipe;
}

/** A parameter's value as a link spells it. */
export function textOf(recipe: Recipe, name: ParameterName): string {
  return name === 'strokes' ? strokesText(recipe.strokes) : String(recipe[name]);
}

export function changedParameters(before: Recipe, after: Recipe): ParameterName[] {
  return PARAMETER_NAMES.filter((name) => before[name] !== after[name] && textOf(before, name) !== textOf(after, name));
}

export function needsNewHeights(before: Recipe, after: Recipe): boolean {
  return changedParameters(before, after).some((name) => PARAMETERS[name].affects === 'heights');
}

/** Whether the heights repeat: `wrap` is ignored by a generator that cannot. */
export function wraps(recipe: RecipePart<'wrap' | 'generator'>): boolean {
  return recipe.wrap && recipe.generator !== 'classic';
}

export function hasSketch({ strokes }: RecipePart<'strokes'>): boolean {
  return strokes.some(isSketch);
}

/** The map has no land but what is drawn. */
export function isOpenSea({ scale, sea }: RecipePart<'scale' | 'sea'>): boolean {
  return scale === 'fit' && sea === 1;
}

/** The share of the sea that came after the valleys were cut. */
export function floodedShare({ scale, sea, fjords }: RecipePart<'scale' | 'sea' | 'fjords'>): number {
  return scale === 'fit' && sea > 0 ? fjords : 0;
}

/** The parameters that change only the picture. */
export function lookOf(recipe: Partial<Recipe>): Partial<Recipe> {
  return Object.fromEntries(
    Object.entries(recipe).filter(([name]) => PARAMETERS[name as ParameterName]?.affects === 'picture'),
  );
}

/** The recipe asks for no sea, and draws none. */
export function isInland(recipe: RecipePart<'scale' | 'sea' | 'strokes'>): boolean {
  return recipe.scale === 'fit' && recipe.sea === 0 && !drawsSea(recipe);
}

/** The height of the lowest land: the coast, or the valley floor of a map with no sea. */
export function shoreOf(recipe: RecipePart<'scale' | 'sea' | 'strokes' | 'altitude'>): number {
  return isInland(recipe) ? recipe.altitude : 0;
}
