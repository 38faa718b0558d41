import { expect, test } from 'vitest';
import { distanceTo, stroke } from '../../bench/drawings.ts';
import { correlation, everyNth, gap, mean, roughnessContrast, spillLevels } from '../../bench/measures.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { erodeWindow } from '../../src/terrain/detail/erosion/window.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';
import { buildTerrain, erodeWholeMap } from '../../src/terrain/pipeline.ts';
import { rangeOf } from '../../src/terrain/raster/grid.ts';
import { scalarMachine } from '../../src/terrain/raster/kernel/stencils.ts';
import { StageCache } from '../../src/terrain/stages/stage.ts';
import { ThreadPool } from '../../src/terrain/stages/thread-pool.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import { FILES } from '../pinned-cases.ts';
import { sameBytes, sharedMap, shareOf } from './helpers.ts';

const ALPS = resolveRecipe({ preset: 'alps' });
const cache = new StageCache();
const eroded = runToEnd(erodeWholeMap(ALPS));

/** Places on `alps`, as shares east and south. */
const [CONFLUENCE, LAKE_HEAD, CRAGS] = [
  [0.75, 0.7],
  [0.845, 0.81],
  [0.7, 0.2],
];

function regionAt([east, south], cells, side) {
  const corner = (share) => Math.round(share * cells - side / 2);
  return { cells, x: corner(east), y: corner(south), width: side, height: side };
}

function windowAt(place, cells, side, changes) {
  const region = regionAt(place, cells, side);
  const { heights, hydrology } = runToEnd(
    buildTerrain({ ...ALPS, ...changes }, { region, cache, eroded: changes ? undefined : eroded }),
  );
  const layers = Object.fromEntries(Object.entries(hydrology).map(([name, { values }]) => [name, values]));
  const placeOf = (i) => [(region.x + (i % side)) / cells, 1 - (region.y + Math.floor(i / side)) / cells];
  return { width: side, height: side, heights: heights.values, ...layers, placeOf };
}

test('the scalar twins give the bits of the SIMD stencils', () => {
  for (const place of [CONFLUENCE, CRAGS]) {
    const region = regionAt(place, 4096, 61);
    const [simd, scalar] = [undefined, scalarMachine].map((machineFor) =>
      erodeWindow(eroded.base, region, { machineFor }),
    );
    expect(Object.keys(simd).filter((name) => !sameBytes(simd[name].values, scalar[name].values))).toEqual([]);
    expect(rangeOf(simd.river.values).max).toBeGreaterThan(0);
  }
});

test('finer levels add to the land of size 513, which is the same with either detail', () => {
  const [noise, coarse] = ['noise', 'erosion'].map((fineDetail) =>
    sharedMap({ preset: 'alps', size: 513, fineDetail }),
  );
  expect(sameBytes(noise.heights, coarse.heights)).toBe(true);
  const thinned = everyNth(sharedMap({ preset: 'alps' }), 2);
  expect(correlation(thinned, coarse.heights)).toBeGreaterThan(0.999);
  expect(gap(thinned, coarse.heights)).toBeGreaterThan(1);
});

test('smooth soil lies beside rough rock', () => {
  const land = windowAt(CRAGS, 8192, 492);
  expect(roughnessContrast(land)).toBeGreaterThan(7);
  expect(shareOf(land.sediment, (depth) => depth === 0)).toBeGreaterThan(0.1);
  expect(shareOf(land.sediment, (depth) => depth > 1)).toBeGreaterThan(0.1);
});

test.each([2048, 8192, 32768])('rivers fall all the way, unbroken, at %i cells', (cells) => {
  const land = windowAt(CONFLUENCE, cells, 400);
  const surface = land.heights.map((height, i) => (land.water[i] > 0 ? height + land.water[i] : 1e6));
  const spill = spillLevels({ ...land, heights: surface }, (i, onEdge) => onEdge && surface[i] < 1e6);
  const wet = [...surface.keys()].filter((i) => surface[i] < 1e6);
  expect(wet.length).toBeGreaterThan(1000);
  expect(Math.max(...wet.map((i) => spill[i] - surface[i]))).toBeLessThan(0.1);
});

test('a river is as many metres wide on every level that resolves it', () => {
  const [coarse, fine] = [8192, 32768].map((cells) => mean(windowAt(CONFLUENCE, cells, cells / 64).river));
  expect(fine / coarse).toBeGreaterThan(0.9);
  expect(fine / coarse).toBeLessThan(1.1);
});

test('a lake keeps its level, and no dry ground beside it is lower', () => {
  const whole = sharedMap({ preset: 'alps', size: 513 });
  const middle = Math.round(0.86 * 512) * 513 + Math.round(0.85 * 512);
  const level = whole.heights[middle] + whole.layers.water[middle];
  expect(whole.layers.water[middle]).toBeGreaterThan(5);
  const { heights, water, river } = windowAt(LAKE_HEAD, 8192, 300);
  const lake = [...heights.keys()].filter((i) => water[i] > 0 && river[i] === 0 && i % 300 > 0 && i % 300 < 299);
  expect(lake.length).toBeGreaterThan(5000);
  expect(lake.filter((i) => Math.abs(heights[i] + water[i] - level) > 0.001)).toEqual([]);
  expect(lake.flatMap((i) => [i - 1, i + 1]).filter((j) => water[j] === 0 && heights[j] < level)).toEqual([]);
});

test('earthworks are exact on every level, and change nothing far off', () => {
  const site = { ...stroke('flatten', 0.004, 0.5, [0.7, 0.78]), height: 2100 };
  const mound = { ...stroke('raise', 0.002, 0.5, [0.692, 0.78]), height: 25 };
  const road = stroke('road', 0.0005, 0.5, [0.69, 0.787], [0.71, 0.787]);
  const strokes = [site, mound, road];
  const roadLevels = [8192, 16384].map((cells) => {
    const [before, after] = [undefined, { strokes }].map((changes) =>
      windowAt([0.7, 0.22], cells, cells / 32 + 1, changes),
    );
    const near = ({ points }, radius) =>
      [...after.heights.keys()].filter((i) => distanceTo(points, after.placeOf(i)) <= radius);
    expect([...new Set(near(site, 0.0015).map((i) => after.heights[i]))]).toEqual([2100]);
    expect(rangeOf(Float32Array.from(near(mound, 0.00025), (i) => after.heights[i] - before.heights[i]))).toEqual({
      min: expect.closeTo(25, 2),
      max: expect.closeTo(25, 2),
    });
    const touched = new Set(strokes.flatMap((each) => near(each, each.radius + 1e-5)));
    expect(after.heights.filter((height, i) => height !== before.heights[i] && !touched.has(i))).toHaveLength(0);
    return mean(near({ points: [[0.7, 0.787]] }, 0.00012).map((i) => after.heights[i]));
  });
  expect(roadLevels[1]).toBeCloseTo(roadLevels[0], 0);
});

test('hardness, talus, roughness and sediment each change the fine ground, as their names say', () => {
  // Only the fine levels are given the change, so that the model's own part in it does not count.
  const withRecipe = (changes, place) =>
    erodeWindow({ ...eroded.base, recipe: { ...eroded.base.recipe, ...changes } }, regionAt(place, 8192, 200));
  const bumpiness = ({ heights: { values } }) =>
    mean(
      values.map(
        (height, i) => Math.abs(values[i + 1] + values[i - 1] - 2 * height) * (i % 200 > 0 && i % 200 < 199) || 0,
      ),
    );
  expect(bumpiness(withRecipe({ roughness: 0.9 }, CRAGS))).toBeGreaterThan(
    1.3 * bumpiness(withRecipe({ roughness: 0.1 }, CRAGS)),
  );
  const bare = (changes) => shareOf(windowAt(CRAGS, 2048, 200, changes).sediment, (depth) => depth === 0);
  const usual = shareOf(windowAt(CRAGS, 2048, 200).sediment, (depth) => depth === 0);
  expect(bare({ talus: 1 })).toBeLessThan(0.7 * usual);
  const loose = (land) => mean(land.sediment);
  expect(loose(windowAt(CONFLUENCE, 2048, 100, { sediment: 1 }))).toBeGreaterThan(
    1.3 * loose(windowAt(CONFLUENCE, 2048, 100)),
  );
  expect(bare({ hardness: 0.1 })).toBeLessThan(0.7 * usual);
  expect(bare({ hardness: 0.9 })).toBeGreaterThan(1.25 * usual);
});

test('a file’s detail is eroded, stays recognisable, and leaves a flat sea exactly as it is', () => {
  const file = FILES.flatSea();
  const recipe = resolveRecipe({ scale: 'native', erosion: 0.4, erosionModel: 'rivers', crop: 0.4, cropHeight: 0.3 });
  const given = buildHeightfield({ ...recipe, erosion: 0 }, file);
  const fine = buildHeightfield({ ...recipe, detail: 2, fineDetail: 'erosion' }, file);
  expect([fine.width, fine.spacingX, fine.spacingY]).toEqual([4 * given.width - 3, 7.5, 11.25]);
  const thinned = everyNth(fine, 4);
  expect(correlation(thinned, given.heights)).toBeGreaterThan(0.99);
  expect(shareOf(given.heights, (height) => height === 0)).toBeGreaterThan(0.01);
  expect(given.heights.filter((height, i) => (height === 0) !== (thinned[i] === 0))).toHaveLength(0);
  const unaffected = ['noise', 'erosion'].map((fineDetail) =>
    buildHeightfield({ ...recipe, erosion: 0, detail: 1, fineDetail }, file),
  );
  expect(sameBytes(unaffected[0].heights, unaffected[1].heights)).toBe(true);
});

test.each([
  ['answer', (work, task) => Promise.resolve(work.perform(task))],
  ['fail', () => Promise.reject(new Error('No memory.'))],
  ['never answer', () => new Promise(() => {})],
])('each shared task is completed once, with threads that %s', async (_, answer) => {
  const completed = [];
  const work = {
    context: 0,
    tasks: [...Array(16).keys()],
    perform: (task) => task,
    complete: (task) => completed.push(task),
  };
  const counts = { asked: 0, ended: 0 };
  const thread = { perform: (task) => ++counts.asked && answer(work, task), end: () => counts.ended++ };
  const pool = new ThreadPool((_, wanted) => Array(wanted).fill(thread));
  pool.share(work);
  while (work.tasks.length > 0) await work.complete(work.tasks.shift());
  await pool.finish(async () => {});
  pool.end();
  expect(completed.sort((a, b) => a - b)).toEqual([...Array(16).keys()]);
  expect(counts.asked).toBeGreaterThanOrEqual(6);
  expect(counts.ended).toBe(3);
});
