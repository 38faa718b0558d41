import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colormapOf, colourAt } from '../../src/recipe/colormaps.ts';
import { fromLink, toFragment } from '../../src/recipe/link.ts';
import { applies, PARAMETER_NAMES, PARAMETERS } from '../../src/recipe/parameters.ts';
import { PRESET_NAMES, PRESETS } from '../../src/recipe/presets.ts';
import { DEFAULT_RECIPE, needsNewHeights, resolveRecipe } from '../../src/recipe/recipe.ts';
import { anyOptions } from './arbitrary.ts';

test('the published defaults hold', () => {
  expect(DEFAULT_RECIPE).toMatchObject({
    v: 1,
    generator: 'diamond-square',
    seed: 14,
    size: 513,
    roughness: 0.5,
    wrap: false,
    scale: 'fit',
    erosion: 0,
  });
});

test('every default and every preset value is valid', () => {
  for (const name of PARAMETER_NAMES) expect(PARAMETERS[name].read(DEFAULT_RECIPE[name])).toEqual(DEFAULT_RECIPE[name]);
  for (const preset of PRESET_NAMES) expect(resolveRecipe(PRESETS[preset].settings)).toEqual(resolveRecipe({ preset }));
});

test('any recipe survives a link, even after a browser has parsed it', () => {
  fc.assert(
    fc.property(anyOptions(), (options) => {
      const recipe = resolveRecipe(options);
      const { given, ...reading } = fromLink(new URL(`https://example.org/a/#${toFragment(recipe)}`).href);
      expect([reading, resolveRecipe(given)]).toEqual([{ recipe, problems: [] }, recipe]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a link stores a preset’s values and not its name', () => {
  const fragment = toFragment(fromLink('#preset=latex').recipe);
  expect(fragment).not.toContain('preset');
  expect(fragment).toContain('generator=classic');
});

test('other parameters override a preset, wherever they stand', () => {
  expect(fromLink('#seed=3&preset=latex&sun-azimuth=12').recipe).toMatchObject({ seed: 3, size: 129, sunAzimuth: 12 });
});

test.each([
  ['size=500', /size cannot be “500”.*513/],
  ['roughness=1.5', /roughness cannot be “1.5”.*0 to 1/],
  ['roughness=', /roughness cannot be “”/],
  ['roughness=0x1', /“0x1”/],
  ['blur=1.5', /whole number/],
  ['wrap=maybe', /“maybe”.*true or false/],
  ['seed=4294967296', /“4294967296”/],
  ['seed=-1', /“-1”/],
  ['stops=1:ffffff,0:000000', /rising order/],
  ['preset=constructor', /preset cannot be “constructor”/],
  ['__proto__=1', /no parameter “__proto__”/],
  ['v=2', /version “2”, from a newer Massif/],
  ['v=one', /v cannot be “one”/],
])('a link with %s names it and applies the rest', (pair, message) => {
  const { recipe, problems } = fromLink(`#sea=0.1&${pair}&azimuth=7`);
  expect(recipe).toEqual({ ...DEFAULT_RECIPE, sea: 0.1, azimuth: 7 });
  expect(problems).toEqual([expect.stringMatching(message)]);
});

test('programs get an error that names every wrong value', () => {
  expect(() => resolveRecipe({ size: 100, roughnes: 0.4, sea: NaN })).toThrow(/“100”.*“roughnes”.*“NaN”/);
  expect(() => resolveRecipe(14)).toThrow(TypeError);
});

test('a seed means the same as digits or a number, and in either Unicode form', () => {
  expect(resolveRecipe({ seed: '42' }).seed).toBe(42);
  expect(resolveRecipe({ seed: 'Mu\u0308ller' }).seed).toBe('M\u00fcller');
});

test('only the terrain’s parameters call for new heights', () => {
  expect(
    needsNewHeights(DEFAULT_RECIPE, resolveRecipe({ azimuth: 1, colormap: 'grey', waterLevel: 0.2, style: 'plot' })),
  ).toBe(false);
  expect(needsNewHeights(DEFAULT_RECIPE, resolveRecipe({ sea: 0.2 }))).toBe(true);
});

test('wrap does not apply to classic, nor relief to native units', () => {
  const latex = resolveRecipe({ preset: 'latex' });
  expect(['wrap', 'relief', 'shading'].map((name) => applies(name, latex))).toEqual([false, false, true]);
});

test('the terrain colormap blends pgfplots’ stops in sRGB values', () => {
  const { stops } = colormapOf(resolveRecipe({ colormap: 'terrain' }));
  expect(colourAt(stops, 1 / 9)).toEqual([0, 0, 1]);
  expect(colourAt(stops, 3 / 9)).toEqual([0.2, 0.7, 0.2].map((value) => expect.closeTo(value)));
  expect([colourAt(stops, -1), colourAt(stops, 2)]).toEqual([
    [0, 0, 0.4],
    [1, 1, 1],
  ]);
});
