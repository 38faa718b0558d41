import { expect, test } from 'vitest';
import { correlation, everyNth } from '../../bench/measures.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';
import { resizeHeightfield } from '../../src/terrain/heightfield.ts';
import { rangeOf } from '../../src/terrain/raster/grid.ts';
import { identityParameters } from '../../src/terrain/sources/file/starting-recipe.ts';
import { largestGap, lopsided } from '../formats/helpers.ts';

const reshape = (field, options) =>
  buildHeightfield(resolveRecipe({ ...identityParameters(field), ...options }), field);

test('land from a file is left as it is by default', () => {
  expect(reshape(lopsided(), {})).toEqual(lopsided());
});

test('detail keeps the file’s samples, and adds more than interpolation would', () => {
  const land = lopsided();
  const finer = reshape(land, { detail: 2 });
  expect(finer).toMatchObject({ width: 161, height: 113, spacingX: 7.5, spacingY: 12.5 });
  expect(everyNth(finer, 4)).toEqual(land.heights);
  expect(largestGap(finer.heights, reshape(land, { detail: 2, roughness: 0 }).heights)).toBeGreaterThan(5);
});

test.each([
  [300, 170],
  [2300, 90],
])('erosion carves a rectangle of %i × %i, which stays recognisable', (width, height) => {
  const land = resizeHeightfield(lopsided(), width, height);
  const eroded = reshape(land, { erosion: 0.8 });
  expect(correlation(eroded.heights, land.heights)).toBeGreaterThan(0.97);
  expect(largestGap(eroded.heights, land.heights)).toBeGreaterThan(10);
  expect(eroded.layers.flow.length).toBe(width * height);
});

test('fitting gives the file the extent and relief asked for', () => {
  const { heights, spacingX, spacingY } = reshape(lopsided(), {
    scale: 'fit',
    extent: 400,
    relief: 50,
    sea: 0,
    altitude: 10,
  });
  expect([spacingX, spacingY, rangeOf(heights).min, rangeOf(heights).max]).toEqual(
    [10, 50 / 3, 10, 60].map((value) => expect.closeTo(value)),
  );
});

test('a crop keeps the samples around its middle, and their place', () => {
  const land = { ...lopsided(), place: { west: 10, east: 14, south: 50, north: 52.8, degrees: true } };
  const { width, height, heights, place } = reshape(land, { crop: 0.5, cropEast: 1, cropNorth: 0.25 });
  expect([width, height, heights[0], heights.at(-1)]).toEqual([
    21,
    15,
    land.heights[14 * 41 + 20],
    land.heights.at(-1),
  ]);
  expect([place.west, place.east, place.south, place.north]).toEqual(
    [12, 14, 50, 51.4].map((value) => expect.closeTo(value)),
  );
});
