import { link, mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { viewOf } from '../../formats/codec.ts';
import { asciiJson } from '../../formats/metadata.ts';
import { pngChunks } from '../../formats/png/chunks.ts';
import { changedParameters, needsNewHeights, type Recipe, readRecipe } from '../../recipe/recipe.ts';
import { partialName, removeAbandoned, renameWhenFree, writeDurably } from '../files.ts';
import { layerExtension, type TileLayer } from './layers.ts';
import type { Tile } from './world.ts';

const MANIFEST = 'manifest.json';

export const TILE_FORMATS = ['png', 'r16', 'r32'] as const;

/** What decides the bytes of every tile. */
export interface Job {
  readonly recipe: Recipe;
  readonly tileSize: number;
  readonly format: (typeof TILE_FORMATS)[number];
  /** What 0 and 65535 stand for, if the user has fixed that. */
  readonly lowest?: number;
  readonly highest?: number;
  /** Written beside the heights. */
  readonly layers?: readonly TileLayer[];
}

export interface Manifest extends Job {
  /** Tiles along each side. */
  readonly tiles: number;
  /** Metres between samples. */
  readonly spacing: number;
  /** What 0 and 65535 stand for in a 16-bit tile: the world's lowest and highest points, unless they are fixed. */
  readonly min: number;
  readonly max: number;
  /** What 65535 stands for in the PNG of each layer that holds values. */
  readonly layerRanges?: Partial<Record<TileLayer, number>>;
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
    manifest.lowest === job.lowest &&
    manifest.highest === job.highest &&
    problems.length === 0 &&
    String(manifest.layers) === String(job.layers) &&
    // The look decides what some layers show.
    (job.layers ? changedParameters(recipe, job.recipe).length === 0 : !needsNewHeights(recipe, job.recipe));
  if (!same)
    throw new Error(
      'It holds tiles of another recipe, tile size, format, height range or set of layers. Choose another folder.',
    );
  return { ...manifest, recipe };
}

/** Shards may race to write it. The first one wins, and the others must agree with it. */
export async function claimFolder(folder: string, manifest: Manifest): Promise<Manifest> {
  const path = join(folder, MANIFEST);
  const partial = partialName(path);
  try {
    await writeDurably(partial, [Buffer.from(`${asciiJson(manifest, 2)}\n`)]);
    // A link fails if the name is taken. Some file systems have no links, and get a rename.
    await link(partial, path).catch((error: NodeJS.ErrnoException) =>
      error.code === 'EEXIST' ? undefined : renameWhenFree(partial, path),
    );
  } finally {
    await rm(partial, { force: true });
  }
  return (await readManifest(folder, manifest)) as Manifest;
}

async function isWhole(path: string, { tileSize }: Job): Promise<boolean> {
  try {
    if (!path.endsWith('png')) return (await stat(path)).size === tileSize * tileSize * (path.endsWith('r16') ? 2 : 4);
    const [header] = pngChunks(await readFile(path));
    return [0, 4].every((at) => viewOf(header.data).getUint32(at) === tileSize);
  } catch {
    return false;
  }
}

/** The tiles still to write, and how many of them are there but cut or damaged. What a killed run left is cleared away. */
export async function unfinished(
  folder: string,
  tiles: readonly Tile[],
  job: Job,
): Promise<{ missing: Tile[]; damaged: number }> {
  const names = new Set(await readdir(folder));
  await removeAbandoned(folder, [...names]);
  const extensions = [job.format, ...(job.layers ?? []).map((layer) => layerExtension(layer, job.format))];
  const missing: Tile[] = [];
  let damaged = 0;
  for (const tile of tiles) {
    const files = extensions.map((extension) => tileName(tile, extension));
    const present = files.filter((name) => names.has(name));
    const whole = await Promise.all(present.map((name) => isWhole(join(folder, name), job)));
    if (present.length < files.length || whole.includes(false)) missing.push(tile);
    if (whole.includes(false)) damaged++;
  }
  return { missing, damaged };
}
