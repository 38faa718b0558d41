import { generate } from 'massif';
import { expect, test } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { terrainScenery } from '../../src/scenery/scenery.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import { useScratch } from '../cli/helpers.ts';
import { sameBytes } from '../terrain/helpers.ts';

const { massifInProcess: massif, floats } = useScratch();

test('the command line’s threads give the library’s heights', async () => {
  expect(await massif('generate --preset alps --size 2049 -o shared.r32')).toMatchObject({ status: 0 });
  expect(sameBytes(floats('shared.r32'), generate({ preset: 'alps', size: 2049 }).heights)).toBe(true);
});

test('a lake is level in a large crop, whose layers are coarser than its heights', () => {
  const recipe = resolveRecipe({
    preset: 'alps',
    size: 4097,
    crop: 0.0907,
    cropHeight: 0.02,
    cropEast: 0.85,
    cropNorth: 0.15,
  });
  const terrain = runToEnd(buildTerrain(recipe));
  expect([terrain.heights.width, terrain.hydrology.water.width]).toEqual([2973, 2049]);
  const levels = terrainScenery(terrain, recipe)
    .lakes.values.filter((level) => level > 0)
    .sort();
  expect(levels.length).toBeGreaterThan(100_000);
  expect(levels.at(-1) - levels[0]).toBeLessThan(0.002);
});
