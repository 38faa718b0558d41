import { link, mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { asciiJson } from '../../formats/metadata.ts';
import { needsNewHeights, type Recipe, readRecipe } from '../../recipe/recipe.ts';
import { PARTIAL_SUFFIX, partialName, renameWhenFree, writeDurably } from '../files.ts';
import type { Tile } from './world.ts';

const MANIFEST = 'manifest.json';

export const TILE_FORMATS = ['png', 'r16', 'r32'] as const;

/** What decides the bytes of every tile. */
export interface Job {
  readonly recipe: Recipe;
  readonly tileSize: number;
  readonly format: (typeof TILE_FORMATS)[number];
}

export interface Manifest extends Job {
  /** Tiles along each side. */
  readonly tiles: number;
  /** Metres between samples. */
  readonly spacing: number;
  /** The world's lowest and highest points, which are 0 and 65535 in a 16-bit tile. */
  readonly min: number;
  readonly max: number;
}

export function tileName({ x, y }: Tile, format: string): string {
  return `tile_x${x}_y${y}.${format}`;
}

/** The folder's manifest, if it has one for this job. A folder from any other job is refused. */
export async function readManifest(folder: string, job: Job): Promise<Manifest | undefined> {
  await mkdir(folder, { recursive: true });
  // Listed first: a shard writes the manifest before any tile, so tiles seen here must have one.
  const names = await readdir(folder);
  const text = await readFile(join(folder, MANIFEST), 'utf8').catch(() => undefined);
  if (text === undefined) {
    if (names.some((name) => /^tile_x\d+_y\d+\./.test(name)))
      throw new Error(`It holds tiles but no ${MANIFEST}. Choose another folder.`);
    return undefined;
  }
  const manifest = (await Promise.resolve(text)
    .then(JSON.parse)
    .catch(() => undefined)) as Manifest | undefined;
  const { recipe, problems } = readRecipe(Object.entries(manifest?.recipe ?? {}));
  const same =
    manifest?.tileSize === job.tileSize &&
    manifest.format === job.format &&
    problems.length === 0 &&
    !needsNewHeights(recipe, job.recipe);
  if (!same) throw new Error('It holds tiles of another recipe, tile size or format. Choose another folder.');
  return { ...manifest, recipe };
}

/** Shards may race to write it. The first one wins, and the others must agree with it. */
export async function claimFolder(folder: string, manifest: Manifest): Promise<Manifest> {
  const path = join(folder, MANIFEST);
  const partial = partialName(path);
  await writeDurably(partial, `${asciiJson(manifest, 2)}\n`);
  // A link fails if the name is taken. Some file systems have no links, and get a rename.
  await link(partial, path).catch((error: NodeJS.ErrnoException) =>
    error.code === 'EEXIST' ? undefined : renameWhenFree(partial, path),
  );
  await rm(partial, { force: true });
  return (await readManifest(folder, manifest)) as Manifest;
}

/** The tiles still to write. What a killed run left of these is cleared away; other shards' files are not touched. */
export async function unfinished(folder: string, tiles: readonly Tile[], format: string): Promise<Tile[]> {
  const names = new Set(await readdir(folder));
  const ours = new Set(tiles.map((tile) => tileName(tile, format)));
  const leftovers = [...names].filter(
    (name) => name.endsWith(PARTIAL_SUFFIX) && ours.has(name.split('.').slice(1, 3).join('.')),
  );
  for (const name of leftovers) await rm(join(folder, name), { force: true });
  return tiles.filter((tile) => !names.has(tileName(tile, format)));
}
