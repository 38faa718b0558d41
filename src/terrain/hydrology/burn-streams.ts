// Stream burning: cutting a vector stream network into a raster of heights.
import { positivePart, saturate } from '../math/exact-math.ts';
import { limitSlopes } from '../raster/eikonal.ts';
import type { Field } from '../raster/field.ts';
import type { Lattice } from '../raster/lattice.ts';
import { ABOVE_ALL_LAND } from '../raster/model-units.ts';
import { MOUTH, type Streams } from './streams.ts';

export interface BurnOptions {
  /** The height to cut to at each point. Infinity leaves a point out. */
  readonly levels: Float32Array;
  /** How much the banks climb for each sample: at each sample, or as one value for all. */
  readonly rises: Float32Array;
  /** For each point, the samples over which the banks curve up to their full slope, which makes a U of the V. */
  readonly sides?: Float32Array;
  /** The first point to burn. */
  readonly first?: number;
}

/** Samples beyond a stream's sides: just enough for a sweep to carry on from. */
const REACH = 0.85;
/** Keeps coordinates positive, so that cutting off the fraction rounds down. It is a whole number of any wrapping map. */
const OFFSET = 1 << 16;

/** Cuts a V along each stream, exact between the samples. */
export function burnStreams(
  { lattice, values }: Field,
  streams: Streams,
  { levels, rises, sides, first = 0 }: BurnOptions,
): void {
  const { cells, width, height, wrap } = lattice;
  const { east, south, below, count } = streams;
  const [maskX, maskY, margin] = wrap ? [width - 1, height - 1, OFFSET] : [-1, -1, 0];
  const riseMask = rises.length === 1 ? 0 : -1;
  for (let k = first; k < count; k++) {
    const level = levels[k];
    if (level === Infinity) continue;
    const j = below[k] === MOUTH ? k : below[k];
    const fall = levels[j] === Infinity ? 0 : levels[j] - level;
    const side = sides ? sides[k] : 0;
    const curve = side > 0 ? 0.5 / side : 0;
    const fromX = east[k] * cells;
    const fromY = south[k] * cells;
    const runX = streams.shortest(east[j] - east[k]) * cells;
    const runY = streams.shortest(south[j] - south[k]) * cells;
    const perRun = 1 / (runX * runX + runY * runY + 1e-9);
    const halfX = Math.abs(runX) / 2 + side + REACH;
    const halfY = Math.abs(runY) / 2 + side + REACH;
    const west = Math.max(-margin, ((OFFSET + fromX + runX / 2 - halfX) | 0) - OFFSET + 1);
    const north = Math.max(-margin, ((OFFSET + fromY + runY / 2 - halfY) | 0) - OFFSET + 1);
    const lastX = Math.min(margin + width - 1, ((OFFSET + fromX + runX / 2 + halfX) | 0) - OFFSET);
    const lastY = Math.min(margin + height - 1, ((OFFSET + fromY + runY / 2 + halfY) | 0) - OFFSET);
    for (let y = north; y <= lastY; y++) {
      const row = (y & maskY) * width;
      const downY = y - fromY;
      for (let x = west; x <= lastX; x++) {
        const projection = ((x - fromX) * runX + downY * runY) * perRun;
        const along = saturate(projection);
        const offX = x - fromX - along * runX;
        const offY = downY - along * runY;
        const away = Math.sqrt(offX * offX + offY * offY);
        const inside = positivePart(side - away);
        const i = row + (x & maskX);
        const cut = level + fall * along + (away - side / 2 + curve * inside * inside) * rises[i & riseMask];
        values[i] -= positivePart(values[i] - cut);
      }
    }
  }
}

/** For each sample, the lowest-numbered point of the streams that cross it and drain at least `smallest`, or −1. */
export function rasteriseStreams(lattice: Lattice, streams: Streams, smallest = 0): Int32Array {
  const { east, south, below, area } = streams;
  const { cells } = lattice;
  const owners = new Int32Array(lattice.count).fill(-1);
  for (let k = streams.count - 1; k >= 0; k--) {
    if (area[k] < smallest) continue;
    const j = below[k] === MOUTH ? k : below[k];
    // A reach is at most two samples long, so its end and its middle leave no gap.
    for (let share = 0.5; share >= 0; share -= 0.5) {
      const x = Math.floor((east[k] + share * streams.shortest(east[j] - east[k])) * cells + 0.5);
      const y = Math.floor((south[k] + share * streams.shortest(south[j] - south[k])) * cells + 0.5);
      const i = lattice.indexAt(x | 0, y | 0);
      if (i >= 0) owners[i] = k;
    }
  }
  return owners;
}

/** The ground that these streams alone would leave, if it rose from them without end. `rises` has a value for each sample. */
export function valleySurface(lattice: Lattice, streams: Streams, options: BurnOptions): Field {
  const values = new Float32Array(lattice.count).fill(ABOVE_ALL_LAND);
  burnStreams({ lattice, values }, streams, options);
  limitSlopes({ ...lattice.region, values }, options.rises, lattice.wrap);
  return { lattice, values };
}
