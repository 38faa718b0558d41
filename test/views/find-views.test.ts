import { Ray } from 'three';
import { describe, expect, test } from 'vitest';
import { CRESCENT } from '../../bench/drawings.ts';
import { findViews } from '../../src/index.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { pick } from '../../src/render/camera/pick.ts';
import { directionAt } from '../../src/render/camera/pose.ts';
import { viewContextOf } from '../../src/render/camera/view-context.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { CLOUD_NOISE_SIDE, cloudNoise, cloudPatternFor } from '../../src/scenery/cloud-noise.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { weatherLevels } from '../../src/scenery/weather-levels.ts';
import { faceHighGround } from '../../src/views/block.ts';
import { coarseLandOf, surfaceY } from '../../src/views/coarse-land.ts';
import { composeViews } from '../../src/views/compose-views.ts';
import { compositionOf } from '../../src/views/composition.ts';
import { castRays, rayFanOver } from '../../src/views/ray-fan.ts';
import { lopsided } from '../formats/helpers.ts';
import { alps, sharedMap, shareOf } from '../terrain/helpers.ts';

const small = (preset, options) => sharedMap({ preset, size: 129, ...options });
const NATURAL = [
  'alps',
  'island',
  'sunset',
  'archipelago',
  'fjords',
  'canyon',
  'sierra',
  'volcano',
  'hills',
  'endless',
];
const LANDS = [
  ...NATURAL.map((preset) => [preset, () => small(preset)]),
  ['drawn land', () => small('blank', { strokes: CRESCENT })],
  [
    'an oblong file',
    () => ({
      ...alps(),
      recipe: undefined,
      layers: undefined,
      height: 129,
      heights: alps().heights.slice(0, 257 * 129),
    }),
  ],
];

/** Where the renderer's own camera meets the land or its surroundings, under a grid of pixels. Sky gives undefined. */
function groundUnder({ world, view }) {
  return Array.from({ length: 16 * 9 }, (_, n) => {
    const ray = view.rayThrough(20 * (n % 16) + 10, 20 * Math.floor(n / 16) + 10);
    for (let distance = 0.002; distance < 6; distance *= 1.04) {
      const point = ray.at(distance, ray.origin.clone());
      if (point.y < world.surfaceY(point.x, point.z)) return point;
    }
    return undefined;
  });
}

describe.each(LANDS)('the best view of %s', (_, makeLand) => {
  test('has sky over open, lit land, from an eye in clear air', () => {
    const field = makeLand();
    const [found] = findViews(field, { count: 1 });
    const context = viewContextOf(
      sceneryOf(field),
      resolveRecipe({ ...field.recipe, ...found }),
      wholeViewport(320, 180),
    );
    const { recipe, world, view } = context;
    const ground = groundUnder(context);
    expect(shareOf(ground, (point) => !point)).toBeGreaterThan(0.15);
    expect(shareOf(ground, (point) => !point)).toBeLessThan(0.65);
    const land = ground.filter(
      (point) => point && world.groundAt(point.x, point.z).height > world.waterAt(point.x, point.z),
    );
    expect(land.length).toBeGreaterThan(8);
    expect(shareOf(land, (point) => point.distanceTo(view.eye) < 0.02)).toBeLessThan(0.05);
    expect(world.beyond).not.toBe('nothing');

    const { cloudBase, fogTop, billows } = weatherLevels(world.scenery, world, recipe);
    expect(view.eye.y).toBeLessThan(cloudBase);
    expect(view.eye.y).toBeGreaterThan(recipe.fog > 0 ? fogTop + 2 * billows : 0);
    const sun = directionAt(recipe.sunAzimuth, recipe.sunElevation);
    const isLit = (point) => !pick(world, new Ray(point.clone().setY(world.surfaceY(point.x, point.z) + 0.002), sun));
    const sunset = sun.dot(view.back) < -0.9;
    expect(sunset ? Number(!pick(world, new Ray(view.eye, sun))) : shareOf(land, isLit)).toBeGreaterThan(0.3);
  });
});

test('each view is of another kind than the last, and more views only add to the list', () => {
  const field = small('island');
  const views = composeViews(sceneryOf(field), field.recipe, 6);
  expect(views.map(({ kind }, n) => kind === views[n - 1]?.kind)).toEqual(Array(6).fill(false));
  expect(views[0].score).toBe(Math.max(...views.map(({ score }) => score)));
  expect(findViews(field, { count: 2 })).toEqual(views.slice(0, 2).map(({ parameters }) => parameters));
});

test('other seeds show the same land at other hours and under other skies', () => {
  const views = [1, 2, 3, 4, 5, 6].map((seed) => findViews(small('island'), { count: 1, look: { seed } })[0]);
  expect(new Set(views.map(({ sunElevation }) => sunElevation)).size).toBeGreaterThan(2);
  expect(new Set(views.map(({ clouds }) => clouds)).size).toBeGreaterThan(2);
});

test('a lone peak does not stand again in the mirror images, which still meet its edge, and a range does', () => {
  const [volcano, range] = ['volcano', 'alps'].map((preset) =>
    coarseLandOf(sceneryOf(small(preset)), small(preset).recipe),
  );
  const highestCopy = ({ surface, count, top }) => Math.max(...surface.subarray(count)) / top;
  expect(highestCopy(volcano)).toBeLessThan(0.45);
  expect(highestCopy(range)).toBeCloseTo(1, 5);
  for (let z = -0.5; z < 0.5; z += 0.013)
    expect(surfaceY(volcano, 0.5001, z)).toBeCloseTo(surfaceY(volcano, 0.4999, z), 7);
});

test('an eye above the summit sees the land below it', () => {
  const land = coarseLandOf(sceneryOf(small('alps')), small('alps').recipe);
  const [fan, camera] = [rayFanOver(land, -1), { x: 0, y: 1.3 * land.top, z: -0.4, heading: 0, lens: 0.3 }];
  castRays(fan, camera, 0.3);
  expect(compositionOf(fan, camera).steep).toBeGreaterThan(0.2);
});

test('the Sunset preset gets a sunset', () => {
  const field = small('sunset');
  expect(composeViews(sceneryOf(field), field.recipe, 1)[0].kind).toBe('sunset');
});

test('open sea and a plain have no view, the smallest land has one, and a wrong count is named', () => {
  expect(findViews(small('blank'))).toEqual([]);
  expect(findViews({ ...lopsided(), heights: lopsided().heights.fill(5) })).toEqual([]);
  const tiny = { width: 2, height: 2, heights: Float32Array.of(1, 2, 3, 900), spacingX: 5000, spacingY: 5000 };
  for (const land of [tiny, lopsided(), sharedMap({ size: 33, relief: 20000, extent: 100 })])
    expect(resolveRecipe(findViews(land)[0]).camera).toBe('fly');
  expect(() => findViews(tiny, { count: 0 })).toThrow(/count cannot be “0”/);
});

test.each([
  [(x) => x, -65],
  [(x) => -x, 115],
  [(_, y) => y, -155],
  [(_, y) => -y, 25],
])('the block turns its low side to the viewer, and the sun turns with it (%#)', (rise, azimuth) => {
  const heights = Float32Array.from({ length: 81 }, (_, i) => 100 + 10 * rise(i % 9, Math.floor(i / 9)));
  const turned = faceHighGround(
    sceneryOf({ width: 9, height: 9, heights, spacingX: 50, spacingY: 50 }),
    resolveRecipe(),
  );
  expect([turned.azimuth, (turned.azimuth - turned.sunAzimuth + 360) % 360]).toEqual([azimuth, 90]);
});

test('one layer of the cloud noise is that of the whole, and its pattern drifts', () => {
  const made = (work) => {
    for (;;) {
      const { done, value } = work.next();
      if (done) return value;
    }
  };
  const [whole, layer] = [made(cloudNoise(0, CLOUD_NOISE_SIDE)), made(cloudNoise(63, 1))];
  const row = 2 * CLOUD_NOISE_SIDE;
  expect(layer).toEqual(whole.filter((_, i) => Math.floor(i / row) % CLOUD_NOISE_SIDE === 63));
  const pattern = cloudPatternFor(7);
  expect(new Set([0, 100, 200, 300].map((time) => pattern(0, 0, time))).size).toBeGreaterThan(2);
});
