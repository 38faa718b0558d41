// The built library's `generate`, allocation and range fitting included, beside its baselines.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { generate } from 'massif';
import { createNoise2D } from 'simplex-noise';
import * as three from 'three';
import { peakMemory } from './peak-memory.ts';
import { report } from './report.ts';
import { race, versus } from './timing.ts';

/** three.terrain.js is a script that adds itself to a global THREE, and knows MathUtils by its old name. */
function loadPeer(): (heights: Float32Array, options: object) => void {
  const THREE = { ...three, Math: three.MathUtils } as unknown as {
    Terrain: { DiamondSquare: ReturnType<typeof loadPeer> };
  };
  new Function(
    'THREE',
    readFileSync(createRequire(import.meta.url).resolve('three.terrain.js/build/THREE.Terrain.js'), 'utf8'),
  )(THREE);
  return THREE.Terrain.DiamondSquare;
}

const peerDiamondSquare = loadPeer();
const noise = createNoise2D();

function tenOctaves(size: number): Float32Array {
  const heights = new Float32Array(size * size);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      let sum = 0;
      for (let octave = 0, scale = 1; octave < 10; octave++, scale *= 2)
        sum += noise((x * scale) / size, (y * scale) / size) / scale;
      heights[y * size + x] = sum;
    }
  }
  return heights;
}

// First, because a child's peak starts at its parent's size.
const peakOf = (options: object): number =>
  peakMemory('--input-type=module', '-e', `(await import('massif')).generate(${JSON.stringify(options)})`);
const peak = peakOf({ size: 8193 });
const alpsPeaks = [{ size: 17 }, { preset: 'alps', size: 1025 }, { preset: 'alps', size: 2049 }].map(peakOf);

const large = await race(9, {
  ours: () => generate({ size: 4097 }),
  // With 4095 segments it computes a grid of 4097².
  peer: () =>
    peerDiamondSquare(new Float32Array(4096 * 4096), {
      xSegments: 4095,
      ySegments: 4095,
      minHeight: -100,
      maxHeight: 100,
    }),
  fill: () => new Float32Array(4097 * 4097).fill(1),
});
const medium = await race(11, {
  loop: () => tenOctaves(1025),
  simplex: () => generate({ generator: 'simplex', size: 1025 }),
  alps: () => generate({ preset: 'alps', size: 1025 }),
  draft: () => generate({ preset: 'alps', size: 257 }),
});
const eroded = await race(3, {
  small: () => generate({ preset: 'alps', size: 1025 }),
  large: () => generate({ preset: 'alps', size: 2049 }),
});
const growth = await race(7, {
  small: () => generate({ size: 2049 }),
  huge: () => generate({ size: 8193 }),
  smallFill: () => new Float32Array(2049 ** 2).fill(1),
  hugeFill: () => new Float32Array(8193 ** 2).fill(1),
});

report([
  {
    measure: 'diamond-square 4097: speed over three.terrain.js 2.0.0',
    value: large.peer / large.ours,
    unit: '×',
    least: 10,
    detail: versus(large.ours, large.peer),
  },
  {
    measure: 'diamond-square 4097: time over allocating and filling the array',
    value: large.ours / large.fill,
    unit: '×',
    most: 2,
    detail: versus(large.ours, large.fill),
  },
  {
    measure: 'simplex 1025: speed over a ten-octave simplex-noise loop',
    value: medium.loop / medium.simplex,
    unit: '×',
    least: 3,
    detail: versus(medium.simplex, medium.loop),
  },
  {
    measure: '`alps` 1025: time over that loop',
    value: medium.alps / medium.loop,
    unit: '×',
    most: 1.5,
    detail: versus(medium.alps, medium.loop),
  },
  {
    measure: '`alps` 257: time over that loop',
    value: medium.draft / medium.loop,
    unit: '×',
    most: 0.2,
    detail: versus(medium.draft, medium.loop),
  },
  {
    measure: '`alps`: time a sample, 2049 over 1025',
    value: eroded.large / eroded.small / (2049 / 1025) ** 2,
    unit: '×',
    most: 1.3,
    detail: versus(eroded.large, eroded.small),
  },
  {
    measure: '`alps`: peak memory a sample above an idle process, 2049 over 1025',
    value: (alpsPeaks[2] - alpsPeaks[0]) / (alpsPeaks[1] - alpsPeaks[0]) / (2049 / 1025) ** 2,
    unit: '×',
    most: 1.3,
    detail: `${Math.round(alpsPeaks[2] / 1e6)} MB against ${Math.round(alpsPeaks[1] / 1e6)} MB`,
  },
  {
    measure: 'diamond-square: time a sample, 8193 over 2049',
    value: growth.huge / growth.small / (8193 / 2049) ** 2,
    unit: '×',
    most: 1.3,
    detail: versus(growth.huge, growth.small),
  },
  {
    measure: 'allocating and filling alone: time a sample, 8193 over 2049',
    value: growth.hugeFill / growth.smallFill / (8193 / 2049) ** 2,
    unit: '×',
    detail: versus(growth.hugeFill, growth.smallFill),
  },
  {
    measure: 'diamond-square 8193: peak memory over the heights’ bytes',
    value: peak / (4 * 8193 ** 2),
    unit: '×',
    most: 2.5,
    detail: `${Math.round(peak / 1e6)} MB`,
  },
]);
