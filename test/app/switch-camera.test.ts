import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { standOn, switchCamera } from '../../src/app/camera/switch.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { wholeFrame } from '../../src/render/frame.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { generate } from '../../src/terrain/generate.ts';
import { after } from '../../src/viewer/moves.ts';

const scenery = sceneryOf(generate({ size: 129 }));
const sceneFor = (options, size = [1280, 720]) =>
  after({ recipe: resolveRecipe(options), stage: { scenery }, view: { frame: wholeFrame(...size) } }, {});
const switched = (scene, camera) => after(scene, switchCamera(scene, camera));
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
      const orbit = sceneFor(options, size);
      fc.pre(orbit.view.distance < 3);
      const flight = switched(orbit, 'fly');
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
  const scene = sceneFor({});
  const { stage, view } = after(scene, standOn(scene, new Vector3(0.25, 0, -0.125)));
  const ground = Math.max(0, scenery.heights[48 * 129 + 96]);
  expect(view.eye.y / stage.rise + scenery.min - ground).toBeCloseTo(1.7, 2);
});

test('one who picks a spot on the water stands on its shore, and looks across it', () => {
  const heights = Float32Array.from(
    { length: 129 * 129 },
    (_, i) => 60 * Math.hypot((i % 129) - 64, Math.floor(i / 129) - 64) - 500,
  );
  const bowl = sceneryOf({ width: 129, height: 129, heights, spacingX: 200, spacingY: 200 });
  const scene = after({ ...sceneFor({}), stage: { scenery: bowl } }, {});
  const { stage } = scene;
  const { eye, back } = after(scene, standOn(scene, stage.centre)).view;
  const heightAhead = (way) => stage.groundAt(eye.x - way * back.x, eye.z - way * back.z).height;
  expect([heightAhead(0) > 0, heightAhead(0.001) < 0, heightAhead(0.1) < 0]).toEqual([true, true, true]);
});
