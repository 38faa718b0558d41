import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { joinBytes } from '../../formats/codec.ts';
import { heightPng } from '../../formats/png/write.ts';
import { bytesOf, quantise } from '../../formats/quantise.ts';
import { rangeOf } from '../../terrain/raster/grid.ts';
import { cropTerrain, type Terrain } from '../../terrain/terrain.ts';
import { writeWhole } from '../files.ts';
import { type Manifest, tileName } from './folder.ts';
import { encodeLayer, LAYER_MARGIN, layerExtension } from './layers.ts';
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

function bytesFor(tile: Tile, { heights: grid, spacingX, spacingY }: Terrain): Uint8Array {
  const { width, height, values: heights } = grid;
  if (manifest.format === 'r32') return bytesOf(heights);
  const { min, max } = rangeOf(heights);
  if ((min < manifest.min && manifest.lowest === undefined) || (max > manifest.max && manifest.highest === undefined))
    throw new Error(`${tileName(tile, manifest.format)} leaves the manifest’s height range. Use --format r32.`);
  return manifest.format === 'r16'
    ? bytesOf(quantise(heights, manifest))
    : joinBytes([...heightPng({ width, height, heights, spacingX, spacingY }, manifest)]);
}

async function writeTile(tile: Tile): Promise<void> {
  const { layers, format } = manifest;
  const region = world.regionOf(tile);
  const terrain = layers ? world.surrounded(region, LAYER_MARGIN) : world.region(region);
  for (const layer of layers ?? [])
    await writeWhole(
      join(folder, tileName(tile, layerExtension(layer, format))),
      encodeLayer(terrain, region, layer, manifest),
    );
  await writeWhole(join(folder, tileName(tile, format)), [bytesFor(tile, cropTerrain(terrain, region))]);
}

for (let n = Atomics.add(cursor, 0, 1); n < tiles.length; n = Atomics.add(cursor, 0, 1)) {
  await writeTile(tiles[n]);
  parentPort?.postMessage(n);
}
