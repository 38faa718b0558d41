import { decode as decodePng } from 'fast-png';
import { strFromU8 } from 'fflate';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { createTerrain } from 'massif/three';
import { Raycaster, Vector3 } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { describe, expect, test } from 'vitest';
import { FEW_TREES, largestGap, lopsided } from './helpers.ts';

const land = lopsided();
const [min, max] = [Math.min(...land.heights), Math.max(...land.heights)];
const halfStep = (max - min) / 65535 / 2 + 1e-4;
const island = generate({ preset: 'island', size: 65, seed: 'Ö^^0d\\input{x}\n%' });

describe('heightmaps', () => {
  test.each([
    ['png', halfStep],
    ['tif', 0],
    ['exr', 0],
    ['asc', 0],
  ])('%s keeps heights, orientation and spacing', async (name, tolerance) => {
    const { heightfield } = await decode(await encode(land, name));
    expect(heightfield).toMatchObject({ width: 41, height: 29, spacingX: 30, spacingY: 50 });
    expect(largestGap(heightfield.heights, land.heights)).toBeLessThanOrEqual(tolerance);
  });

  test.each(['csv', 'r32'])('%s keeps heights exactly', async (format) => {
    const { heightfield } = await decode(await encode(land, format), { name: `a.${format}`, rawWidth: 41 });
    expect(heightfield.heights).toEqual(land.heights);
  });

  test('r16 spans 0 to 65535, and its note gives the range', async () => {
    const notes = [];
    const levels = new Uint16Array((await encode(land, 'r16', { onNote: (note) => notes.push(note) })).buffer);
    expect(
      largestGap(
        Array.from(levels, (level) => min + (level * (max - min)) / 65535),
        land.heights,
      ),
    ).toBeLessThan(halfStep);
    expect(notes.join()).toContain('0 is -180 m');
  });

  test('three’s own reader agrees with the EXR', async () => {
    const { data } = new EXRLoader().setDataType(1015).parse((await encode(land, 'exr')).buffer);
    // It gives RGBA, bottom row first.
    expect(land.heights.every((height, i) => data[4 * ((28 - Math.floor(i / 41)) * 41 + (i % 41))] === height)).toBe(
      true,
    );
  });

  test.each([
    [161, 57],
    [21, 15],
  ])('resampling to %i × %i keeps the land and its extent', async (width, height) => {
    const { heightfield } = await decode(await encode(land, 'tif', { width, height }));
    expect([heightfield.spacingX * (width - 1), heightfield.spacingY * (height - 1)]).toEqual([1200, 1400]);
    expect(largestGap(heightfield.heights, lopsided(width, height).heights)).toBeLessThan(0.02 * (max - min));
  });

  test.each(['png', 'tif', 'exr', 'glb', 'obj', 'tex', 'json', 'unity.zip', 'unreal.zip', 'godot.zip'])(
    '%s carries the recipe',
    async (name) => {
      expect((await decode(await encode(island, name, FEW_TREES), { name: `a.${name}` })).recipe).toEqual(
        island.recipe,
      );
    },
  );

  test('a seed’s text cannot leave its comment in LaTeX', async () => {
    const lines = strFromU8(await encode(island, 'tex')).split('\n');
    expect(lines.filter((line) => line.includes('input'))).toEqual([
      expect.stringMatching(/^% massif-recipe [ -\]_-~]*$/),
    ]);
  });

  test.each([
    ['a.jpg', {}, /no extension that Massif writes/],
    ['a.zip', {}, /needs an engine/],
    ['a.png', { width: 1 }, /width cannot be “1”/],
    ['a.png', { widht: 9 }, /no option “widht”/],
    ['a.png', { layer: 'flow' }, /comes from erosion/],
  ])('%s with %o is refused', async (name, options, message) => {
    await expect(encode(land, name, options)).rejects.toThrow(message);
  });
});

describe('layers', () => {
  const layer = async (field, name) => decodePng(await encode(field, 'png', { layer: name })).data;

  test('normals lean away from the rise, with green flipped for DirectX', async () => {
    const southEast = 3 * (27 * 41 + 39);
    const [gl, dx] = [await layer(land, 'normals'), await layer(land, 'normals-directx')];
    const expected = new Vector3(-100 / 1200, -300 / 1400, 1)
      .normalize()
      .toArray()
      .map((part) => Math.round(127.5 + 127.5 * part));
    expect([...gl.subarray(southEast, southEast + 3)]).toEqual(expected);
    expect(dx[southEast + 1]).toBe(255 - expected[1]);
  });

  test('splat weights sum to one', async () => {
    const weights = await layer(generate({ preset: 'alps', size: 129, sea: 0.1 }), 'splat');
    const sums = Array.from({ length: 129 * 129 }, (_, i) =>
      weights.subarray(4 * i, 4 * i + 4).reduce((a, b) => a + b),
    );
    expect(new Set(sums)).toEqual(new Set([255]));
    for (const channel of [0, 1, 2, 3])
      expect(weights.some((weight, i) => i % 4 === channel && weight > 128)).toBe(true);
  });

  test('water covers the sea, and flow peaks where most drains', async () => {
    const [water, flow] = [await layer(island, 'water'), await layer(island, 'flow')];
    const depths = water.filter((_, i) => island.heights[i] <= -1);
    expect([depths.length > 1000, depths.includes(0)]).toEqual([true, false]);
    expect(flow[island.layers.flow.indexOf(Math.max(...island.layers.flow))]).toBe(65535);
  });
});

describe('meshes', () => {
  test('a mesh stays within its error, faces up and is not mirrored', () => {
    const mesh = createTerrain(land, { maxError: 5 });
    expect(mesh.geometry.index.count / 3).toBeLessThan(400);
    for (let i = 42; i < 27 * 41; i += 7) {
      const [x, z] = [((i % 41) - 20) * 29.9999, (Math.floor(i / 41) - 14) * 49.9999];
      const [hit] = new Raycaster(new Vector3(x, 5000, z), new Vector3(0, -1, 0)).intersectObject(mesh);
      expect(Math.abs(hit.point.y - land.heights[i])).toBeLessThanOrEqual(5.01);
    }
  });

  test('a mesh keeps to its triangle count', async () => {
    const faces = strFromU8(await encode(island, 'obj', { triangles: 500 })).match(/^f /gm).length;
    expect([499, 500]).toContain(faces);
  });

  test.each([
    ['lopsided', land],
    ['flat', { ...land, heights: new Float32Array(41 * 29) }],
    ['tiny', lopsided(2, 2)],
  ])('the STL of %s land is closed and has its size', async (_, field) => {
    const view = new DataView((await encode(field, 'stl', { printSize: 120, printBase: 2 })).buffer);
    const edges = new Set();
    const corners = [];
    for (let face = 0; face < view.getUint32(80, true); face++) {
      const [a, b, c] = [1, 2, 3].map((n) =>
        [0, 1, 2].map((axis) => view.getFloat32(84 + 50 * face + 12 * n + 4 * axis, true)),
      );
      corners.push(a, b, c);
      for (const edge of [`${a}|${b}`, `${b}|${c}`, `${c}|${a}`]) edges.add(edge);
    }
    expect(edges.size).toBe(corners.length);
    expect([...edges].every((edge) => edges.has(edge.split('|').reverse().join('|')))).toBe(true);
    expect(Math.max(...corners.map(([, north]) => north))).toBeCloseTo(120, 3);
    expect(Math.min(...corners.map(([, , up]) => up || Infinity))).toBeCloseTo(2, 3);
  });
});
