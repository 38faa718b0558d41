// AssemblyScript: src/terrain/raster/kernel/refine-scalar.ts, four samples at a time. It must match that file bit for bit.
// Arguments that end in "Row" are addresses of float32 rows. Reads and writes may run up to 8 samples past `count`.

import { hash } from './hash.as';

function sumOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.add(a, b), f32x4.add(c, d));
}

// The four new samples at x, x + 2, x + 4 and x + 6.
function displace(near: v128, far: v128, key: i32, x: i32, mask: i32, scale: f32): v128 {
  const columns = v128.and(i32x4.add(i32x4.splat(x), i32x4(0, 2, 4, 6)), i32x4.splat(mask));
  const offset = f32x4.mul(f32x4.convert_i32x4_s(hash(i32x4.splat(key), columns)), f32x4.splat(scale));
  const smooth = f32x4.sub(f32x4.mul(near, f32x4.splat(5.0 / 16.0)), f32x4.mul(far, f32x4.splat(1.0 / 32.0)));
  return f32x4.add(smooth, offset);
}

// Reads samples 0 to 3 of a row, moved `shift` samples east.
function at(row: usize, shift: i32): v128 {
  return v128.load(row + 4 * shift);
}

// The centres of the cells between `northRow` and `southRow`.
export function centres(
  outRow: usize,
  count: i32,
  aboveRow: usize,
  northRow: usize,
  southRow: usize,
  belowRow: usize,
  key: i32,
  x: i32,
  mask: i32,
  scale: f32,
): void {
  for (let n = 0; n < count; n += 4) {
    const near = sumOfFour(at(northRow, n), at(northRow, n + 1), at(southRow, n), at(southRow, n + 1));
    const beside = sumOfFour(at(northRow, n - 1), at(northRow, n + 2), at(southRow, n - 1), at(southRow, n + 2));
    const beyond = sumOfFour(at(aboveRow, n), at(aboveRow, n + 1), at(belowRow, n), at(belowRow, n + 1));
    v128.store(outRow + 4 * n, displace(near, f32x4.add(beside, beyond), key, x + 2 * n, mask, scale));
  }
}

// `count` pairs: a known sample of `levelRow`, then the midpoint east of it, which also reads the crossing rows.
export function midpoints(
  outRow: usize,
  count: i32,
  aboveRow: usize,
  levelRow: usize,
  belowRow: usize,
  northRow: usize,
  southRow: usize,
  key: i32,
  x: i32,
  mask: i32,
  scale: f32,
): void {
  for (let n = 0; n < count; n += 4) {
    const known = at(levelRow, n);
    const near = sumOfFour(known, at(levelRow, n + 1), at(northRow, n), at(southRow, n));
    const beyond = sumOfFour(at(aboveRow, n), at(aboveRow, n + 1), at(belowRow, n), at(belowRow, n + 1));
    const beside = sumOfFour(at(northRow, n - 1), at(northRow, n + 1), at(southRow, n - 1), at(southRow, n + 1));
    const between = displace(near, f32x4.add(beside, beyond), key, x + 2 * n, mask, scale);
    v128.store(outRow + 8 * n, f32x4.shuffle(known, between, 0, 4, 1, 5));
    v128.store(outRow + 8 * n, f32x4.shuffle(known, between, 2, 6, 3, 7), 16);
  }
}
