import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { switchCamera } from '../../src/app/camera/switch.ts';
import { generate } from '../../src/index.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { applyMove } from '../../src/viewer/moves.ts';
import { standOn } from '../../src/viewer/stand.ts';

const scenery = sceneryOf(generate({ size: 129 }));
const contextFor = (options, size = [1280, 720]) =>
  applyMove({ recipe: resolveRecipe(options), world: { scenery }, view: { viewport: wholeViewport(...size) } }, {});
const switched = (context, camera) => applyMove(context, switchCamera(context, camera));
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);

test('taking off and leaving the flight both keep the eye, the middle of the view and its scale', () => {
  const anyOrbit = fc.record({
    azimuth: between(-180, 180),
    elevation: between(2, 80),
    zoom: between(1, 60),
    panEast: between(-0.3, 0.3),
  });
  fc.assert(
    fc.property(anyOrbit, fc.constantFrom([1280, 720], [390, 844]), (options, size) => {
      const orbit = contextFor(options, size);
      fc.pre(orbit.view.distance < 3);
      const flight = switched(orbit, 'fly');
      expect([flight.recipe.camera, switched(flight, 'orbit').recipe.camera]).toEqual(['fly', 'orbit']);
      const middle = ({ view }) => view.rayThrough(size[0] / 2, size[1] / 2).direction;
      for (const next of [flight, switched(flight, 'orbit')]) {
        expect(resolveRecipe(next.recipe)).toEqual(next.recipe);
        expect(next.view.eye.distanceTo(orbit.view.eye)).toBeLessThan(2e-4);
        expect(middle(next).angleTo(middle(orbit))).toBeLessThan(0.002);
        expect(next.view.scaleY / orbit.view.scaleY).toBeCloseTo(1, 1.6);
      }
    }),
    { seed: 1 },
  );
});

test('one who stands is 1.7 m above the ground', () => {
  const context = contextFor({ style: 'atlas' });
  const { world, view } = applyMove(context, standOn(context, new Vector3(0.25, 0, -0.125)));
  const ground = Math.max(0, scenery.heights[48 * 129 + 96]);
  expect(view.eye.y / world.heightScale + scenery.min - ground).toBeCloseTo(1.7, 2);
});

test('one who picks a spot on the water stands on its shore, and looks across it', () => {
  const heights = Float32Array.from(
    { length: 129 * 129 },
    (_, i) => 60 * Math.hypot((i % 129) - 64, Math.floor(i / 129) - 64) - 500,
  );
  const bowl = sceneryOf({ width: 129, height: 129, heights, spacingX: 200, spacingY: 200 });
  const context = applyMove({ ...contextFor({}), world: { scenery: bowl } }, {});
  const { world } = context;
  const { eye, back } = applyMove(context, standOn(context, world.centre)).view;
  const heightAhead = (way) => world.groundAt(eye.x - way * back.x, eye.z - way * back.z).height;
  expect([heightAhead(0) > 0, heightAhead(0.001) < 0, heightAhead(0.1) < 0]).toEqual([true, true, true]);
});
