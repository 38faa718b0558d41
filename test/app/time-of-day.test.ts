import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CLOCK, sunAt, timeOfDay } from '../../src/app/panel/time-of-day.ts';
import { PARAMETERS } from '../../src/recipe/parameters.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';

const suns = fc.record({
  sunAzimuth: fc.double({ min: -180, max: 180, noNaN: true }),
  sunElevation: fc.double({ min: 0, max: 90, noNaN: true }),
});
const times = fc.integer({ min: 6 * 60, max: 18 * 60 }).map((minutes) => minutes / 60);

test('a low sun reads as evening in the west and as morning in the east', () => {
  const recipes = [{}, { preset: 'sunset' }, { sunAzimuth: 80, sunElevation: 6 }, { sunElevation: 90 }];
  const shown = recipes.map((options) => CLOCK.write(timeOfDay(resolveRecipe(options))));
  expect(shown).toEqual(['15:07', '17:37', '6:59', '12:00']);
});

test('from any sun, a time gives a sun that a link can hold, and that reads as that time', () => {
  fc.assert(
    fc.property(suns, times, (from, hours) => {
      const sun = sunAt(hours, from);
      for (const [name, value] of Object.entries(sun)) expect(PARAMETERS[name].read(value)).toBeCloseTo(value);
      expect(timeOfDay(sun)).toBe(hours);
    }),
  );
});

test('no sun jumps: its own time leaves it alone, and five minutes move it a little', () => {
  fc.assert(
    fc.property(suns, (from) => {
      const now = timeOfDay(from);
      expect(sunAt(now, from)).toEqual(from);
      const later = sunAt(Math.min(18, now + 5 / 60), from);
      expect(Math.abs(later.sunElevation - from.sunElevation)).toBeLessThan(2.2);
      // At noon it changes sides, overhead.
      if (from.sunElevation < 87) expect(Math.abs(later.sunAzimuth - from.sunAzimuth)).toBeLessThan(1);
    }),
  );
});

test('the clock reads the usual ways to write a time', () => {
  const typed = ['17:30', '17.30', '17h30', '5:30 pm', '17.5', '9', '12pm', '7 AM'];
  expect(typed.map((text) => Number(CLOCK.toDecimal(text)))).toEqual([17.5, 17.5, 17.5, 17.5, 17.5, 9, 12, 7]);
  expect(CLOCK.toDecimal('17:75')).toBe('17:75');
});
