import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { generate } from 'massif';
import { expect, test } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { hash, hashToUnit } from '../../src/terrain/math/hash.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { limitSlopes } from '../../src/terrain/raster/eikonal.ts';
import { d8Directions } from '../../src/terrain/raster/flow/d8.ts';
import { expandRegion, fillGrid, rangeOf } from '../../src/terrain/raster/grid.ts';
import { refineScalar } from '../../src/terrain/raster/kernel/refine-scalar.ts';
import { refineSimd } from '../../src/terrain/raster/kernel/refine-simd.ts';
import { scalarSweeper } from '../../src/terrain/raster/kernel/sweep-scalar.ts';
import { Lattice } from '../../src/terrain/raster/lattice.ts';
import { parentRegion } from '../../src/terrain/raster/refine.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import { digest } from '../pinned-cases.ts';
import { sameBytes } from './helpers.ts';

test('the SIMD kernel equals the TypeScript one bit for bit', () => {
  const corner = fc.integer({ min: -70, max: 70000 });
  const side = fc.integer({ min: 1, max: 70 });
  const amplitude = fc.double({ min: 0, max: 1e4, noNaN: true });
  const region = fc.record({
    cells: fc.constantFrom(4, 64, 65536),
    x: corner,
    y: corner,
    width: fc.oneof(side, fc.constant(5001)),
    height: side,
  });
  const offsets = fc.record({ key: fc.integer(), centre: amplitude, midpoint: amplitude, wrap: fc.boolean() });
  fc.assert(
    fc.property(region, offsets, fc.nat(3), fc.constantFrom(1e-48, 1e-9, 1e-6, 1), (region, offsets, margin, size) => {
      const parent = fillGrid(expandRegion(parentRegion(region), margin), (x, y) => size * hash(hash(1, y), x));
      expect(
        sameBytes(refineSimd(parent, [{ region, offsets }]).values, refineScalar(parent, region, offsets).values),
      ).toBe(true);
    }),
    { seed: 6, numRuns: 400 },
  );
});

test('so do its sweep and its search for the steepest way', () => {
  const side = fc.integer({ min: 3, max: 40 });
  fc.assert(
    fc.property(side, side, fc.boolean(), fc.integer(), (columns, rows, wrap, key) => {
      const lattice = wrap ? new Lattice(32, true) : new Lattice(64, false, { width: columns, height: rows });
      const random = (size, stream) =>
        new Float32Array(lattice.count).map((_, i) => size * hashToUnit(key + stream, i));
      const [simd, scalar] = [undefined, scalarSweeper].map((sweeper) => {
        const values = random(1000, 0);
        limitSlopes({ ...lattice.region, values }, random(60, 1), wrap, sweeper);
        return values;
      });
      expect(sameBytes(simd, scalar)).toBe(true);
      const ways = (kernel) => [...d8Directions(lattice, simd, rangeOf(simd), key, kernel)];
      expect(ways(undefined)).toEqual(ways(null));
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('slopes from one low point make a round cone', () => {
  const values = new Float32Array(101 * 101).fill(1e6);
  values[50 * 101 + 50] = 0;
  limitSlopes({ width: 101, height: 101, values }, new Float32Array(101 * 101).fill(1), false);
  const errors = values.map((height, i) => Math.abs(height - Math.hypot((i % 101) - 50, Math.floor(i / 101) - 50)));
  expect(rangeOf(errors).max).toBeLessThan(0.5);
});

test('without WebAssembly the built library gives the same landscape', () => {
  const program = `delete globalThis.WebAssembly;
    const { generate } = await import('massif');
    process.stdout.write(new Uint8Array(generate({ preset: 'alps', size: 257 }).heights.buffer));`;
  expect(digest(execFileSync(process.execPath, ['--input-type=module', '-e', program]))).toBe(
    digest(generate({ preset: 'alps', size: 257 }).heights),
  );
});

test.each([{ wrap: true }, { blur: 2, warp: 0.5 }])('building %o without previews changes no byte', (options) => {
  const recipe = resolveRecipe({ ...options, size: 2049 });
  expect(sameBytes(generate(recipe).heights, runToEnd(buildTerrain(recipe)).heights.values)).toBe(true);
});
