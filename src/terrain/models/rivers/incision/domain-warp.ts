// A domain warp that moves the land and its streams together, so that valleys leave the grid's eight directions.
import { latticeNoise } from '../../../generators/noise.ts';
import type { Streams } from '../../../hydrology/streams.ts';
import { clamp, smoothstep } from '../../../math/exact-math.ts';
import { sampleBicubic } from '../../../raster/bicubic.ts';
import type { Field } from '../../../raster/field.ts';
import type { Lattice } from '../../../raster/lattice.ts';

/** In samples: the warp's wavelength, and the furthest that it moves anything. */
const BEND = { length: 6, most: 2.5 };

/** How far each place moves, in samples. It is smooth, so that valleys leave the grid's directions but never cross. */
export interface DomainWarp {
  readonly east: Field;
  readonly south: Field;
}

/** `swingAt` gives the usual swing at a sample. */
export function createDomainWarp(lattice: Lattice, key: number, swingAt: (i: number) => number): DomainWarp {
  const { cells, width, height, wrap } = lattice;
  const [east, south] = ['east', 'south'].map((way) =>
    latticeNoise(lattice, key, `bend ${way} ${cells}`, cells / BEND.length, 0.4),
  );
  // What lies on an edge must stay on it.
  const freedom = (place: number, samples: number): number =>
    wrap ? 1 : smoothstep(0, 2 * BEND.most, Math.min(place, samples - 1 - place));
  for (let y = 0, i = 0; y < height; y++) {
    const freeY = freedom(y, height);
    for (let x = 0; x < width; x++, i++) {
      const swing = swingAt(i);
      east.values[i] = freedom(x, width) * clamp(swing * east.values[i], -BEND.most, BEND.most);
      south.values[i] = freeY * clamp(swing * south.values[i], -BEND.most, BEND.most);
    }
  }
  return { east, south };
}

/** Each point goes to where `warpLand` takes the ground under it. */
export function warpStreams(streams: Streams, warp: DomainWarp): void {
  const { cells } = warp.east.lattice;
  const { east, south } = streams;
  for (let k = 0; k < streams.count; k++) {
    const fromEast = east[k];
    const fromSouth = south[k];
    // The land is moved by the warp at the place where it arrives, which a second try comes close to.
    for (let tries = 0; tries < 2; tries++) {
      const eastwards = streams.read(warp.east, k);
      south[k] = fromSouth - streams.read(warp.south, k) / cells;
      east[k] = fromEast - eastwards / cells;
    }
  }
}

export function warpLand({ lattice, values }: Field, { east, south }: DomainWarp): Field {
  const padded = lattice.toGrid(values, Math.floor(BEND.most) + 3);
  const bent = new Float32Array(lattice.count);
  for (let y = 0, i = 0; y < lattice.height; y++)
    for (let x = 0; x < lattice.width; x++, i++) bent[i] = sampleBicubic(padded, x, y, east.values[i], south.values[i]);
  return { lattice, values: bent };
}
