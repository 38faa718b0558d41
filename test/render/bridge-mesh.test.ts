import { DoubleSide, Mesh, MeshBasicMaterial, Raycaster, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { WorldTransform } from '../../src/render/camera/world-transform.ts';
import { bridgeGeometry } from '../../src/render/scatter/bridge-mesh.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';

// A strait 100 m wide down the middle of a square kilometre, with a road across it from west to east.
const heights = Float32Array.from({ length: 201 * 201 }, (_, i) => Math.min(6, Math.abs((i % 201) - 100) - 10));
const points = [0.1, 0.9].map((east) => [east, 0.7]);
const recipe = resolveRecipe({ scale: 'native', strokes: [{ tool: 'road', radius: 0.02, bridges: true, points }] });
const scenery = sceneryOf(buildHeightfield(recipe, { width: 201, height: 201, heights, spacingX: 5, spacingY: 5 }));
const world = new WorldTransform(scenery, recipe);
const mesh = new Mesh(bridgeGeometry(world, [{ copyX: 0, copyY: 0 }]), new MeshBasicMaterial({ side: DoubleSide }));

/** What a ray from a place in metres meets first: its level, and how squarely it faces the ray. */
function hit(east, north, level, direction) {
  const origin = new Vector3(east / 1000 - 0.5, (level - scenery.min) * world.heightScale, 0.5 - north / 1000);
  const [found] = new Raycaster(origin, direction).intersectObject(mesh);
  return found && { level: found.point.y / world.heightScale + scenery.min, facing: -found.face.normal.dot(direction) };
}

test('the deck lies at the level of the road, between parapets', () => {
  const [{ points: deck, width }] = scenery.bridges;
  const down = new Vector3(0, -1, 0);
  for (const [east, north, level] of deck) {
    expect(hit(east, north + 1, 99, down)).toEqual({ level: expect.closeTo(level, 0.9), facing: expect.closeTo(1) });
    for (const side of [-0.5, 0.5])
      expect(hit(east, north + side * width, 99, down).level).toBeGreaterThan(level + 0.8);
  }
});

test('water passes through arches, between piers that reach the bed and face outwards', () => {
  const northwards = new Vector3(0, 0, -1);
  const across = (level) =>
    Array.from({ length: 100 }, (_, n) => hit(450.5 + n, 600, level, northwards)).filter(Boolean);
  for (const piers of [across(0), across(-10)]) {
    expect(piers.length).toBeGreaterThan(5);
    expect(piers.length).toBeLessThan(30);
    for (const { facing } of piers) expect(facing).toBeCloseTo(1);
  }
});

test('the ends are closed', () => {
  const [{ points: deck, width }] = scenery.bridges;
  for (const [[east, north, level], way] of [
    [deck[0], 1],
    [deck.at(-1), -1],
  ])
    for (const [aside, up] of [
      [0.1, -0.5],
      [0.5, 0.5],
      [-0.5, 0.5],
    ])
      expect(hit(east - 30 * way, north + aside * width, level + up, new Vector3(way, 0, 0)).facing).toBeCloseTo(1);
});
