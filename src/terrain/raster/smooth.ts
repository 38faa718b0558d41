import type { Field } from './field.ts';
import type { Lattice } from './lattice.ts';

function smoothOnce(to: Float32Array, from: Float32Array, { width, height, border, steps }: Lattice): void {
  for (let y = 0; y < height; y++) {
    const inner = y > 0 && y < height - 1;
    const [first, last] = [y * width, (y + 1) * width - 1];
    for (let i = first + 1; inner && i < last; i++)
      to[i] = (from[i] + (from[i + 1] + from[i - 1]) + (from[i + width] + from[i - width])) * 0.2;
    for (let i = first; i <= last; i += inner ? width - 1 : 1) {
      const k = border[i];
      const across = steps[k] && steps[k + 1] ? from[i + steps[k]] + from[i + steps[k + 1]] : 2 * from[i];
      const along = steps[k + 2] && steps[k + 3] ? from[i + steps[k + 2]] + from[i + steps[k + 3]] : 2 * from[i];
      to[i] = (from[i] + across + along) * 0.2;
    }
  }
}

/** Laplacian smoothing: each pass mixes a sample with its four neighbours. An edge is smoothed only along itself, or slopes would curl there. */
export function smoothField({ lattice, values }: Field, passes: number): Field {
  const buffers = Array.from({ length: Math.min(2, passes) }, () => new Float32Array(lattice.count));
  let latest = values;
  for (let pass = 0; pass < passes; pass++) {
    smoothOnce(buffers[pass & 1], latest, lattice);
    latest = buffers[pass & 1];
  }
  return { lattice, values: latest };
}
