// The built library's `generate`, allocation and range fitting included, beside its baselines.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { findViews, generate } from 'massif';
import { createNoise2D } from 'simplex-noise';
import * as three from 'three';
import { fiftyStrokes } from '../drawings.ts';
import { saveFigures } from '../figures.ts';
import { runNode } from '../processes.ts';
import { race, raceWarm, speedRatio, timeRatio } from '../timing.ts';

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
  runNode(['--input-type=module', '-e', `(await import('massif')).generate(${JSON.stringify(options)})`]);
const hugePeak = peakOf({ size: 8193 });
const idlePeak = peakOf({ size: 17 });
const [smallAlpsPeak, largeAlpsPeak] = [1025, 2049].map((size) => peakOf({ preset: 'alps', size }));

const large = await raceWarm(9, {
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
const fifty = fiftyStrokes();
const ranges = fifty.map((each) => ({ ...each, tool: 'mountain' as const }));
const alps = generate({ preset: 'alps' });
const medium = await raceWarm(11, {
  simplex: () => generate({ generator: 'simplex', size: 1025 }),
  smallAlps: () => generate({ preset: 'alps', size: 257 }),
  view: () => findViews(alps, { count: 1 }),
  loop: () => tenOctaves(1025),
  alps: () => generate({ preset: 'alps', size: 1025 }),
  crop: () => generate({ preset: 'alps', size: 2049, crop: 0.125 }),
  ranges: () => generate({ preset: 'alps', size: 1025, strokes: ranges }),
  fifty: () => generate({ preset: 'alps', size: 1025, strokes: fifty }),
});
const eroded = await race(2, {
  small: () => generate({ preset: 'alps', size: 1025 }),
  large: () => generate({ preset: 'alps', size: 2049 }),
});
const growth = await race(7, {
  small: () => generate({ size: 2049 }),
  huge: () => generate({ size: 8193 }),
  smallFill: () => new Float32Array(2049 ** 2).fill(1),
  hugeFill: () => new Float32Array(8193 ** 2).fill(1),
});

saveFigures('generators', {
  diamondSquareOverPeer: speedRatio(large.ours, large.peer),
  diamondSquareOverFill: timeRatio(large.ours, large.fill),
  simplex: speedRatio(medium.simplex, medium.loop),
  alps: timeRatio(medium.alps, medium.loop),
  crop: timeRatio(medium.crop, medium.loop),
  smallAlps: timeRatio(medium.smallAlps, medium.loop),
  findView: timeRatio(medium.view, medium.smallAlps),
  fiftyRanges: timeRatio(medium.ranges, medium.alps),
  fiftyStrokes: timeRatio(medium.fifty, medium.alps),
  alpsTimeGrowth: timeRatio(eroded.large, eroded.small, (2049 / 1025) ** 2),
  alpsMemoryGrowth: {
    value: (largeAlpsPeak - idlePeak) / (smallAlpsPeak - idlePeak) / (2049 / 1025) ** 2,
    detail: `${Math.round(largeAlpsPeak)} MB against ${Math.round(smallAlpsPeak)} MB`,
  },
  diamondSquareTimeGrowth: timeRatio(growth.huge, growth.small, (8193 / 2049) ** 2),
  fillTimeGrowth: timeRatio(growth.hugeFill, growth.smallFill, (8193 / 2049) ** 2),
  diamondSquareMemory: { value: (1e6 * hugePeak) / (4 * 8193 ** 2), detail: `${Math.round(hugePeak)} MB` },
});
