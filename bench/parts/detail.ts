// Fine erosion: how its ground compares with lidar, how steady it is, and what a crop costs.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { generate, type RecipeOptions } from 'massif';
import { farChange, stroke } from '../drawings.ts';
import { saveFigures } from '../figures.ts';
import { correlation, everyNth, gap, mean, roughnessContrast } from '../measures.ts';
import { makeScratchFolder, runMassif, runNode } from '../processes.ts';
import type { Figure } from '../report.ts';
import { median, race, raceWarm, speedRatio, timeRatio } from '../timing.ts';

const built = <Module>(path: string): Promise<Module> => import(resolve('dist/lib', path));
const { buildTerrain } = await built<typeof import('../../src/terrain/pipeline.ts')>('terrain/pipeline.js');
const { StageCache } = await built<typeof import('../../src/terrain/stages/stage.ts')>('terrain/stages/stage.js');
const { runToEnd } = await built<typeof import('../../src/terrain/stages/work.ts')>('terrain/stages/work.js');
const { resolveRecipe } = await built<typeof import('../../src/recipe/recipe.ts')>('recipe/recipe.js');

const SEEDS = Array.from({ length: 10 }, (_, n) => n + 1);
const [SHALLOW, DEEP] = [0.25, 1 / 64].map((crop) => ({ preset: 'alps', crop }) as const);
const scratch = makeScratchFolder();

// First, because a child's peak starts at its parent's size.
const [shallowPeak, deepPeak] = [SHALLOW, DEEP].map((options) =>
  runNode(['--input-type=module', '-e', `(await import('massif')).generate(${JSON.stringify(options)})`]),
);

function partOf(
  { width, heights }: { width: number; heights: Float32Array },
  west: number,
  north: number,
  side: number,
): Float32Array {
  return Float32Array.from(
    { length: side * side },
    (_, i) => heights[(north + Math.floor(i / side)) * width + west + (i % side)],
  );
}

function countDisagreements(): number {
  const expected = partOf(generate({ preset: 'alps', size: 4097 }), 2048, 1024, 1025);
  runMassif('tiles --preset alps --size 4097 --format r32 --shard 7/16 -o world', scratch);
  const tile = new Float32Array(Uint8Array.from(readFileSync(`${scratch}/world/tile_x2_y1.r32`)).buffer);
  const crop = generate({ ...SHALLOW, cropEast: 0.625, cropNorth: 0.625 }).heights;
  return expected.filter((height, i) => height !== tile[i] || height !== crop[i]).length;
}

/** Three windows of 1.25 km on each map, with samples 2.4 m apart. */
const windows = SEEDS.flatMap((seed) => {
  const whole = generate({ preset: 'alps', seed });
  return [0, 1, 2].map((n) => {
    const [west, north] = [0.618, 0.377].map((step) => 32 + Math.floor(896 * (((3 * seed + n) * step) % 1)));
    const place = { cropEast: (west + 32) / 1024, cropNorth: 1 - (north + 32) / 1024 };
    const window = generate({ preset: 'alps', seed, size: 513, crop: 1 / 16, ...place });
    return {
      contrast: roughnessContrast(window),
      likeness: correlation(everyNth(window, 8), partOf(whole, west, north, 65)),
    };
  });
});

const farChanges = SEEDS.map((seed) => {
  const place = [0.25, 0.7] as const;
  const [before, after] = [[], [stroke('mountain', 0.1, 0.8, place)]].map((strokes) =>
    generate({ preset: 'alps', seed, strokes }),
  );
  return farChange(before, after, place);
});

function measureStep(name: keyof RecipeOptions): Figure {
  const steps = [0.1, 0.3, 0.5, 0.7, 0.9].map((value, n) => {
    const [before, after] = [value, value + 0.01].map((at) => generate({ preset: 'alps', seed: n + 1, [name]: at }));
    return (100 * gap(before.heights, after.heights)) / (before.recipe?.relief as number);
  });
  return { value: mean(steps), detail: `most ${Math.max(...steps).toPrecision(2)}%` };
}

const cache = new StageCache();
let moves = 0;
const crops = await raceWarm(9, {
  shallow: () => generate(SHALLOW),
  deep: () => generate(DEEP),
  moved: () => runToEnd(buildTerrain(resolveRecipe({ ...SHALLOW, cropEast: 0.3 + 0.02 * moves++ }), { cache })),
});

function generateOn(cores: string): void {
  const line = `generate --preset alps --size 4097 -o ${scratch}/shared.r32`.split(' ');
  execFileSync('taskset', ['-c', cores, process.execPath, 'dist/lib/cli/main.js', ...line], { stdio: 'ignore' });
}
const threads = await race(3, { one: () => generateOn('0'), two: () => generateOn('0,1') });

const contrasts = windows.map(({ contrast }) => contrast);
saveFigures('detail', {
  disagreements: { value: countDisagreements() },
  contrast: { value: median(contrasts) },
  leastContrast: { value: Math.min(...contrasts) },
  likeness: { value: Math.min(...windows.map(({ likeness }) => likeness)) },
  farChange: { value: 100 * Math.max(...farChanges) },
  roughnessStep: measureStep('roughness'),
  erosionStep: measureStep('erosion'),
  hardnessStep: measureStep('hardness'),
  talusStep: measureStep('talus'),
  sedimentStep: measureStep('sediment'),
  deepTime: timeRatio(crops.deep, crops.shallow),
  deepMemory: {
    value: deepPeak / shallowPeak,
    detail: `${Math.round(deepPeak)} MB against ${Math.round(shallowPeak)} MB`,
  },
  movedCrop: timeRatio(crops.moved, crops.shallow),
  threads: speedRatio(threads.two, threads.one),
});
