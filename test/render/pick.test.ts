import { generate } from 'massif';
import { expect, test } from 'vitest';
import { pick } from '../../src/render/camera/pick.ts';
import { viewContextOf } from '../../src/render/camera/view-context.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';

test('one who stands anywhere on a coarse map can point at the ground before their feet', () => {
  const field = generate({ size: 33, sea: 0 });
  const scenery = sceneryOf(field);
  const distances = Array.from({ length: 60 }, (_, n) => {
    const place = { panEast: 0.4 * Math.sin(n), panNorth: 0.4 * Math.cos(1.7 * n) };
    const { world, view } = viewContextOf(
      scenery,
      { ...field.recipe, ...place, camera: 'stand', elevation: 60 },
      wholeViewport(80, 60),
    );
    return pick(world, view.rayThrough(40, 30))?.distanceTo(view.eye) * world.extent;
  });
  expect(distances.filter((metres) => !(metres < 100))).toEqual([]);
});
