import { HASH_TO_SIGNED, hash } from '../../math/hash.ts';
import { type Grid, gridOf, indexIn, type Region } from '../grid.ts';
import { centresRegion, maskOf, type Offsets } from './stencil.ts';

// One diamond-square level with the 12-point stencil. The textbook mean of four leaves cones on coarse grid points.
// Every operation is rounded to float32 in a fixed order, so that kernel/refine.as.ts can match it bit for bit.

const NEAR_WEIGHT = 5 / 16;
const FAR_WEIGHT = 1 / 32;
const f32 = Math.fround;

function sumOfFour(a: number, b: number, c: number, d: number): number {
  return f32(f32(a + b) + f32(c + d));
}

function displace(near: number, far: number, random: number, scale: number): number {
  return f32(f32(near * NEAR_WEIGHT) - f32(far * FAR_WEIGHT)) + f32(f32(random) * scale);
}

function cellCentres(parent: Grid, region: Region, offsets: Offsets, mask: number): Grid {
  const centres = gridOf(centresRegion(region));
  const { values: p, width: w } = parent;
  const { values, width, height, x, y } = centres;
  const scale = f32(offsets.centre * HASH_TO_SIGNED);
  for (let row = 0, to = 0; row < height; row++) {
    const rowKey = hash(offsets.key, (2 * (y + row) + 1) & mask);
    for (let column = 0, i = indexIn(parent, x, y + row); column < width; column++, i++) {
      const near = sumOfFour(p[i], p[i + 1], p[i + w], p[i + w + 1]);
      const beside = sumOfFour(p[i - 1], p[i + 2], p[i + w - 1], p[i + w + 2]);
      const beyond = sumOfFour(p[i - w], p[i - w + 1], p[i + 2 * w], p[i + 2 * w + 1]);
      values[to++] = displace(near, f32(beside + beyond), hash(rowKey, (2 * (x + column) + 1) & mask), scale);
    }
  }
  return centres;
}

/** Fills row `y`. Its known samples come from `level`; the midpoints between them also read `crossing`, north and south. */
function fillRow(child: Grid, y: number, level: Grid, crossing: Grid, offsets: Offsets, mask: number): void {
  const { values: a, width: aw } = level;
  const { values: b, width: bw } = crossing;
  const { values, x: west } = child;
  const east = west + child.width;
  const start = indexIn(child, 0, y);
  const knownParity = y & 1;

  let x = west + ((west ^ knownParity) & 1);
  for (let i = indexIn(level, x >> 1, y >> 1); x < east; x += 2, i++) values[start + x] = a[i];

  const rowKey = hash(offsets.key, y & mask);
  const scale = f32(offsets.midpoint * HASH_TO_SIGNED);
  x = west + ((west ^ knownParity ^ 1) & 1);
  let j = indexIn(crossing, x >> 1, (y - 1) >> 1);
  for (let i = indexIn(level, (x - 1) >> 1, y >> 1); x < east; x += 2, i++, j++) {
    const near = sumOfFour(a[i], a[i + 1], b[j], b[j + bw]);
    const beyond = sumOfFour(a[i - aw], a[i - aw + 1], a[i + aw], a[i + aw + 1]);
    const beside = sumOfFour(b[j - 1], b[j + 1], b[j + bw - 1], b[j + bw + 1]);
    values[start + x] = displace(near, f32(beside + beyond), hash(rowKey, x & mask), scale);
  }
}

/** The readable definition of `refine`, and its fallback where WebAssembly SIMD is missing. */
export function refineScalar(parent: Grid, region: Region, offsets: Offsets): Grid {
  const mask = maskOf(region, offsets);
  const centres = cellCentres(parent, region, offsets, mask);
  const child = gridOf(region);
  for (let y = region.y; y < region.y + region.height; y++) {
    if (y & 1) fillRow(child, y, centres, parent, offsets, mask);
    else fillRow(child, y, parent, centres, offsets, mask);
  }
  return child;
}
