import { existsSync, readdirSync } from 'node:fs';
import { generate } from 'massif';
import { encode } from 'massif/formats';
import { expect } from 'vitest';
import { sameBytes } from '../terrain/helpers.ts';
import { useScratch } from './helpers.ts';

/** A scratch folder, and checks of the tiles that are written into it. */
export function useTiles() {
  const scratch = useScratch();
  const { massifInProcess: massif, path, read, floats } = scratch;
  const tilesIn = (name) =>
    existsSync(path(name)) ? readdirSync(path(name)).filter((file) => file.startsWith('tile_')) : [];

  function expectStitched(name, whole, size, readTile) {
    const { tiles, tileSize, format } = JSON.parse(read(`${name}/manifest.json`));
    expect([tilesIn(name).length, tiles * (tileSize - 1) + 1]).toEqual([tiles * tiles, size]);
    for (let n = 0; n < tiles * tiles; n++) {
      const [x, y] = [n % tiles, Math.floor(n / tiles)];
      const tile = readTile(`${name}/tile_x${x}_y${y}.${format}`);
      const rows = Array.from({ length: tileSize }, (_, row) => {
        const start = (y * (tileSize - 1) + row) * size + x * (tileSize - 1);
        return sameBytes(tile.subarray(row * tileSize, (row + 1) * tileSize), whole.subarray(start, start + tileSize));
      });
      expect(rows).not.toContain(false);
    }
  }

  async function expectTilesToStitch(options) {
    const { preset, size, erosion, strokes } = options;
    const more = [...(erosion === 0 ? ['--erosion', '0'] : []), '--strokes', JSON.stringify(strokes)];
    const line = `tiles --preset ${preset} --size ${size} --tile-size ${(size + 3) / 4} --format r32 -o ${preset}`;
    expect((await massif(line, ...more)).status).toBe(0);
    expectStitched(preset, generate(options).heights, size, floats);
  }

  async function expectShardsToStitch(format, size, levelsIn) {
    const line = `tiles --size ${size} --tile-size ${(size + 3) / 4} --roughness 0.7 --format ${format} --threads 1 -o ${format}`;
    for (const [shard, tilesSoFar] of [
      [2, 5],
      [3, 10],
      [1, 16],
    ]) {
      expect(await massif(`${line} --shard ${shard}/3`)).toMatchObject({ status: 0 });
      expect(tilesIn(format).length).toBe(tilesSoFar);
    }
    const whole = levelsIn(await encode(generate({ size, roughness: 0.7 }), format));
    expectStitched(format, whole, size, (name) => levelsIn(read(name)));
  }

  return { ...scratch, tilesIn, expectStitched, expectTilesToStitch, expectShardsToStitch };
}
