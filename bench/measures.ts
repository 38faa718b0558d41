// Measures of a heightfield that share no code with the generator, for the benchmarks and the tests.
import TinyQueue from 'tinyqueue';

export interface Field {
  readonly width: number;
  readonly height: number;
  readonly heights: Float32Array;
}

const AROUND = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => [dx, dy])).filter(([dx, dy]) => dx || dy);

/** The level to which water must rise at each sample to reach an outlet, by priority flood. */
export function spillLevels(
  { width, height, heights }: Field,
  isOutlet: (i: number, onEdge: boolean) => boolean,
  wrap = false,
): Float32Array {
  const levels = new Float32Array(heights.length).fill(NaN);
  const queue = new TinyQueue<number>([], (a, b) => levels[a] - levels[b]);
  for (let i = 0; i < heights.length; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    if (!isOutlet(i, x === 0 || y === 0 || x === width - 1 || y === height - 1)) continue;
    levels[i] = heights[i];
    queue.push(i);
  }
  for (let i = queue.pop(); i !== undefined; i = queue.pop()) {
    for (const [dx, dy] of AROUND) {
      let [x, y] = [(i % width) + dx, Math.floor(i / width) + dy];
      if (wrap) [x, y] = [(x + width) % width, (y + height) % height];
      const j = y * width + x;
      if (x < 0 || y < 0 || x >= width || y >= height || !Number.isNaN(levels[j])) continue;
      levels[j] = Math.max(heights[j], levels[i]);
      queue.push(j);
    }
  }
  return levels;
}

export interface Realism {
  /** The share of land that lies more than 0.2% of the land's relief below its spill level. */
  readonly sunken: number;
  /** The shares of land samples lower, and higher, than all eight neighbours. */
  readonly pits: number;
  readonly peaks: number;
  /** Slopes facing within 22.5° of an axis, over those facing a diagonal. */
  readonly axisBias: number;
}

export function realismOf(field: Field): Realism {
  const { width, height, heights } = field;
  const land = heights.filter((value) => value >= 0);
  const relief = land.reduce((a, b) => Math.max(a, b)) - land.reduce((a, b) => Math.min(a, b));
  const spill = spillLevels(field, (i, onEdge) => onEdge || heights[i] < 0);
  const count = { land: 0, sunken: 0, pits: 0, peaks: 0, axis: 0, diagonal: 0 };
  for (let y = 1; y < height - 1; y++) {
    for (let i = y * width + 1; i < (y + 1) * width - 1; i++) {
      if (heights[i] < 0) continue;
      count.land++;
      if (spill[i] - heights[i] > 0.002 * relief) count.sunken++;
      if (AROUND.every(([dx, dy]) => heights[i + dy * width + dx] > heights[i])) count.pits++;
      if (AROUND.every(([dx, dy]) => heights[i + dy * width + dx] < heights[i])) count.peaks++;
      const east = Math.abs(heights[i + 1] - heights[i - 1]);
      const south = Math.abs(heights[i + width] - heights[i - width]);
      if (east + south > 0)
        count[Math.min(east, south) < Math.tan(Math.PI / 8) * Math.max(east, south) ? 'axis' : 'diagonal']++;
    }
  }
  return {
    sunken: count.sunken / count.land,
    pits: count.pits / count.land,
    peaks: count.peaks / count.land,
    axisBias: count.axis / count.diagonal,
  };
}

export function everyNth({ width, heights }: Field, step: number): Float32Array {
  return heights.filter((_, i) => (i % width) % step === 0 && Math.floor(i / width) % step === 0);
}

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** The root of the mean squared difference. */
export function gap(a: Float32Array, b: Float32Array): number {
  return Math.sqrt(mean(a.map((value, i) => (value - b[i]) ** 2)));
}

export function correlation(a: Float32Array, b: Float32Array): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  let [ab, aa, bb] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    ab += (a[i] - meanA) * (b[i] - meanB);
    aa += (a[i] - meanA) ** 2;
    bb += (b[i] - meanB) ** 2;
  }
  return ab / Math.sqrt(aa * bb);
}

/** Mean |Laplacian| at every 32nd point, over that elsewhere. Cones on the coarse grid raise it. */
export function coneRatio(fields: readonly Field[]): number {
  const [onGrid, elsewhere]: number[][] = [[], []];
  for (const { width, height, heights } of fields) {
    for (let y = 1; y < height - 1; y++) {
      for (let x = 1, i = y * width + 1; x < width - 1; x++, i++) {
        const laplacian = heights[i - 1] + heights[i + 1] + heights[i - width] + heights[i + width] - 4 * heights[i];
        (x % 32 === 0 && y % 32 === 0 ? onGrid : elsewhere).push(Math.abs(laplacian));
      }
    }
  }
  return mean(onGrid) / mean(elsewhere);
}

/** The 99th percentile of the absolute Laplacian over its median. It is high where smooth soil lies beside rough rock. */
export function roughnessContrast({ width, height, heights }: Field): number {
  const sizes = new Float32Array((width - 2) * (height - 2));
  for (let y = 1, n = 0; y < height - 1; y++)
    for (let i = y * width + 1; i < (y + 1) * width - 1; i++)
      sizes[n++] = Math.abs(heights[i - 1] + heights[i + 1] + heights[i - width] + heights[i + width] - 4 * heights[i]);
  sizes.sort();
  return sizes[Math.floor(0.99 * sizes.length)] / sizes[sizes.length >> 1];
}
