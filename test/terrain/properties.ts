import fc from 'fast-check';
import { generate } from 'massif';
import { expect, test } from 'vitest';
import { spillLevels } from '../../bench/measures.ts';
import { modelNameOf } from '../../src/recipe/models.ts';
import { resolveRecipe, wraps } from '../../src/recipe/recipe.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { crop, rangeOf } from '../../src/terrain/raster/grid.ts';
import { StageCache } from '../../src/terrain/stages/stage.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import { lopsided } from '../formats/helpers.ts';
import { anyOptions } from '../recipe/arbitrary.ts';
import { edgesMatch, sameBytes } from './helpers.ts';

const UNCROPPED = { crop: fc.constant(1), cropHeight: fc.constant(0) };
const smallMaps = anyOptions({ ...UNCROPPED, size: fc.constantFrom(17, 33, 65, 129, 257) });

function expectWaterToRunDownhill({ width, heights, layers }, options) {
  const wrap = wraps(resolveRecipe(options));
  const surface = heights.map((height, i) => height + layers.water[i]);
  const { min, max } = rangeOf(surface);
  const tolerance = 1e-6 * Math.max(max - min, Math.abs(max), Math.abs(min));
  const isOutlet = (i, onEdge) => surface[i] <= 0 || (wrap ? surface[i] <= min + tolerance : onEdge);
  const spill = spillLevels({ width, height: width, heights: surface }, isOutlet, wrap);
  expect(rangeOf(spill.map((level, i) => level - surface[i])).max).toBeLessThanOrEqual(tolerance);
}

/** Runs a share of each property's cases. `seedOffset` makes them other cases than another caller's. */
export function testProperties(share, seedOffset) {
  const runs = (seed, count) => ({
    seed: seed + seedOffset,
    numRuns: Number(process.env.RUNS ?? Math.ceil(share * count)),
    endOnFailure: true,
  });

  test('heights and layers are finite and repeatable, wrapped edges are equal, and water never runs uphill', () => {
    fc.assert(
      fc.property(smallMaps, (options) => {
        const maps = [generate(options), generate(options)];
        // The hollows behind a road with bridges stay dry.
        if (options.erosion > 0 && !options.strokes.some(({ bridges }) => bridges))
          expectWaterToRunDownhill(maps[0], options);
        const [first, second] = maps.map(({ heights, layers }) => [heights, ...Object.values(layers ?? {})]);
        for (const [n, values] of first.entries()) {
          expect(values.length).toBe(options.size ** 2);
          expect(values.every((value) => Number.isFinite(value) && (n === 0 || value >= 0))).toBe(true);
          expect(sameBytes(values, second[n])).toBe(true);
          if (wraps(resolveRecipe(options))) expect(edgesMatch(values, options.size)).toBe(true);
        }
      }),
      runs(2, 70),
    );
  });

  test('every setting gives the relief that was asked for, but for open sea, whose relief is kept for strokes', () => {
    const fixed = { size: fc.constant(257), scale: fc.constant('fit'), blur: fc.constant(0), strokes: fc.constant([]) };
    const fitted = anyOptions({ ...fixed, ...UNCROPPED }).filter(
      (options) => !(options.sea === 1 && modelNameOf(options) === 'rivers'),
    );
    fc.assert(
      fc.property(fitted, (options) => {
        const { min, max } = rangeOf(generate(options).heights);
        expect((max - min) / options.relief).toBeLessThan(1.02);
        expect((max - min) / options.relief).toBeGreaterThan(0.98);
      }),
      runs(3, 40),
    );
  });

  test('any window equals that part of the whole map, bit for bit', () => {
    const corner = fc.nat(400);
    const side = fc.integer({ min: 1, max: 113 });
    fc.assert(
      fc.property(
        anyOptions({ ...UNCROPPED, size: fc.constant(513), erosion: fc.constant(0) }),
        corner,
        corner,
        side,
        side,
        (options, x, y, width, height) => {
          const recipe = resolveRecipe(options);
          const region = { cells: 512, x, y, width, height };
          const whole = runToEnd(buildTerrain(recipe)).heights;
          expect(sameBytes(runToEnd(buildTerrain(recipe, { region })).heights.values, crop(whole, region).values)).toBe(
            true,
          );
        },
      ),
      runs(5, 40),
    );
  });

  test('fine erosion gives any recipe finite windows that agree where they overlap, and across a seam', () => {
    const eroded = { fineDetail: fc.constant('erosion'), erosion: fc.constantFrom(0.05, 0.6, 1) };
    const share = fc.constantFrom(0, 0.23, 0.5, 0.81, 1);
    fc.assert(
      fc.property(
        anyOptions(eroded),
        fc.constantFrom(1024, 4096, 65536),
        share,
        share,
        (options, cells, east, south) => {
          const [recipe, cache] = [resolveRecipe(options), new StageCache()];
          const gridsOf = (region) => {
            const { heights, hydrology } = runToEnd(buildTerrain(recipe, { region, cache }));
            return [heights, ...Object.values(hydrology)];
          };
          const [x, y] = [east, south].map((place) => Math.floor(place * (cells - 199)));
          const part = { cells, x: x + 137, y: y + 60, width: 63, height: 21 };
          const [large, small] = [{ cells, x, y, width: 200, height: 200 }, part].map(gridsOf);
          for (const [n, grid] of large.entries()) {
            expect(grid.values.every((value) => Number.isFinite(value) && (n === 0 || value >= 0))).toBe(true);
            expect(sameBytes(small[n].values, crop(grid, part).values)).toBe(true);
          }
          if (!wraps(recipe)) return;
          for (const edges of [
            (at) => ({ x: at, y, width: 1, height: 200 }),
            (at) => ({ x, y: at, width: 200, height: 1 }),
          ]) {
            const [first, last] = [0, cells].map((at) => gridsOf({ cells, ...edges(at) }));
            expect(first.map((grid, n) => sameBytes(grid.values, last[n].values))).not.toContain(false);
          }
        },
      ),
      runs(11, 16),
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
        const [whole, part] = [undefined, region].map(
          (wanted) => runToEnd(buildTerrain(recipe, { region: wanted, previews: false })).heights,
        );
        expect(sameBytes(part.values, crop(whole, region).values)).toBe(true);
      }),
      runs(5, 40),
    );
  });

  test('any recipe gives finite heights on any rectangle', () => {
    const side = fc.integer({ min: 2, max: 60 });
    fc.assert(
      fc.property(anyOptions({ detail: fc.nat(2) }), side, side, fc.boolean(), (options, width, height, flat) => {
        const land = lopsided(width, height);
        if (flat) land.heights.fill(0);
        const { heights, layers } = buildHeightfield(resolveRecipe(options), land);
        expect([heights, ...Object.values(layers ?? {})].every((values) => values.every(Number.isFinite))).toBe(true);
      }),
      runs(8, 150),
    );
  });
}
