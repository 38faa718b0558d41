import fc from 'fast-check';
import { Camera, Mesh, PlaneGeometry, Raycaster, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { wholeFrame } from '../../src/render/frame.ts';
import { pick } from '../../src/render/pick.ts';
import { aim } from '../../src/render/projection.ts';
import { choosePatches, detailFor, PATCH_CELLS, SCREEN_CELLS } from '../../src/render/quadtree.ts';
import { BASE_DEPTH, Stage } from '../../src/render/stage.ts';
import { View } from '../../src/render/view.ts';
import { roundStep } from '../../src/scenery/round-steps.ts';
import { terrainScenery } from '../../src/scenery/scenery.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import eyes from '../fixtures/v1/eyes.json';

const sceneryFor = (options) => terrainScenery(runToEnd(buildTerrain(resolveRecipe(options))), resolveRecipe(options));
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

function look(scenery, options, [width, height] = [1280, 720]) {
  const recipe = resolveRecipe(options);
  const stage = new Stage(scenery, recipe);
  const view = new View(recipe, stage, wholeFrame(width, height));
  const camera = new Camera();
  const frustum = aim(camera, { recipe, stage, view }, view.frame.free);
  return {
    stage,
    view,
    camera,
    patches: () => choosePatches(stage, view, detailFor(stage, view, SCREEN_CELLS), frustum),
  };
}

test('at 10/55 the axes project as pgfplots’ do', () => {
  const { stage, camera } = look(sceneryFor({ preset: 'latex' }), { preset: 'latex' }, [195, 162]);
  const origin = new Vector3().project(camera);
  const inPoints = (...axis) =>
    new Vector3(...axis)
      .project(camera)
      .sub(origin)
      .multiply(new Vector3(195 / 2 / 0.96, 162 / 2 / 0.96, 0));
  const projected = [inPoints(1, 0, 0), inPoints(0, 0, -1), inPoints(0, stage.top, 0)].flatMap(({ x, y }) => [x, y]);
  expect(projected).toEqual([165.77, -15.13, 29.23, 85.83, 0, 50.86].map((value) => expect.closeTo(value, 1)));
});

test('the whole block is in view at any window shape and angle', () => {
  const angles = fc.record({
    azimuth: between(-180, 180),
    elevation: between(0, 90),
    projection: fc.constantFrom('perspective', 'orthographic'),
  });
  fc.assert(
    fc.property(angles, anyWindow, (options, size) => {
      const { stage, camera } = look(hills, options, size);
      for (let corner = 0; corner < 8; corner++) {
        const point = new Vector3(
          (corner & 1) - 0.5,
          corner & 2 ? stage.top : -BASE_DEPTH,
          (corner >> 2) - 0.5,
        ).project(camera);
        expect(Math.max(...point.toArray().map(Math.abs))).toBeLessThan(1);
      }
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
  fc.assert(
    fc.property(anyCamera, (options) => {
      const { stage, view } = look(hills, options);
      expect(view.eye.y).toBeGreaterThan(stage.footingY(view.eye.x, view.eye.z));
    }),
    { seed: 2, numRuns: 300 },
  );
});

test('the eye and its direction are the same in every window', () => {
  const anyCamera = fc.record({ elevation: between(0, 90), zoom: between(1, 40), panEast: between(-0.4, 0.4) });
  fc.assert(
    fc.property(anyCamera, anyWindow, (options, size) => {
      const [usual, other] = [look(hills, options).view, look(hills, options, size).view];
      expect([other.eye, other.back]).toEqual([usual.eye, usual.back]);
    }),
    { seed: 4 },
  );
});

test.each(eyes)('$options puts the eye where version 1 had it in a 1280 × 720 window', ({ options, eye }) => {
  expect(look(hills, options, [390, 844]).view.eye.toArray()).toEqual(eye.map((part) => expect.closeTo(part, 9)));
});

test('footing follows the triangles that are drawn', () => {
  const { stage } = look(hills, {});
  const geometry = new PlaneGeometry(1, 1, 128, 128).rotateX(-Math.PI / 2);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++) position.setY(i, stage.surfaceY(position.getX(i), position.getZ(i)));
  for (let n = 0; n < 20; n++) {
    const [x, z] = [0.4 * Math.sin(n), 0.4 * Math.cos(3 * n)];
    const [hit] = new Raycaster(new Vector3(x, 1, z), new Vector3(0, -1, 0)).intersectObject(new Mesh(geometry));
    expect(stage.footingY(x, z)).toBeCloseTo(hit.point.y, 6);
  }
});

test('the opening view of size 4097 has at most 400,000 triangles, in any window', () => {
  fc.assert(
    fc.property(anyWindow, fc.constantFrom('perspective', 'orthographic'), (size, projection) => {
      // Each patch is counted with a wall, though few have one.
      expect(
        look(huge, { projection }, size).patches().length * 2 * PATCH_CELLS * (PATCH_CELLS + 1),
      ).toBeLessThanOrEqual(400_000);
    }),
    { seed: 3 },
  );
});

test('close up every sample shows, and touching patches differ by one level at most', () => {
  const patches = look(huge, { zoom: 40, elevation: 8 }).patches();
  expect(new Set(patches.map(({ step }) => step))).toContain(1);
  const touch = (a, b, axis) => a[axis] <= b[axis] + PATCH_CELLS * b.step && b[axis] <= a[axis] + PATCH_CELLS * a.step;
  const ratios = patches.flatMap((a) =>
    patches.filter((b) => touch(a, b, 'x') && touch(a, b, 'y')).map((b) => a.step / b.step),
  );
  expect(Math.max(...ratios)).toBe(2);
});

test('picking finds the surface under a pixel, and nothing in the sky', () => {
  const { stage, view, camera } = look(hills, {});
  const spot = pick(stage, view.rayThrough(700, 380));
  expect(spot.y).toBeCloseTo(stage.surfaceY(spot.x, spot.z), 4);
  expect(spot.project(camera).x).toBeCloseTo(700 / 640 - 1, 5);
  expect(pick(stage, view.rayThrough(5, 5))).toBeUndefined();
});

test('contours fall at round heights', () => {
  expect([roundStep(2900, 20), roundStep(2000, 20), roundStep(1, 3), roundStep(255, 4)]).toEqual([200, 100, 0.5, 100]);
});
