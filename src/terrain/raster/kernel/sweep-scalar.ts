// The readable definition of the sweep's two steps. Every operation is rounded to float32 in a fixed order, so that
// kernel/sweep.as.ts can match it bit for bit.

/** Steps that work on rows within one array, given by the index of their first sample. */
export interface Sweeper {
  readonly memory: Float32Array;
  /** Lowers each sample of a row to what a slope reaches that climbs from the row before, by its own rise a sample. */
  climb(row: number, fromRow: number, riseRow: number, count: number): void;
  transpose(to: number, toStride: number, from: number, fromStride: number, width: number, height: number): void;
}

const f32 = Math.fround;
const DIAGONAL = f32(Math.SQRT2);
const HALF_DIAGONAL = f32(Math.SQRT2 / 2);

// biome-ignore lint/complexity/useMathMinMax: this is the kernel's pmin, which differs from Math.min at −0.
const lower = (a: number, b: number): number => (b < a ? b : a);

export function scalarSweeper(samples: number): Sweeper {
  const memory = new Float32Array(samples);
  return {
    memory,
    climb(row, fromRow, riseRow, count): void {
      for (let n = 0; n < count; n++) {
        const ahead = memory[fromRow + n];
        const aside = lower(memory[fromRow + n - 1], memory[fromRow + n + 1]);
        const rise = memory[riseRow + n];
        // The slope comes from between the two, or from the diagonal one alone if that is far lower.
        const lead = lower(Math.max(f32(ahead - aside), 0), f32(rise * HALF_DIAGONAL));
        const between = f32(ahead + f32(Math.sqrt(f32(f32(rise * rise) - f32(lead * lead)))));
        memory[row + n] = lower(memory[row + n], lower(between, f32(aside + f32(rise * DIAGONAL))));
      }
    },
    transpose(to, toStride, from, fromStride, width, height): void {
      for (let y = 0; y < height; y++)
        for (let x = 0; x < width; x++) memory[to + x * toStride + y] = memory[from + y * fromStride + x];
    },
  };
}
