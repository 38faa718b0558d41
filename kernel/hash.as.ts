// AssemblyScript: `hash` in src/terrain/math/hash.ts, four at a time.

export function hash(key: v128, value: v128): v128 {
  let bits = v128.xor(key, i32x4.mul(value, i32x4.splat(0x9e3779b1)));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 16)), i32x4.splat(0x7feb352d));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x846ca68b));
  return v128.xor(bits, i32x4.shr_u(bits, 16));
}
