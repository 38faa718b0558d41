// The earlier release that today's code is raced against. A run builds it once, from git, with today's packages.
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Recipe, RecipeOptions } from 'massif';
import { makeScratchFolder } from './processes.ts';

export const RELEASE = '3aa40af';

const BUILD_STEPS = [
  'scripts/build-kernel.js',
  'scripts/build-epsg.js',
  'node_modules/vite/bin/vite.js build --logLevel error',
  'node_modules/typescript/bin/tsc -p tsconfig.lib.json --noCheck --declaration false',
];

/** The parts that this process starts afterwards find the build through the environment. */
export function buildRelease(): void {
  const folder = makeScratchFolder();
  const archive = execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  for (const step of BUILD_STEPS) execFileSync(process.execPath, step.split(' '), { cwd: folder });
  process.env.MASSIF_BENCH_RELEASE = folder;
}

export function releaseFolder(): string {
  const folder = process.env.MASSIF_BENCH_RELEASE;
  if (!folder) throw new Error(`${RELEASE} is not built. Start this part with “npm run bench”.`);
  return folder;
}

export function importReleased<Module>(path: string): Promise<Module> {
  return import(pathToFileURL(join(releaseFolder(), 'dist/lib', path)).href);
}

/** Presets may improve, so both sides of a race are given the values that the release has for them. */
export async function releasedRecipe(options: RecipeOptions): Promise<Recipe> {
  const { resolveRecipe } = await importReleased<{ resolveRecipe(options: RecipeOptions): Recipe }>('recipe/recipe.js');
  return resolveRecipe(options);
}

/** The same as the fragment of a link. */
export async function releasedLink(options: RecipeOptions): Promise<string> {
  const { toFragment } = await importReleased<{ toFragment(recipe: Recipe): string }>('recipe/link.js');
  return toFragment(await releasedRecipe(options));
}
