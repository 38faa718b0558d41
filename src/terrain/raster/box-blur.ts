function blurRows(from: Float32Array, width: number, radius: number, wrap: boolean): Float32Array {
  const height = from.length / width;
  const to = new Float32Array(from.length);
  const at = edgeRule(width, radius, wrap);
  const weight = 1 / (2 * radius + 1);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let sum = 0;
    for (let n = 0; n < 2 * radius; n++) sum += from[row + at[n]];
    for (let x = 0; x < width; x++) {
      sum += from[row + at[x + 2 * radius]];
      to[row + x] = sum * weight;
      sum -= from[row + at[x]];
    }
  }
  return to;
}

function blurColumns(from: Float32Array, width: number, radius: number, wrap: boolean): Float32Array {
  const height = from.length / width;
  const to = new Float32Array(from.length);
  const at = edgeRule(height, radius, wrap);
  const weight = 1 / (2 * radius + 1);
  const sums = new Float64Array(width);
  for (let n = 0; n < 2 * radius; n++) for (let x = 0; x < width; x++) sums[x] += from[at[n] * width + x];
  for (let y = 0; y < height; y++) {
    const entering = at[y + 2 * radius] * width;
    const leaving = at[y] * width;
    for (let x = 0; x < width; x++) {
      sums[x] += from[entering + x];
      to[y * width + x] = sums[x] * weight;
      sums[x] -= from[leaving + x];
    }
  }
  return to;
}

/** The sample to read for each position from −radius to length + radius: round the seam, or held at the edge. */
export function edgeRule(length: number, radius: number, wrap: boolean): Int32Array {
  const last = length - 1;
  return Int32Array.from({ length: length + 2 * radius }, (_, n) =>
    wrap ? (((n - radius) % last) + last) % last : Math.min(last, Math.max(0, n - radius)),
  );
}

/** The mean of the square of values within `radius` of each. */
export function boxBlur(values: Float32Array, width: number, radius: number, wrap: boolean): Float32Array {
  return blurColumns(blurRows(values, width, radius, wrap), width, radius, wrap);
}
