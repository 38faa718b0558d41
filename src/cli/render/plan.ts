// Turns `render`'s arguments into its pictures, and refuses all wrong usage before a browser starts.
import { resolve } from 'node:path';
import { flag, wholeNumber } from '../../recipe/kinds.ts';
import { WINDOW_PICTURE } from '../../recipe/page-state.ts';
import { applies, type ParameterName } from '../../recipe/parameters.ts';
import { lookOf, quote } from '../../recipe/recipe.ts';
import { isPictureSize, PICTURE_LIMITS, PICTURE_SIDE } from '../../recipe/sizes.ts';
import type { ImportedLand } from '../../terrain/sources/file/imported-land.ts';
import type { RenderJob } from '../../worker/render-protocol.ts';
import { UsageError } from '../errors.ts';
import type { Flags } from '../flags.ts';
import { checkTargets } from '../outputs.ts';
import { reportIdle } from '../recipe-source.ts';
import { SEED_MARK, type Seed, withSeed } from './seeds.ts';
import { subjectOf } from './subject.ts';

const USUAL_SIZE = [1920, 1080] as const;

export const PICTURE_OPTIONS = {
  findView: {
    ...wholeNumber(0, 1, 1000),
    help: 'Finds a camera, light and weather: 1 for the best view, 2 for the next. Flags that you give win over them.',
  },
  width: {
    ...wholeNumber(USUAL_SIZE[0], PICTURE_SIDE.min, PICTURE_SIDE.max),
    help: 'In pixels. One side alone keeps the proportion.',
  },
  height: { ...wholeNumber(USUAL_SIZE[1], PICTURE_SIDE.min, PICTURE_SIDE.max), help: 'In pixels.' },
  samples: {
    ...wholeNumber(0, 1, 4096),
    help: 'Samples for each pixel, so that the picture repeats exactly. More than 64 add nothing. If left out, as many as fit in three seconds.',
  },
  transparent: { ...flag(false), help: 'Leaves out the background.' },
};

interface PictureFlags {
  readonly output: string;
  readonly from?: string;
  readonly seeds?: readonly Seed[];
  readonly findView?: number;
  readonly width?: number;
  readonly height?: number;
  readonly samples?: number;
  readonly transparent?: boolean;
}

export interface Plan {
  readonly land?: ImportedLand;
  readonly pictures: readonly { readonly path: string; readonly job: RenderJob }[];
}

function sidesOf({ width, height }: PictureFlags, usual: readonly [number, number] = USUAL_SIZE): [number, number] {
  const scale = width ? width / usual[0] : height ? height / usual[1] : 1;
  const scaled = (side: number): number => Math.max(PICTURE_SIDE.min, Math.round(scale * side));
  const sides: [number, number] = [width ?? scaled(usual[0]), height ?? scaled(usual[1])];
  if (!isPictureSize(...sides))
    throw new UsageError(`${sides.join(' × ')} is too large: a picture needs ${PICTURE_LIMITS}.`);
  return sides;
}

function checkNames({ output, seeds = [] }: PictureFlags): void {
  if (!/\.png$/i.test(output)) throw new UsageError(`${output}: A picture is a PNG, so its name must end in .png.`);
  if (seeds.length > 1 && !output.includes(SEED_MARK))
    throw new UsageError(
      `Each seed needs a file of its own. Put ${SEED_MARK} in the name, as in -o 'land-${SEED_MARK}.png'.`,
    );
  const owners = new Map<string, Seed>();
  for (const seed of seeds) {
    const path = withSeed(output, seed);
    // Windows and macOS take two names that differ in case for one.
    const key = resolve(path).toLowerCase();
    if (owners.has(key))
      throw new UsageError(`The seeds ${quote(owners.get(key))} and ${quote(seed)} would both be written to ${path}.`);
    owners.set(key, seed);
  }
}

export async function planPictures(paths: readonly string[], flags: Flags): Promise<Plan> {
  const { width: _, height: __, ...landFlags } = flags;
  const asked = flags as Flags & PictureFlags;
  checkNames(asked);
  // A large file takes long to read, so a size that no link could change is checked first.
  if (asked.width && asked.height) sidesOf(asked);
  const { recipe, land, page: { picture = WINDOW_PICTURE, afterLesson } = {} } = await subjectOf(paths, landFlags);
  const [width, height] = sidesOf(asked, picture.size);
  const { output, from, findView, samples, seeds = [recipe.seed], transparent = picture.transparent } = asked;
  if (asked.seeds && !applies('seed', recipe, land !== undefined))
    reportIdle('seeds', 'on the land with these settings');
  const kept = lookOf(flags);
  // A found view may give an effect to a flag that has none without it.
  for (const name of findView ? [] : (Object.keys(kept) as ParameterName[]))
    if (!applies(name, recipe, land !== undefined)) reportIdle(name, 'with these settings');
  const view = findView ? { rank: findView, kept } : undefined;
  const job = { view, afterLesson, width, height, transparent, best: picture.best, samples };
  const pictures = seeds.map((seed) => ({
    path: withSeed(output, seed),
    job: { ...job, recipe: { ...recipe, seed } },
  }));
  await checkTargets(
    pictures.map(({ path }) => path),
    from === undefined ? paths : [...paths, from],
  );
  return { land, pictures };
}
