// Measures of shape for a window of 480 × 480 heights, 40 m apart.
const SIDE = 480;
const SPACING = 40;
const MARGIN = 16;
const NEIGHBOURS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, -1],
  [1, -1],
  [-1, 1],
];

/** Real elevation data shows the surface of a lake, not its bed. */
export function surfaceOf(field) {
  return { ...field, heights: field.heights.map((height, i) => height + (field.layers?.water[i] ?? 0)) };
}

/** The middle 19.2 km of a square map, averaged down to the window. */
export function windowOf({ heights, width, spacingX }) {
  const step = SPACING / spacingX;
  const start = (width - SIDE * step) / 2;
  if (start < 0 || step < 1) throw new Error('The map must be at least 19.2 km wide, with samples at most 40 m apart.');
  const out = new Float32Array(SIDE * SIDE);
  const overlap = (sample, from) => Math.min(sample + 1, from + step) - Math.max(sample, from);
  for (let i = 0; i < out.length; i++) {
    const left = start + (i % SIDE) * step;
    const top = start + Math.floor(i / SIDE) * step;
    let sum = 0;
    for (let y = Math.floor(top); y < Math.min(width, top + step); y++)
      for (let x = Math.floor(left); x < Math.min(width, left + step); x++)
        sum += heights[y * width + x] * overlap(x, left) * overlap(y, top);
    out[i] = sum / (step * step);
  }
  return out;
}

function blurred(heights, sigma) {
  const reach = Math.ceil(4 * sigma);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, k) => Math.exp(-((k - reach) ** 2) / (2 * sigma * sigma)));
  const total = weights.reduce((a, b) => a + b);
  const mirror = (x) => (x < 0 ? -x - 1 : x >= SIDE ? 2 * SIDE - 1 - x : x);
  // Blurs the rows and transposes, so twice over does both ways.
  const pass = (source) => {
    const out = new Float32Array(source.length);
    for (let y = 0; y < SIDE; y++)
      for (let x = 0; x < SIDE; x++) {
        let sum = 0;
        for (let k = -reach; k <= reach; k++) sum += weights[k + reach] * source[y * SIDE + mirror(x + k)];
        out[x * SIDE + y] = sum / total;
      }
    return out;
  };
  return pass(pass(heights));
}

/** The spread and skew of what lies between two blurs. Skew is positive where crests are sharper than hollows. */
function band(finer, coarser) {
  const values = [];
  for (let y = MARGIN; y < SIDE - MARGIN; y++)
    for (let x = MARGIN; x < SIDE - MARGIN; x++) values.push(finer[y * SIDE + x] - coarser[y * SIDE + x]);
  const mean = values.reduce((a, b) => a + b) / values.length;
  const moment = (power) => values.reduce((sum, value) => sum + (value - mean) ** power, 0) / values.length;
  return { spread: Math.sqrt(moment(2)), skew: moment(3) / moment(2) ** 1.5 };
}

/** Counts the summits that stand at least `drop` metres clear of their saddle. */
function countSummits(heights, drop) {
  const top = new Int32Array(heights.length).fill(-1);
  const find = (i) => {
    let root = i;
    while (top[root] !== root) {
      top[root] = top[top[root]];
      root = top[root];
    }
    return root;
  };
  const onEdge = (i) => i % SIDE === 0 || i % SIDE === SIDE - 1 || i < SIDE || i >= SIDE * (SIDE - 1);
  // What reaches the edge may go on past it, so the edge counts as higher than any summit.
  const rank = (i) => (onEdge(i) ? Infinity : heights[i]);
  let count = 0;
  for (const i of Int32Array.from(heights.keys()).sort((a, b) => heights[b] - heights[a])) {
    top[i] = i;
    for (const [dx, dy] of NEIGHBOURS) {
      const x = (i % SIDE) + dx,
        y = Math.floor(i / SIDE) + dy,
        j = y * SIDE + x;
      if (x < 0 || y < 0 || x >= SIDE || y >= SIDE || top[j] < 0 || find(i) === find(j)) continue;
      const [low, high] = rank(find(i)) < rank(find(j)) ? [find(i), find(j)] : [find(j), find(i)];
      if (!onEdge(low) && rank(low) - heights[i] >= drop) count++;
      top[low] = high;
    }
  }
  return count;
}

export function shapeOf(heights) {
  const [b1, b2, b4, b8, b16] = [1, 2, 4, 8, 16].map((sigma) => blurred(heights, sigma));
  const [fine, middle, coarse] = [band(heights, b1), band(b2, b4), band(b8, b16)];
  const sorted = heights.slice().sort();
  return {
    fineOverMiddle: fine.spread / middle.spread,
    fineSkew: fine.skew,
    middleSkew: middle.skew,
    coarseSkew: coarse.skew,
    meanHeight: (heights.reduce((a, b) => a + b) / heights.length - sorted[0]) / (sorted.at(-1) - sorted[0]),
    summits: countSummits(heights, 30),
  };
}
