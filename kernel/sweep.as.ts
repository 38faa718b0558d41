// AssemblyScript: src/terrain/raster/kernel/sweep-scalar.ts, four samples at a time. It must match that file bit for bit.
// Addresses count float32 samples, not bytes.

function at(sample: usize): v128 {
  return v128.load(4 * sample);
}

// Reads one sample before `fromRow`, and runs on to the end of the last group of four.
export function climb(row: usize, fromRow: usize, riseRow: usize, count: i32): void {
  for (let n: usize = 0; n < <usize>count; n += 4) {
    const ahead = at(fromRow + n);
    const aside = f32x4.pmin(at(fromRow + n - 1), at(fromRow + n + 1));
    const rise = at(riseRow + n);
    const lead = f32x4.pmin(
      f32x4.pmax(f32x4.sub(ahead, aside), f32x4.splat(0)),
      f32x4.mul(rise, f32x4.splat(<f32>Math.SQRT1_2)),
    );
    const between = f32x4.add(ahead, f32x4.sqrt(f32x4.sub(f32x4.mul(rise, rise), f32x4.mul(lead, lead))));
    const diagonal = f32x4.add(aside, f32x4.mul(rise, f32x4.splat(<f32>Math.SQRT2)));
    v128.store(4 * (row + n), f32x4.pmin(at(row + n), f32x4.pmin(between, diagonal)));
  }
}

// Works in blocks of 4 × 4, so it too runs on past the last row and column.
export function transpose(to: usize, toStride: usize, from: usize, fromStride: usize, width: i32, height: i32): void {
  for (let y: usize = 0; y < <usize>height; y += 4) {
    for (let x: usize = 0; x < <usize>width; x += 4) {
      const i = from + y * fromStride + x;
      const a = at(i);
      const b = at(i + fromStride);
      const c = at(i + 2 * fromStride);
      const d = at(i + 3 * fromStride);
      const westUpper = f32x4.shuffle(a, b, 0, 4, 1, 5);
      const westLower = f32x4.shuffle(c, d, 0, 4, 1, 5);
      const eastUpper = f32x4.shuffle(a, b, 2, 6, 3, 7);
      const eastLower = f32x4.shuffle(c, d, 2, 6, 3, 7);
      const j = to + x * toStride + y;
      v128.store(4 * j, f32x4.shuffle(westUpper, westLower, 0, 1, 4, 5));
      v128.store(4 * (j + toStride), f32x4.shuffle(westUpper, westLower, 2, 3, 6, 7));
      v128.store(4 * (j + 2 * toStride), f32x4.shuffle(eastUpper, eastLower, 0, 1, 4, 5));
      v128.store(4 * (j + 3 * toStride), f32x4.shuffle(eastUpper, eastLower, 2, 3, 6, 7));
    }
  }
}
