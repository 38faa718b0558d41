import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { day, flight, turntable } from '../../src/app/saving/clip/paths.ts';
import { layOut } from '../../src/app/saving/poster/layout.ts';
import { generate } from '../../src/index.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { viewContextOf } from '../../src/render/camera/view-context.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { summitsOf } from '../../src/render/overlays/summits.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { lopsided } from '../formats/helpers.ts';

const alps = sceneryOf(generate({ preset: 'alps', size: 129, erosion: 0 }));
const contextOf = (scenery, recipe, viewport = wholeViewport(640, 360)) => viewContextOf(scenery, recipe, viewport);
const shares = Array.from({ length: 240 }, (_, n) => n / 240);

test('a turntable takes equal steps, the one from its last frame to its first included', () => {
  const azimuths = shares.map(turntable(contextOf(alps, resolveRecipe()))).map(({ azimuth }) => azimuth);
  for (const [n, azimuth] of azimuths.entries())
    expect((azimuths[(n + 1) % 240] - azimuth + 360) % 360).toBeCloseTo(1.5, 1);
});

test('a day runs from a low sun in the east, over the south, to a low sun in the west', () => {
  const [dawn, noon, dusk] = [0, 0.5, 0.999].map(day(contextOf(alps, resolveRecipe())));
  expect([dawn.sunAzimuth > 90, noon.sunAzimuth, dusk.sunAzimuth < -90]).toEqual([true, 0, true]);
  expect([dawn.sunElevation < 1, noon.sunElevation > 40, dusk.sunElevation < 1]).toEqual([true, true, true]);
});

test.each([{}, { azimuth: 130, exaggeration: 3 }, { camera: 'stand', panEast: 0.3 }])(
  'a flight from %o is smooth and clear of the land',
  (view) => {
    const contexts = shares
      .map(flight(contextOf(alps, resolveRecipe(view)), 8))
      .map((recipe) => contextOf(alps, recipe));
    const eyes = contexts.map((context) => context.view.eye);
    expect(Math.min(...contexts.map((context) => context.view.clearance))).toBeGreaterThan(0.015);
    expect(eyes[0].distanceTo(eyes[239])).toBeGreaterThan(0.4);
    for (let n = 2; n < 240; n++)
      expect(
        eyes[n]
          .clone()
          .add(eyes[n - 2])
          .addScaledVector(eyes[n - 1], -2)
          .length(),
      ).toBeLessThan(2e-4);
  },
);

test.each([
  [[297, 420], { azimuth: 25 }],
  [[420, 297], { elevation: 90, azimuth: 80, panEast: 0.4, zoom: 1.2 }],
])('from the top, land covers the picture on paper of %o, square to its edges', (paper, view) => {
  const scenery = sceneryOf(lopsided());
  for (const whole of [false, true]) {
    const { subject, viewport } = layOut(
      { scenery, recipe: resolveRecipe(view) },
      { paper, title: 'A', fromTop: true, whole },
      50,
    );
    const { world, view: seen } = contextOf(scenery, subject.recipe, viewport);
    const corners = [-0.5, 0.5].flatMap((x) =>
      [-0.5, 0.5].map((z) => seen.project(new Vector3(x * world.sizeX, 0, z * world.sizeZ))),
    );
    const [xs, ys] = ['x', 'y'].map((axis) => corners.map((corner) => Math.round(corner[axis])).sort((a, b) => a - b));
    const { x, y, width, height } = viewport.safeArea;
    const overhangs = [x - xs[0], xs[3] - x - width, y - ys[0], ys[3] - y - height];
    expect([xs[0], xs[2], ys[0], ys[2]]).toEqual([xs[1], xs[3], ys[1], ys[3]]);
    expect(Math.min(...overhangs)).toBeGreaterThan(-1);
    expect(Math.max(...overhangs) < 1).toBe(whole);
  }
});

test('summits are peaks, and never the rising edge of the map', () => {
  expect(summitsOf(sceneryOf(lopsided()))).toEqual([{ east: 0.25, south: 0.25, height: expect.closeTo(770, 0) }]);
});
