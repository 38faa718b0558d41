// The finer ground near the eye: what it is, how it follows the eye, and what stands on it.
import { Ray, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { generatedWindow } from '../../src/recipe/crop-window.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { pick } from '../../src/render/camera/pick.ts';
import { viewContextOf } from '../../src/render/camera/view-context.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { Clipmap } from '../../src/render/clipmap/clipmap.ts';
import { CLIPMAP_SIDE, clipmapViewOf } from '../../src/render/clipmap/layout.ts';
import { NearDetail } from '../../src/render/clipmap/near-detail.ts';
import { KIND_STEP } from '../../src/render/scatter/gpu-layout.ts';
import { InstanceSelector } from '../../src/render/scatter/instance-selection.ts';
import { buildClipmapLevel } from '../../src/scenery/build-clipmap-level.ts';
import { CLIPMAP_RASTERS, copyOverlap, emptyLevel } from '../../src/scenery/clipmap-level.ts';
import { KINDS } from '../../src/scenery/scatter.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { wholeMap } from '../../src/terrain/raster/grid.ts';
import { StageCache } from '../../src/terrain/stages/stage.ts';
import { sleep } from '../../src/time/clock.ts';
import { sameBytes, sharedMap, shareOf } from '../terrain/helpers.ts';
import { FakeClock } from './fake-clock.ts';

/** By a river in the forest. */
const STANDING = { preset: 'alps', size: 513, camera: 'stand', panEast: 0.144, panNorth: -0.158, azimuth: 58 };
const recipe = resolveRecipe(STANDING);
const origin = { recipe, region: wholeMap(512) };
const scenery = { ...sceneryOf(sharedMap({ preset: 'alps', size: 513 })), origin };
const cache = new StageCache();
const build = (window, land = origin) => buildClipmapLevel(land, window, cache);

/** Levels that are 1 m higher than their parents, with each sample's place in `water`. Each takes 100 ms. */
function fakeBuilder(clock) {
  const builder = {
    windows: [],
    dispose() {},
    async build(_, window) {
      builder.windows.push(window);
      if (clock) await sleep(clock, 100);
      if (builder.fault) throw builder.fault;
      const level = emptyLevel(window, false);
      level.heights.fill(window.level);
      for (let i = 0; i < level.water.length; i++)
        level.water[i] = window.x + (i % window.width) + 2048 * (window.y + Math.floor(i / window.width));
      return level;
    },
  };
  return builder;
}

describe('a level', () => {
  const crop = { preset: 'alps', size: 513, crop: 0.01, cropEast: 0.64, cropNorth: 0.34 };
  const { cells, ...place } = generatedWindow(resolveRecipe(crop));

  test('has the heights that a crop of that place exports, on a whole map and within another crop', () => {
    expect(cells).toBe(512 * 2 ** 6);
    const { heights } = sharedMap(crop);
    expect(sameBytes(build({ level: 6, ...place }).heights, heights)).toBe(true);
    const wider = resolveRecipe({ ...crop, crop: 0.1 });
    const region = generatedWindow(wider);
    const ratio = cells / region.cells;
    const within = { ...place, level: Math.log2(ratio), x: place.x - ratio * region.x, y: place.y - ratio * region.y };
    expect(sameBytes(build(within, { recipe: wider, region }).heights, heights)).toBe(true);
  });

  test('has rivers that are level across and lie below their banks, and is the same when built in strips', () => {
    const { flow, river } = sharedMap({ preset: 'alps', size: 513 }).layers;
    const inland = (i) => [i % 513, i / 513].every((at) => at > 20 && at < 490);
    const widest = flow.reduce((best, area, i) => (river[i] > 0.5 && inland(i) && area > flow[best] ? i : best), 0);
    const window = {
      level: 5,
      x: 32 * (widest % 513) - 64,
      y: 32 * Math.floor(widest / 513) - 64,
      width: 128,
      height: 128,
    };
    const whole = build(window);
    const { heights, water, normals } = whole;
    const isWet = (i) => water[i] > heights[i];
    const wet = [...heights.keys()].filter((i) => isWet(i) && [i % 128, i / 128].every((at) => at > 8 && at < 119));
    // Eight samples to one side of the current.
    const beside = (i) => {
      const angle = Math.atan2(normals[4 * i + 1] - 128, normals[4 * i] - 128);
      return i + Math.round(8 * Math.sin(angle)) - 128 * Math.round(8 * Math.cos(angle));
    };
    const across = (values) =>
      wet.filter((i) => isWet(beside(i))).reduce((sum, i) => sum + Math.abs(values[beside(i)] - values[i]), 0);
    expect(across(water)).toBeLessThan(0.25 * across(heights));
    const banks = wet.flatMap((i) => [i - 1, i + 1].filter((j) => !isWet(j)).map((j) => heights[j] - water[i]));
    expect(banks.length).toBeGreaterThan(100);
    expect(shareOf(banks, (above) => above > -0.1)).toBeGreaterThan(0.95);

    const joined = emptyLevel(window, false);
    for (const x of [0, 64]) copyOverlap(build({ ...window, x: window.x + x, width: 64 }), joined);
    for (const name of CLIPMAP_RASTERS.filter((raster) => raster !== 'paved'))
      expect(sameBytes(joined[name], whole[name]), name).toBe(true);
  });
});

test.each([
  [6, {}],
  [2, { camera: 'fly', panUp: -0.03 }],
  [undefined, { camera: 'orbit', panEast: 0, panNorth: 0 }],
  [undefined, { nearDetail: false }],
  [undefined, { size: 257 }],
  [undefined, { style: 'atlas' }],
])('a view has %s levels: %j', (levels, changes) => {
  expect(clipmapViewOf(scenery, { ...recipe, ...changes })?.levels).toBe(levels);
});

test.each([false, true])(
  'a square that moves builds only its new strips, and each sample is in its place (wrap: %s)',
  async (wrap) => {
    const builder = fakeBuilder();
    const clipmap = new Clipmap({ ...scenery, wrap }, builder);
    const at = (...centre) => ({ centre, levels: 1 });
    await clipmap.move(0, at(40, 480));
    expect([clipmap.nextDue(at(50, 470)), clipmap.nextDue(at(72, 456))]).toEqual([-1, 0]);
    builder.windows.length = 0;
    await clipmap.move(0, at(72, 456));
    expect(builder.windows.reduce((sum, { width, height }) => sum + width * height, 0)).toBeLessThan(
      2 * 48 * CLIPMAP_SIDE,
    );
    const [{ x, y, water }] = clipmap.levels;
    const misplaced = water.filter((place, i) => {
      const [east, south] = [x + (i % CLIPMAP_SIDE), y + Math.floor(i / CLIPMAP_SIDE)];
      if (wrap) return place !== (east & 1023) + 2048 * (south & 1023);
      return east >= 0 && south <= 1024 && place !== east + 2048 * south;
    });
    expect(misplaced.length).toBe(0);
    expect(clipmap.coverage(at(72, 456))).toEqual([1]);
  },
);

describe('on screen', () => {
  const flying = { ...recipe, camera: 'fly', panUp: -0.03 };
  async function start() {
    const clock = new FakeClock();
    const builder = fakeBuilder(clock);
    const near = new NearDetail(async () => builder, clock);
    const errors = [];
    await new Promise((loaded) => {
      near.onChange = (error) => loaded(error && errors.push(error));
      near.follow(scenery, flying, true);
    });
    return { clock, builder, near, errors };
  }

  test('levels come coarse to fine, and the ground rises to each without a jump', async () => {
    const { clock, builder, near } = await start();
    const heights = [];
    do {
      const ground = near.follow(scenery, flying, true);
      heights.push(ground?.heightAt(ground.levelAt(0.144, 0.158), 330, 337, 0) ?? 0);
      await clock.advance(16);
    } while (near.pending || near.fading);
    expect(builder.windows.map(({ level }) => level)).toEqual([1, 2]);
    expect([heights[0], heights.at(-1)]).toEqual([0, 2]);
    expect(Math.max(...heights.slice(1).map((height, n) => Math.abs(height - heights[n])))).toBeLessThan(0.4);
  });

  test('a fault is told once and ends the wait, and the levels are tried again after the eye has been away', async () => {
    const { clock, builder, near, errors } = await start();
    builder.fault = new Error('No memory.');
    for (let frame = 0; frame < 3; frame++) await clock.advance(near.follow(scenery, flying, false) ?? 200);
    expect([errors, near.pending]).toEqual([[builder.fault], false]);
    builder.fault = undefined;
    near.follow(scenery, { ...flying, nearDetail: false }, false);
    near.follow(scenery, flying, false);
    await clock.advance(500);
    expect(near.follow(scenery, flying, false).levels).toHaveLength(2);
  });
});

test('a picture has all its levels, and the camera, picking, trees and stones are on them', async () => {
  const detail = new NearDetail(async () => ({ build: async (_, window) => build(window) }), new FakeClock());
  const { near } = await detail.complete({ scenery, recipe });
  const context = viewContextOf(scenery, recipe, wholeViewport(400, 300), near);
  const { world, view } = context;
  const finest = near.levels[5];
  /** The metres from a point up to the range of the four finest samples round it. */
  function offGround({ x, y, z }) {
    const [column, row] = world.cellAt(x, z).map((at) => Math.floor(64 * at));
    const i = (row - finest.y) * CLIPMAP_SIDE + column - finest.x;
    const round = [0, 1, CLIPMAP_SIDE, CLIPMAP_SIDE + 1].map((step) => finest.heights[i + step]);
    const height = y / world.heightScale + scenery.min;
    return Math.max(0, height - Math.max(...round), Math.min(...round) - height);
  }
  expect(offGround(view.eye.clone().setY(view.eye.y - 1.7 * world.metre))).toBeLessThan(0.001);
  expect(offGround(pick(world, new Ray(view.eye, new Vector3(0.6, -0.3, 0.6).normalize())))).toBeLessThan(0.01);

  const selection = new InstanceSelector(scenery, recipe).select(
    { ...context, view: viewContextOf(scenery, { ...recipe, azimuth: -120 }, view.viewport, near).view },
    5000,
  );
  let step = selection.next();
  while (!step.done) step = selection.next();
  const { data } = step.value;
  const close = Array.from({ length: data.length / 4 }, (_, n) => ({
    foot: new Vector3().fromArray(data, 4 * n),
    kind: KINDS[Math.floor(data[4 * n + 3] / KIND_STEP)],
  })).filter(({ foot }) => near.levelAt(foot.x, foot.z) === 6);
  expect(close.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['conifer', 'shrub', 'tuft', 'stone']));
  expect(Math.max(...close.map(({ foot }) => offGround(foot)))).toBeLessThan(0.01);
});
