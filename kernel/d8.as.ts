// AssemblyScript: `d8Direction` in src/terrain/raster/flow/d8.ts, four samples at a time. It must match that exactly.

import { hash } from './hash.as';

function steeper(best: v128, drop: v128, direction: i32, jitter: v128): v128 {
  const weight = i32x4.add(i32x4.splat(16), v128.and(i32x4.shr_u(jitter, 4 * direction), i32x4.splat(15)));
  const perLength = direction < 4 ? i32x4.shl(weight, 1) : i32x4.shr_s(i32x4.mul(weight, i32x4.splat(181)), 7);
  const lead = i32x4.sub(v128.or(i32x4.shl(i32x4.mul(drop, perLength), 3), i32x4.splat(direction)), best);
  return i32x4.add(best, i32x4.max_s(lead, i32x4.splat(0)));
}

function dropTo(level: v128, sample: usize): v128 {
  return i32x4.sub(level, v128.load(4 * sample));
}

// For the samples from `first` to before `last`, of a map of int32 levels at address 0. Addresses count samples.
export function d8Directions(directions: usize, first: usize, last: usize, width: usize, key: i32): void {
  for (let i = first; i < last; i += 4) {
    const level = v128.load(4 * i);
    const jitter = hash(i32x4.splat(key), i32x4.add(i32x4.splat(<i32>i), i32x4(0, 1, 2, 3)));
    let best = steeper(i32x4.splat(0), dropTo(level, i + 1), 0, jitter);
    best = steeper(best, dropTo(level, i - 1), 1, jitter);
    best = steeper(best, dropTo(level, i + width), 2, jitter);
    best = steeper(best, dropTo(level, i - width), 3, jitter);
    best = steeper(best, dropTo(level, i + width + 1), 4, jitter);
    best = steeper(best, dropTo(level, i - width - 1), 5, jitter);
    best = steeper(best, dropTo(level, i - width + 1), 6, jitter);
    best = steeper(best, dropTo(level, i + width - 1), 7, jitter);
    v128.store(4 * (directions + i), best);
  }
}
