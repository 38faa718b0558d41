import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arc, EVERY_TOOL, fiftyStrokes, stroke } from '../../bench/drawings.ts';
import { fromLink, toFragment } from '../../src/recipe/link.ts';
import { changedParameters, resolveRecipe } from '../../src/recipe/recipe.ts';
import { readStrokes } from '../../src/recipe/strokes/read.ts';
import { isOutline, MAX_POINTS, MAX_STROKES } from '../../src/recipe/strokes/stroke.ts';
import { strokesText } from '../../src/recipe/strokes/text.ts';
import { anyStroke } from './arbitrary.ts';

const TEXT = strokesText(EVERY_TOOL);
const dab = stroke('mountain', 0.1, 0.8, [0.5, 0.5]);

test('any strokes come back whole from their text, and from JSON', () => {
  fc.assert(
    fc.property(fc.array(anyStroke, { maxLength: 8 }), (strokes) => {
      expect(readStrokes(strokesText(strokes))).toEqual({ strokes });
      expect(readStrokes(JSON.stringify(strokes))).toEqual({ strokes });
    }),
    { seed: 12, numRuns: 500 },
  );
});

test('values are rounded when they are read, so a link holds what was computed', () => {
  const recipe = resolveRecipe({ strokes: [stroke('lake', 0.012345, 0.456, [1 / 3, 2 / 3])] });
  expect(recipe.strokes).toEqual([stroke('lake', 0.0123, 0.46, [0.3333, 0.6667])]);
  expect(changedParameters(recipe, fromLink(toFragment(recipe)).recipe)).toEqual([]);
  expect(changedParameters(recipe, resolveRecipe({ strokes: [dab] }))).toEqual(['strokes']);
});

test('a switch that is off is no part of a stroke, so its link stays as it was', () => {
  const road = stroke('road', 0.01, 0.5, [0.2, 0.2], [0.8, 0.3]);
  expect(readStrokes([{ ...road, bridges: false }])).toEqual({ strokes: [road] });
});

test('fifty strokes make a short link, which needs no escapes and ends with them', () => {
  const fragment = toFragment(resolveRecipe({ preset: 'alps', strokes: fiftyStrokes() }), { name: 'a.tif' });
  expect(fragment.length).toBeLessThan(4000);
  expect(fragment).toMatch(/&strokes=50\.[\w.-]+[a-z\d]$/);
});

test('a text cut off anywhere keeps the strokes that are whole, and says so', () => {
  const ends = EVERY_TOOL.map((_, n) => TEXT.split('.', n + 2).join('.').length);
  for (let length = 1; length < TEXT.length; length++) {
    const { strokes, problem } = readStrokes(TEXT.slice(0, length));
    expect(strokes).toEqual(EVERY_TOOL.filter((_, n) => ends[n] <= length));
    expect(problem).toContain('cut off or garbled');
  }
});

test('a garbled text never gives a stroke that was not drawn, and loses only those that were hit', () => {
  const edit = fc.tuple(fc.nat(TEXT.length - 1), fc.nat(2), fc.string({ unit: 'binary-ascii', maxLength: 2 }));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), TEXT);
      fc.pre(!text.trim().startsWith('['));
      const { strokes, problem } = readStrokes(text);
      for (const each of strokes) expect(EVERY_TOOL).toContainEqual(each);
      expect(strokes.length).toBeGreaterThanOrEqual(EVERY_TOOL.length - 2 * edits.length);
      if (strokes.length < EVERY_TOOL.length) expect(problem).toContain(`${strokes.length} `);
    }),
    { seed: 13, numRuns: 2000 },
  );
});

test('no value at all makes the reader throw, or passes for a stroke', () => {
  fc.assert(
    fc.property(fc.oneof(fc.anything(), fc.string(), fc.json()), (input) => {
      expect(readStrokes(input).strokes).toEqual([]);
    }),
    { seed: 14, numRuns: 1000 },
  );
});

test.each([
  [{ ...dab, tool: 'hill' }, 'stroke 2 needs a tool, one of land, sea'],
  [{ ...dab, radius: 200 }, 'needs a radius in map widths'],
  [{ ...dab, strength: NaN }, 'needs a strength from 0 to 1'],
  [{ ...dab, points: [0.5, 0.5] }, 'needs points, as a list of [east, north]'],
  [{ ...dab, height: 5 }, 'has the field “height”, which mountain does not take'],
  [{ ...dab, tool: 'road', grade: 12 }, 'needs a grade from 0 to 1'],
  [{ ...dab, tool: 'road', bridges: 'yes' }, 'needs bridges to be true or false'],
  [{ ...dab, tool: 'river', bridges: true }, 'has the field “bridges”, which river does not take'],
])('a wrong stroke is named with its fault: %j', (wrong, message) => {
  expect(() => resolveRecipe({ strokes: [dab, wrong] })).toThrow(message);
  expect(readStrokes([dab, wrong]).strokes).toEqual([dab]);
});

test('a drawing at the limits is read, and one past them is refused', () => {
  const long = { ...dab, points: Array(MAX_POINTS / MAX_STROKES).fill([0.1234, 0.5]) };
  const full = Array(MAX_STROKES).fill(long);
  expect(readStrokes(strokesText(full))).toEqual({ strokes: full });
  const tooMany = Array(MAX_STROKES + 1).fill(dab);
  const tooLong = [{ ...dab, points: Array(MAX_POINTS + 1).fill([0, 0]) }];
  for (const input of [tooMany, strokesText(tooMany), tooLong, strokesText(tooLong), 'A'.repeat(1e7)])
    expect(readStrokes(input)).toEqual({
      strokes: [],
      problem: expect.stringContaining('5,000 strokes and 100,000 points'),
    });
});

test('a line is an outline if it nearly closes round some area, with a tool that fills', () => {
  const loop = (tool, degrees) => isOutline(stroke(tool, 0.02, 0.5, ...arc([0.5, 0.5], 0.2, 0, degrees)));
  expect([loop('land', 360), loop('lake', 335), loop('land', 270), loop('mountain', 360)]).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(isOutline(stroke('land', 0.02, 0.5, [0.2, 0.5], [0.8, 0.501], [0.21, 0.502]))).toBe(false);
});
