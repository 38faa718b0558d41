import fc from 'fast-check';
import { Camera, Mesh, PlaneGeometry, Raycaster, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { generate } from '../../src/index.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { pick } from '../../src/render/camera/pick.ts';
import { setUpCamera } from '../../src/render/camera/projection.ts';
import { View } from '../../src/render/camera/view.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { BASE_DEPTH, WorldTransform } from '../../src/render/camera/world-transform.ts';
import { lodFor, PATCH_CELLS, SCREEN_CELLS, selectPatches } from '../../src/render/mesh/quadtree.ts';
import { InstanceSelector } from '../../src/render/scatter/instance-selection.ts';
import { roundStep } from '../../src/scenery/nice-numbers.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import eyes from '../fixtures/v1/eyes.json';

const sceneryFor = (options) => sceneryOf(generate(options));
const hills = sceneryFor({ size: 129 });
const huge = {
  ...hills,
  width: 4097,
  height: 4097,
  heights: new Float32Array(4097 ** 2),
  spacingX: 10000 / 4096,
  spacingY: 10000 / 4096,
};
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const anyWindow = fc.tuple(fc.integer({ min: 200, max: 4000 }), fc.integer({ min: 200, max: 2500 }));

function setUpView(scenery, options, [width, height] = [1280, 720]) {
  const recipe = resolveRecipe(options);
  const world = new WorldTransform(scenery, recipe);
  const view = new View(recipe, world, wholeViewport(width, height));
  const camera = new Camera();
  const frustum = setUpCamera(camera, { recipe, world, view }, view.viewport.safeArea);
  return {
    recipe,
    world,
    view,
    camera,
    patches: () => selectPatches(world, view, lodFor(world, view, SCREEN_CELLS), frustum),
  };
}

test('at 10/55 the axes project as pgfplots’ do', () => {
  const { world, camera } = setUpView(sceneryFor({ preset: 'latex' }), { preset: 'latex' }, [195, 162]);
  const origin = new Vector3().project(camera);
  const inPoints = (...axis) =>
    new Vector3(...axis)
      .project(camera)
      .sub(origin)
      .multiply(new Vector3(195 / 2 / 0.96, 162 / 2 / 0.96, 0));
  const projected = [inPoints(1, 0, 0), inPoints(0, 0, -1), inPoints(0, world.top, 0)].flatMap(({ x, y }) => [x, y]);
  expect(projected).toEqual([165.77, -15.13, 29.23, 85.83, 0, 50.86].map((value) => expect.closeTo(value, 1)));
});

test('the whole block is in view, and not small, at any window shape and angle', () => {
  const angles = fc.record({
    azimuth: between(-180, 180),
    elevation: between(0, 90),
    projection: fc.constantFrom('perspective', 'orthographic'),
  });
  fc.assert(
    fc.property(angles, anyWindow, (options, size) => {
      const { world, camera } = setUpView(hills, options, size);
      const corners = Array.from({ length: 8 }, (_, n) =>
        new Vector3((n & 1) - 0.5, n & 2 ? world.top : -BASE_DEPTH, (n >> 2) - 0.5).project(camera),
      );
      expect(Math.max(...corners.flatMap((corner) => corner.toArray().map(Math.abs)))).toBeLessThan(1);
      expect(Math.max(...corners.flatMap(({ x, y }) => [x, y].map(Math.abs)))).toBeGreaterThan(0.1);
    }),
    { seed: 1 },
  );
});

test('the eye is never under the ground', () => {
  const pan = between(-0.6, 0.6);
  const anyCamera = fc.record({
    camera: fc.constantFrom('orbit', 'fly', 'stand'),
    azimuth: between(-180, 180),
    elevation: between(-90, 90),
    zoom: between(1, 500),
    panEast: pan,
    panNorth: pan,
    panUp: pan,
  });
  let lifted = 0;
  fc.assert(
    fc.property(anyCamera, (options) => {
      const { world, view } = setUpView(hills, options);
      expect(view.eye.y).toBeGreaterThan(world.meshY(view.eye.x, view.eye.z));
      if (options.camera !== 'stand' && view.eye.y > view.focus.y + view.distance * view.back.y + 1e-9) lifted++;
    }),
    { seed: 2, numRuns: 300 },
  );
  expect(lifted).toBeGreaterThan(20);
});

test('the eye and its direction are the same in every window', () => {
  const anyCamera = fc.record({ elevation: between(0, 90), zoom: between(1, 40), panEast: between(-0.4, 0.4) });
  fc.assert(
    fc.property(anyCamera, anyWindow, (options, size) => {
      const [usual, other] = [setUpView(hills, options).view, setUpView(hills, options, size).view];
      expect([other.eye, other.back]).toEqual([usual.eye, usual.back]);
    }),
    { seed: 4 },
  );
});

test.each(eyes)('$options puts the eye where version 1 had it in a 1280 × 720 window', ({ options, eye }) => {
  expect(setUpView(hills, options, [390, 844]).view.eye.toArray()).toEqual(eye.map((part) => expect.closeTo(part, 9)));
});

test('footing follows the triangles that are drawn', () => {
  const { world } = setUpView(hills, {});
  const geometry = new PlaneGeometry(1, 1, 128, 128).rotateX(-Math.PI / 2);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++) position.setY(i, world.surfaceY(position.getX(i), position.getZ(i)));
  for (let n = 0; n < 20; n++) {
    const [x, z] = [0.4 * Math.sin(n), 0.4 * Math.cos(3 * n)];
    const [hit] = new Raycaster(new Vector3(x, 1, z), new Vector3(0, -1, 0)).intersectObject(new Mesh(geometry));
    expect(world.meshY(x, z)).toBeCloseTo(hit.point.y, 6);
  }
});

test('the opening view of size 4097 covers the map with 100,000 to 400,000 triangles, in any window', () => {
  fc.assert(
    fc.property(anyWindow, fc.constantFrom('perspective', 'orthographic'), (size, projection) => {
      const patches = setUpView(huge, { projection }, size).patches();
      expect(patches.reduce((cells, { step }) => cells + (PATCH_CELLS * step) ** 2, 0)).toBe(4096 ** 2);
      // Each patch is counted with a wall, though few have one.
      const triangles = patches.length * 2 * PATCH_CELLS * (PATCH_CELLS + 1);
      expect(triangles).toBeGreaterThan(100_000);
      expect(triangles).toBeLessThanOrEqual(400_000);
    }),
    { seed: 3 },
  );
});

test('trees fill their budget and never pass it', () => {
  const context = setUpView(hills, { camera: 'stand', forest: 0.9, elevation: 5 });
  const selecting = new InstanceSelector(hills, context.recipe).select(context, 10_000);
  let step = selecting.next();
  while (!step.done) step = selecting.next();
  const [first, end] = step.value.spans.trees.range;
  expect(end - first).toBeGreaterThan(9000);
  expect(end - first).toBeLessThanOrEqual(10_000);
  expect(step.value.truncated).toBe(true);
});

test('close up every sample shows, and touching patches differ by one level at most', () => {
  const patches = setUpView(huge, { zoom: 40, elevation: 8 }).patches();
  expect(new Set(patches.map(({ step }) => step))).toContain(1);
  const touch = (a, b, axis) => a[axis] <= b[axis] + PATCH_CELLS * b.step && b[axis] <= a[axis] + PATCH_CELLS * a.step;
  const ratios = patches.flatMap((a) =>
    patches.filter((b) => touch(a, b, 'x') && touch(a, b, 'y')).map((b) => a.step / b.step),
  );
  expect(Math.max(...ratios)).toBe(2);
});

test('picking finds the surface under a pixel, and nothing in the sky', () => {
  const { world, view, camera } = setUpView(hills, {});
  const spot = pick(world, view.rayThrough(700, 380));
  expect(spot.y).toBeCloseTo(world.surfaceY(spot.x, spot.z), 4);
  expect(spot.project(camera).x).toBeCloseTo(700 / 640 - 1, 5);
  expect(pick(world, view.rayThrough(5, 5))).toBeUndefined();
});

test('contours fall at round heights', () => {
  expect([roundStep(2900, 20), roundStep(2000, 20), roundStep(1, 3), roundStep(255, 4)]).toEqual([200, 100, 0.5, 100]);
});
