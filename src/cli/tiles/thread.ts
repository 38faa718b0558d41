import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { joinBytes } from '../../formats/codec.ts';
import { heightPng } from '../../formats/png/write.ts';
import { bytesOf, quantise } from '../../formats/quantise.ts';
import { rangeOf } from '../../terrain/raster/grid.ts';
import { writeWhole } from '../files.ts';
import { type Manifest, tileName } from './folder.ts';
import { type Tile, World, type WorldData } from './world.ts';

export interface ThreadData {
  readonly world: WorldData;
  readonly manifest: Manifest;
  readonly folder: string;
  readonly tiles: readonly Tile[];
  /** The next tile that no thread has taken. */
  readonly cursor: Int32Array;
}

const { world: worldData, manifest, folder, tiles, cursor } = workerData as ThreadData;
const world = new World(worldData);

function bytesFor(tile: Tile): Uint8Array {
  const { heights: grid, spacingX, spacingY } = world.tile(tile);
  const { width, height, values: heights } = grid;
  if (manifest.format === 'r32') return bytesOf(heights);
  const { min, max } = rangeOf(heights);
  if ((min < manifest.min && manifest.lowest === undefined) || (max > manifest.max && manifest.highest === undefined))
    throw new Error(`${tileName(tile, manifest.format)} leaves the manifest’s height range. Use --format r32.`);
  return manifest.format === 'r16'
    ? bytesOf(quantise(heights, manifest))
    : joinBytes([...heightPng({ width, height, heights, spacingX, spacingY }, manifest)]);
}

for (let n = Atomics.add(cursor, 0, 1); n < tiles.length; n = Atomics.add(cursor, 0, 1)) {
  await writeWhole(join(folder, tileName(tiles[n], manifest.format)), [bytesFor(tiles[n])]);
  parentPort?.postMessage(n);
}
