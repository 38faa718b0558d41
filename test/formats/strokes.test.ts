import { decode as decodePng } from 'fast-png';
import { strFromU8, unzipSync } from 'fflate';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { EVERY_TOOL, stroke } from '../../bench/drawings.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { MAX_POINTS, MAX_STROKES } from '../../src/recipe/strokes/stroke.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';
import { identityParameters } from '../../src/terrain/sources/file/starting-recipe.ts';
import { FEW_TREES, lopsided } from './helpers.ts';

const VILLAGE = [stroke('flatten', 0.15, 0.5, [0.5, 0.75]), stroke('road', 0.06, 0.5, [0.5, 0], [0.5, 0.6])];
const drawn = generate({ size: 33, strokes: EVERY_TOOL });
const points = Array.from({ length: MAX_POINTS / MAX_STROKES }, (_, n) => [n % 2 ? 0.1234 : 0.9, n / 20]);
const largest = {
  ...drawn,
  recipe: resolveRecipe({ strokes: Array(MAX_STROKES).fill(stroke('smooth', 0.001, 0.5, ...points)) }),
};

test.each(['png', 'tif', 'exr', 'glb', 'obj', 'tex', 'json', 'unreal.zip'])(
  '%s carries the strokes whole, up to the limits',
  async (name) => {
    for (const field of [drawn, largest]) {
      const { recipe, problems } = await decode(await encode(field, name, FEW_TREES), { name });
      expect(problems).toEqual([]);
      expect(JSON.stringify(recipe) === JSON.stringify(field.recipe)).toBe(true);
    }
  },
);

test('a recipe file lists its strokes, and a figure has no line too long for TeX', async () => {
  expect(JSON.parse(strFromU8(await encode(drawn, 'json'))).strokes).toEqual(EVERY_TOOL);
  const lines = strFromU8(await encode(largest, 'tex')).split('\n');
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(100_000);
});

const pixelAt = ({ width, height, channels, data }, east, south) => {
  const at = channels * (Math.round(south * (height - 1)) * width + Math.round(east * (width - 1)));
  return [...data.subarray(at, at + channels)];
};

test('a pack has grey masks of the roads and the flattened ground, and no forest grows on them', async () => {
  const field = generate({ size: 129, sea: 0, relief: 200, forest: 1, snow: 0, strokes: VILLAGE });
  const files = unzipSync(await encode(field, 'unreal.zip', FEW_TREES));
  const [both, roads, colour] = ['earthworks', 'roads', 'colour'].map((name) => decodePng(files[`${name}.png`]));
  const probe = (png) =>
    [
      [0.5, 0.8],
      [0.55, 0.25],
      [0.2, 0.8],
    ].map((place) => pixelAt(png, ...place));
  expect([probe(both), probe(roads)]).toEqual([
    [[255], [255], [0]],
    [[255], [0], [0]],
  ]);
  const [[roadRed], [villageRed], [forestRed]] = probe(colour);
  expect([roadRed > villageRed + 30, villageRed > forestRed + 30]).toEqual([true, true]);
  expect(strFromU8(files['README.txt'])).toContain('roads.png');
});

test('so has cropped land from a file, and land without any says why it has none', async () => {
  const file = lopsided(81, 49);
  const field = buildHeightfield(
    resolveRecipe({ ...identityParameters(file), crop: 0.5, cropNorth: 1, strokes: VILLAGE }),
    file,
  );
  const mask = decodePng(await encode(field, 'png', { layer: 'earthworks' }));
  expect([pixelAt(mask, 0.5, 0.5), pixelAt(mask, 0.1, 0.9)]).toEqual([[255], [0]]);
  await expect(encode(file, 'png', { layer: 'roads' })).rejects.toThrow('there are none');
});
