import { heightAt } from 'massif';
import { expect, test } from 'vitest';

/** 20 m wide and 50 m from south to north. */
const LAND = { width: 3, height: 2, heights: Float32Array.of(1, 2, 4, 10, 20, 80), spacingX: 10, spacingY: 50 };

test.each([
  ['the south-west corner', 0, 0, 10],
  ['the north-east corner', 20, 50, 4],
  ['a point between two samples', 15, 0, 50],
  ['a point within an oblong cell', 5, 12.5, 0.75 * 15 + 0.25 * 1.5],
  ['a point west of the map, as its edge', -1000, 25, 5.5],
  ['a point beyond a corner, as that corner', 1e12, -1, 80],
])('heightAt reads %s', (_, east, north, height) => {
  expect(heightAt(LAND, east, north)).toBe(height);
});

test('heightAt names what is wrong', () => {
  expect(() => heightAt(LAND, Number.NaN, 0)).toThrow(/east and north must be finite.*NaN/);
  expect(() => heightAt(LAND, 0)).toThrow(/undefined/);
  expect(() => heightAt(undefined, 0, 0)).toThrow(/Expected a heightfield/);
  expect(() => heightAt({ ...LAND, width: 4 }, 0, 0)).toThrow(/width times its height/);
  expect(() => heightAt({ ...LAND, spacingY: 0 }, 0, 0)).toThrow(/spacingY/);
});
