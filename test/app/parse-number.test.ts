import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainReading, parseNumber } from '../../src/app/fields/parse-number.ts';
import { PARAMETERS } from '../../src/recipe/parameters.ts';

const { roughness, extent, relief, zoom, snowLine, azimuth, contours, fieldOfView } = PARAMETERS;
const PRINT = { min: 1, max: 10_000, unit: 'mm' };
const LEVEL = { min: -20_000, max: 20_000, unit: 'm', automatic: true };

test.each([
  ['0,7', roughness, 0.7],
  [',7', roughness, 0.7],
  ['0,125', roughness, 0.125],
  ['70 %', roughness, 0.7],
  ['1,000', roughness, 1],
  ['2016', extent, 2016],
  ['2016.25', extent, 2016.25],
  ['2016,25', extent, 2016.25],
  ['20 000', extent, 20_000],
  ['20\u202f000 m', extent, 20_000],
  ['20’000', extent, 20_000],
  ['1,00,000', extent, 100_000],
  ['1.000.000', extent, 1e6],
  ['12,345.5', extent, 12_345.5],
  ['12.345,5', extent, 12_345.5],
  ['1,5 km', extent, 1500],
  ['1,500 km', extent, 1500],
  ['20k', extent, 20_000],
  ['2e4', extent, 20_000],
  ['2 Miles', extent, 3218.688],
  ['3000 ft', relief, 914.4],
  ["3000'", relief, 914.4],
  ['４２', relief, 42],
  ['٤٢٫٥', relief, 42.5],
  ['1,250', zoom, 1.25],
  ['2x', zoom, 2],
  ['−45°', azimuth, -45],
  ['45 deg', azimuth, 45],
  ['20 lines', contours, 20],
  ['4 in', PRINT, 101.6],
  ['12cm', PRINT, 120],
  ['0', snowLine, undefined],
  ['', snowLine, undefined],
  [' Auto', fieldOfView, undefined],
  ['0', LEVEL, 0],
  ['-0', LEVEL, 0],
])('“%s” is read alike in every country', (typed, range, value) => {
  for (const mark of '.,') expect(parseNumber(typed, range, mark)).toEqual({ outcome: 'exact', value });
});

test('a mark before three digits goes by the user’s custom, and is a guess where that is in doubt', () => {
  const read = (typed) => [...'.,'].map((mark) => Object.values(parseNumber(typed, extent, mark)).join(' '));
  expect(read('20,000')).toEqual(['exact 20000', 'guessed 20000 20']);
  expect(read('20.000')).toEqual(['guessed 20000 20', 'exact 20000']);
  expect(read('12,345')).toEqual(['exact 12345', 'guessed 12.345 12345']);
  expect(read('12.345')).toEqual(['exact 12.345', 'guessed 12345 12.345']);
  expect(read('12.3450')).toEqual(['exact 12.345', 'exact 12.345']);
});

test.each([
  '',
  'abc',
  '1.2.3',
  '1,2,3',
  '12 34',
  '1,000,5',
  '5 kg',
  '5%',
  '1-2',
  '--5',
  '0x10',
  'Infinity',
  'auto',
  '.',
])('“%s” is no extent', (typed) => expect(parseNumber(typed, extent, '.')).toEqual({ outcome: 'unreadable' }));

test.each([
  ['7', roughness, 'Roughness is 1, the most that it can be. You typed “7”.'],
  ['1e999', extent, 'Extent is 1000000 m, the most that it can be. You typed “1e999”.'],
  ['5', snowLine, 'Snow line is 10 m, the least that it can be. You typed “5”.'],
  ['2.6', contours, 'Contours is 3 lines, the nearest to “2.6” that it can be.'],
  ['1.500', relief, 'Relief is 1500 m. If you meant 1.5 m, type 1.5.'],
  ['tall', relief, 'Relief was not changed. It must be a number from 1 to 20000 m, not “tall”.'],
  ['1500', relief, undefined],
])('what became of “%s” is explained', (typed, range, sentence) => {
  expect(explainReading(range.label, typed, parseNumber(typed, range, '.'), range)).toBe(sentence);
});

test('a number as any country writes it is read back there, and no text gives one out of range', () => {
  const locales = fc.constantFrom('en', 'de', 'fr', 'de-CH', 'en-IN', 'ru', 'ar-EG', 'sv');
  const options = { seed: 1, numRuns: 500 };
  const written = fc.property(fc.integer({ min: 10_000, max: 1e9 }), locales, (thousandths, locale) => {
    const [value, mark] = [thousandths / 1000, (0.5).toLocaleString(locale).includes(',') ? ',' : '.'];
    expect(parseNumber(value.toLocaleString(locale), extent, mark).value).toBe(value);
  });
  fc.assert(written, options);
  const anything = fc.property(fc.string({ unit: fc.constantFrom(..."0159.,' -ekm") }), (typed) => {
    const { outcome, value } = parseNumber(typed, extent, '.');
    expect(outcome === 'unreadable' || (value >= extent.min && value <= extent.max)).toBe(true);
  });
  fc.assert(anything, options);
});
