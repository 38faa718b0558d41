import fc from 'fast-check';
import { generate } from 'massif';
import { expect, test } from 'vitest';
import { spillLevels } from '../../bench/measures.ts';
import { resolveRecipe, usesRivers, wraps } from '../../dist/lib/recipe/recipe.js';
import { buildTerrain } from '../../dist/lib/terrain/build.js';
import { crop, rangeOf } from '../../dist/lib/terrain/grid.js';
import { runToEnd } from '../../dist/lib/terrain/terrain.js';
import { anyOptions } from '../recipe/arbitrary.ts';
import { edgesMatch, sameBytes } from './helpers.ts';

const smallMaps = anyOptions({ size: fc.constantFrom(17, 33, 65, 129, 257) });

test('heights and layers are finite and repeatable, and wrapped edges are equal', () => {
  fc.assert(
    fc.property(smallMaps, (options) => {
      const [first, second] = [generate(options), generate(options)].map(({ heights, layers }) => [
        heights,
        ...Object.values(layers ?? {}),
      ]);
      for (const [n, values] of first.entries()) {
        expect(values.length).toBe(options.size ** 2);
        expect(values.every((value) => Number.isFinite(value) && (n === 0 || value >= 0))).toBe(true);
        expect(sameBytes(values, second[n])).toBe(true);
        if (wraps(resolveRecipe(options))) expect(edgesMatch(values, options.size)).toBe(true);
      }
    }),
    { seed: 2, numRuns: Number(process.env.RUNS ?? 60), endOnFailure: true },
  );
});

test('every setting gives the relief that was asked for, but for open sea, whose relief is kept for strokes', () => {
  const fixed = { size: fc.constant(257), scale: fc.constant('fit'), blur: fc.constant(0), strokes: fc.constant([]) };
  const fitted = anyOptions(fixed).filter((options) => !(options.sea === 1 && usesRivers(options)));
  fc.assert(
    fc.property(fitted, (options) => {
      const { min, max } = rangeOf(generate(options).heights);
      expect((max - min) / options.relief).toBeLessThan(1.02);
      expect((max - min) / options.relief).toBeGreaterThan(0.98);
    }),
    { seed: 3, numRuns: Number(process.env.RUNS ?? 40), endOnFailure: true },
  );
});

test('water never runs uphill', () => {
  fc.assert(
    fc.property(
      smallMaps.filter(({ erosion }) => erosion > 0),
      (options) => {
        const { width, heights, layers } = generate(options);
        const wrap = wraps(resolveRecipe(options));
        const surface = heights.map((height, i) => height + layers.water[i]);
        const { min, max } = rangeOf(surface);
        const tolerance = 1e-6 * Math.max(max - min, Math.abs(max), Math.abs(min));
        const isOutlet = (i, onEdge) => surface[i] <= 0 || (wrap ? surface[i] <= min + tolerance : onEdge);
        const spill = spillLevels({ width, height: width, heights: surface }, isOutlet, wrap);
        expect(rangeOf(spill.map((level, i) => level - surface[i])).max).toBeLessThanOrEqual(tolerance);
      },
    ),
    { seed: 4, numRuns: Number(process.env.RUNS ?? 50), endOnFailure: true },
  );
});

test('any window equals that part of the whole map, bit for bit', () => {
  const corner = fc.nat(400);
  const side = fc.integer({ min: 1, max: 113 });
  fc.assert(
    fc.property(
      anyOptions({ size: fc.constant(513), erosion: fc.constant(0) }),
      corner,
      corner,
      side,
      side,
      (options, x, y, width, height) => {
        const recipe = resolveRecipe(options);
        const region = { cells: 512, x, y, width, height };
        const whole = runToEnd(buildTerrain(recipe)).heights;
        expect(sameBytes(runToEnd(buildTerrain(recipe, region)).heights.values, crop(whole, region).values)).toBe(true);
      },
    ),
    { seed: 5, numRuns: Number(process.env.RUNS ?? 40), endOnFailure: true },
  );
});

test('a region across the seam of a blurred, wrapping map is that part of the whole', () => {
  const cases = fc.record({
    generator: fc.constantFrom('diamond-square', 'plasma', 'simplex', 'ridged'),
    size: fc.constantFrom(33, 129, 513),
    blur: fc.integer({ min: 1, max: 16 }),
    terraces: fc.constantFrom(0, 0.5),
    corner: fc.tuple(fc.constantFrom(0, 1, 3), fc.constantFrom(0, 2, 3)),
  });
  fc.assert(
    fc.property(cases, ({ corner, ...options }) => {
      const recipe = resolveRecipe({ ...options, wrap: true });
      const side = (recipe.size - 1) / 4;
      const region = { cells: 4 * side, x: corner[0] * side, y: corner[1] * side, width: side + 1, height: side + 1 };
      const [whole, part] = [undefined, region].map((wanted) => runToEnd(buildTerrain(recipe, wanted, false)).heights);
      expect(sameBytes(part.values, crop(whole, region).values)).toBe(true);
    }),
    { seed: 5, numRuns: 40 },
  );
});
