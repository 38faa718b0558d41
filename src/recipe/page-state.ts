// What a link from the page holds besides the recipe that it shows. Programs that only build land pass it over.
import { flag } from './kinds.ts';
import { kebabCase, type ParameterName } from './parameters.ts';
import { DEFAULT_RECIPE, describeWrongValue, lookOf, type Recipe, readRecipe, textOf } from './recipe.ts';
import { isPictureSize, PICTURE_LIMITS } from './sizes.ts';

/** What Screenshot saves. */
export interface PictureSettings {
  /** In pixels. Without it, the picture is the window. */
  readonly size?: readonly [width: number, height: number];
  readonly transparent: boolean;
  readonly best: boolean;
}

export const WINDOW_PICTURE: PictureSettings = { transparent: false, best: false };

export interface PageState {
  readonly picture?: PictureSettings;
  /** While the link shows a lesson: the landscape's own values, where the lesson's copy has others. */
  readonly afterLesson?: Partial<Recipe>;
}

const AFTER = 'after-';
const PICTURE_FLAGS = ['transparent', 'best'] as const;

/** The parameters of which a lesson has its own copy. */
export function lessonPartOf(recipe: Recipe): Partial<Recipe> {
  return { ...lookOf(recipe), generator: recipe.generator };
}

const AFTER_NAMES = new Map(
  (Object.keys(lessonPartOf(DEFAULT_RECIPE)) as ParameterName[]).map((name) => [AFTER + kebabCase(name), name]),
);

export function isPageKey(key: string): boolean {
  return AFTER_NAMES.has(key) || key === 'picture' || PICTURE_FLAGS.some((name) => key === `picture-${name}`);
}

export function pagePairs({ picture = WINDOW_PICTURE, afterLesson = {} }: PageState): [string, string][] {
  const after = [...AFTER_NAMES].filter(([, name]) => name in afterLesson);
  return [
    ...after.map(([key, name]): [string, string] => [key, textOf(afterLesson as Recipe, name)]),
    ...(picture.size ? [['picture', picture.size.join('x')] as [string, string]] : []),
    ...PICTURE_FLAGS.filter((name) => picture[name]).map((name): [string, string] => [`picture-${name}`, 'true']),
  ];
}

function readPicture(pairs: URLSearchParams, problems: string[]): PictureSettings {
  const text = pairs.get('picture');
  const [width, height] =
    /^(\d+)[x×](\d+)$/
      .exec(text ?? '')
      ?.slice(1)
      .map(Number) ?? [];
  const fits = isPictureSize(width, height);
  if (text !== null && !fits)
    problems.push(
      describeWrongValue('picture', text, { expected: `a size such as 1920x1080, with ${PICTURE_LIMITS}` }),
    );
  const [transparent, best] = PICTURE_FLAGS.map((name) => {
    const [key, kind] = [`picture-${name}`, flag(false)];
    const value = kind.read(pairs.get(key) ?? false);
    if (value === undefined) problems.push(describeWrongValue(key, pairs.get(key), kind));
    return value ?? false;
  });
  return { size: fits ? [width, height] : undefined, transparent, best };
}

function readAfterLesson(pairs: URLSearchParams, problems: string[]): Partial<Recipe> | undefined {
  const values = [...AFTER_NAMES].flatMap(([key, name]) => {
    if (!pairs.has(key)) return [];
    const reading = readRecipe([[kebabCase(name), pairs.get(key)]]);
    problems.push(...reading.problems.map((problem) => AFTER + problem));
    return reading.problems.length > 0 ? [] : [[name, reading.recipe[name]]];
  });
  return values.length > 0 ? Object.fromEntries(values) : undefined;
}

/** Adds a sentence to `problems` for each value that cannot be used. */
export function readPageState(pairs: URLSearchParams, problems: string[]): PageState | undefined {
  if (![...pairs.keys()].some(isPageKey)) return undefined;
  return { picture: readPicture(pairs, problems), afterLesson: readAfterLesson(pairs, problems) };
}
