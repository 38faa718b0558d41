import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { sweepDown } from '../../src/app/camera/sweep.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { viewContextOf } from '../../src/render/camera/view-context.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { weatherLevels } from '../../src/scenery/weather-levels.ts';
import { applyMove, fly } from '../../src/viewer/moves.ts';
import { Sightlines } from '../../src/viewer/sightlines.ts';
import { sidestep, standOn } from '../../src/viewer/stand.ts';
import { alps, shareOf } from '../terrain/helpers.ts';

const scenery = sceneryOf(alps());
const contextOf = (options) =>
  viewContextOf(scenery, resolveRecipe({ ...alps().recipe, ...options }), wholeViewport(640, 360));
const metresUp = ({ world, view: { eye } }) => (eye.y - world.surfaceY(eye.x, eye.z)) / world.metre;
const flown = (context, steps, ...way) =>
  Array.from({ length: steps }).reduce((now) => applyMove(now, fly(now, ...way)), context);

test.each([{}, { elevation: 90, projection: 'orthographic' }, { zoom: 40 }, { clouds: 0.7 }, { camera: 'stand' }])(
  'Fly from %o ends level over the land, with its surroundings, and clear of trees and clouds',
  (options) => {
    const from = contextOf(options);
    const end = applyMove(from, sweepDown(from)(1));
    const { recipe, world, view } = end;
    expect([recipe.camera, recipe.elevation, world.tiled, world.contains(view.eye.x, view.eye.z)]).toEqual([
      'fly',
      8,
      true,
      true,
    ]);
    expect(metresUp(end)).toBeGreaterThan(60);
    expect(view.eye.y).toBeLessThan(2 * world.top);
    const { cloudBase, cloudThickness } = weatherLevels(scenery, world, recipe);
    expect(recipe.clouds > 0 && view.eye.y > cloudBase && view.eye.y < cloudBase + cloudThickness).toBe(false);
  },
);

test('a dive ends above the trees, or above thick fog', () => {
  const dive = (options) => flown(contextOf({ camera: 'fly', elevation: 80, ...options }), 40, 0, 0, 0.4);
  expect(metresUp(dive({ forest: 0 }))).toBeLessThan(60);
  expect(metresUp(dive())).toBeGreaterThan(85);
  const { recipe, world, view } = dive({ fog: 1, panNorth: -0.3, panEast: 0.3 });
  expect(view.eye.y).toBeGreaterThan(weatherLevels(scenery, world, recipe).fogTop);
});

test('a flight cannot climb or stray out of sight of the land, but a link may start it anywhere', () => {
  const { view, world } = flown(contextOf({ camera: 'fly', elevation: -45 }), 60, 0, 0, 0.5);
  expect(view.eye.length()).toBeLessThan(1.2 + world.top);
  const far = contextOf({ camera: 'fly', azimuth: 0, elevation: 0, panNorth: -3, panUp: 2 });
  expect(flown(far, 1, 0, 0, 0.01).view.eye.distanceTo(far.view.eye)).toBeCloseTo(0.02, 2);
});

test('Stand here finds open, sunlit ground near most spots, and stays on one that is good already', () => {
  const context = contextOf({ surroundings: true });
  const lines = new Sightlines(context);
  const picked = Array.from({ length: 16 }, (_, n) => new Vector3(0.2 * (n % 4) - 0.3, 0, 0.2 * (n >> 2) - 0.3));
  const standOnSpot = (spot) => applyMove(context, standOn(context, spot)).view.eye.setY(0);
  const stood = picked.map(standOnSpot);
  const isGood = (spot) => lines.forestAt(spot.x, spot.z) < 0.3 && lines.sunlightAt(spot) > 0.3;
  expect(shareOf(picked, isGood)).toBeLessThan(0.6);
  expect(shareOf(stood, isGood)).toBeGreaterThan(0.8);
  expect(Math.max(...stood.map((spot, n) => spot.distanceTo(picked[n])))).toBeLessThan(0.071);
  expect(shareOf(stood, (spot) => standOnSpot(spot).distanceTo(spot) < 1e-5)).toBeGreaterThan(0.5);
});

test('one who stands steps aside if the finer ground blocks the view, and only then', () => {
  const start = contextOf({ surroundings: true });
  const { recipe, view } = applyMove(start, standOn(start, new Vector3(0.1, 0, 0.1)));
  const [east, south] = start.world.cellAt(view.eye.x, view.eye.z);
  /** Finer ground with a pit round the eye, which is about 30 m wide. */
  function amid(depth) {
    const heightAt = (_, column, row, coarse) => coarse - (Math.hypot(column - east, row - south) < 0.2 ? depth : 0);
    return viewContextOf(scenery, recipe, view.viewport, { levels: [], levelAt: () => 1, waterAt: () => 0, heightAt });
  }
  expect(sidestep(amid(0))).toEqual({});
  const moved = applyMove(amid(40), sidestep(amid(40))).view.eye;
  const metres = Math.hypot(moved.x - view.eye.x, moved.z - view.eye.z) / start.world.metre;
  expect(metres).toBeGreaterThan(15);
  expect(metres).toBeLessThan(91);
});

test('one who stands on a bridge is on its deck, and one beside it on the ground', () => {
  const bridges = [
    {
      points: [
        [9950, 10000, 5000],
        [10050, 10000, 5010],
      ],
      width: 10,
    },
  ];
  const eyeAt = (panNorth) =>
    viewContextOf({ ...scenery, bridges }, resolveRecipe({ camera: 'stand', panNorth }), wholeViewport(640, 360));
  const { world, view } = eyeAt(4 / 20000);
  expect(view.eye.y / world.heightScale + scenery.min).toBeCloseTo(5006.7, 1);
  expect(metresUp(eyeAt(6 / 20000))).toBeLessThan(10);
});
