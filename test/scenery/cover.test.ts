import { expect, test } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { SHARE_OF } from '../../src/scenery/cover-rules.ts';
import { CoverSampler, INDEX_OF } from '../../src/scenery/cover-sampler.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { identityParameters } from '../../src/terrain/sources/file/starting-recipe.ts';
import { sharedMap } from '../terrain/helpers.ts';

const alps = sharedMap({ preset: 'alps', size: 257 });
const scenery = sceneryOf(alps);

/** The samples that a material mostly covers, with their heights and measures. */
function covered(land, look, material) {
  const [sampler, rule] = [new CoverSampler(land, resolveRecipe(look)), SHARE_OF[material]];
  return [...land.heights].flatMap((height, i) => {
    const measures = sampler.measuresAt(i % land.width, Math.floor(i / land.width));
    return rule(measures) > 0.5
      ? [{ height, trough: measures[INDEX_OF.trough], snowRank: measures[INDEX_OF.snowRank] }]
      : [];
  });
}

test('the sliders go from none of a cover to most of the land', () => {
  const share = (look, material) => covered(scenery, look, material).length / 257 ** 2;
  expect([share({ snow: 0 }, 'snow'), share({ snow: 0 }, 'ice'), share({ forest: 0 }, 'forest')]).toEqual([0, 0, 0]);
  expect(share({ snow: 0.3 }, 'snow')).toBeCloseTo(0.3, 1);
  expect(share({ snow: 1 }, 'snow')).toBeGreaterThan(0.8);
  expect(share({ snow: 0, forest: 0.3 }, 'forest')).toBeCloseTo(0.3, 1);
});

test('glaciers lie in troughs, and reach below the snow', () => {
  const ice = covered(scenery, { snow: 0.3 }, 'ice');
  expect(ice.length).toBeGreaterThan(100);
  expect(Math.min(...ice.map(({ trough }) => trough))).toBeGreaterThan(0.1);
  expect(Math.min(...ice.map(({ snowRank }) => snowRank))).toBeLessThan(0.62);
});

test('a lake’s level reaches its banks and the channels that run into it', () => {
  const { heights, layers, width } = alps;
  const inLake = (i) => layers.water[i] > 0 && layers.river[i] === 0;
  let banks = 0;
  for (let i = width; i < heights.length - width; i++) {
    if (!inLake(i)) continue;
    const level = heights[i] + layers.water[i];
    for (const j of [i - width, i + width].filter(
      (next) => !inLake(next) && heights[next] + layers.water[next] >= level,
    )) {
      expect(scenery.lakes.values[j]).toBeCloseTo(level, 2);
      banks++;
    }
  }
  expect(banks).toBeGreaterThan(20);
});

/** A massif from 1000 to 4800 m, as a file would give it, and the part of it within `half` of its middle. */
function massif(latitude, half = 128) {
  const { heights } = sharedMap({ preset: 'volcano', size: 257, altitude: 1000, relief: 3800, extent: 30000 });
  const side = 2 * half + 1;
  const at = (i) => heights[(128 - half + Math.floor(i / side)) * 257 + 128 - half + (i % side)];
  const place = { west: 6.7, east: 7.1, north: latitude + 0.1, south: latitude - 0.1, degrees: true };
  return {
    width: side,
    height: side,
    heights: Float32Array.from({ length: side ** 2 }, (_, i) => at(i)),
    spacingX: 117,
    spacingY: 117,
    place,
  };
}

test.each([128, 80])('a mountain from a file has its snow and trees at real heights, cropped to %i', (half) => {
  const look = identityParameters(massif(45.8));
  const land = sceneryOf(massif(45.8, half));
  const [snow, forest] = ['snow', 'forest'].map((material) =>
    covered(land, look, material).map(({ height }) => height),
  );
  const high = land.heights.filter((height) => height > 2870).length;
  expect(snow.length / high).toBeGreaterThan(0.7);
  expect(Math.min(...snow)).toBeGreaterThan(2400);
  expect(forest.length).toBeGreaterThan(100);
  expect(Math.max(...forest)).toBeLessThan(2250);
});

test('the lines fall towards either pole, and heights without a unit get none', () => {
  expect([0, 45.8, -45.8, 69].map((latitude) => identityParameters(massif(latitude)).snowLine)).toEqual([
    4800, 2870, 2870, 930,
  ]);
  expect(identityParameters(massif(0), false).snowLine).toBeUndefined();
});
