import { decode as decodePng } from 'fast-png';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encode } from '../../src/formats/index.ts';
import { generate } from '../../src/index.ts';
import { View } from '../../src/render/camera/view.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { WorldTransform } from '../../src/render/camera/world-transform.ts';
import { InstanceSelector } from '../../src/render/scatter/instance-selection.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';

const SMALL = { size: 129, extent: 1500, relief: 250, erosion: 0.6, snow: 0 };
const field = generate(SMALL);

function rowsOf(bytes) {
  const [header, ...lines] = new TextDecoder().decode(bytes).trim().split('\n');
  expect(header).toBe('east,north,ground,kind,height');
  return lines.map((line) => {
    const [east, north, ground, kind, height] = line.split(',');
    return { line, east: Number(east), north: Number(north), ground: Number(ground), kind, height: Number(height) };
  });
}

const treesOf = async (land, options) => rowsOf(await encode(land, 'csv', { layer: 'trees', ...options }));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

test('listed trees stand on dry ground, where the trees layer shows forest', async () => {
  const trees = await treesOf(field);
  const { data } = decodePng(await encode(field, 'png', { layer: 'trees' }));
  const sample = ({ east, north }) => Math.round(128 - (128 * north) / 1500) * 129 + Math.round((128 * east) / 1500);
  expect(trees.length).toBeGreaterThan(5000);
  expect(Math.min(...trees.map(({ ground }) => ground))).toBeGreaterThan(1);
  expect(mean(trees.map((tree) => Math.abs(tree.ground - field.heights[sample(tree)])))).toBeLessThan(2);
  expect(mean(trees.map((tree) => data[sample(tree)]))).toBeGreaterThan(200);
  expect(await treesOf(field, { look: { forest: 0 } })).toEqual([]);
});

test('the viewer plants the trees that the file lists', async () => {
  const recipe = { ...field.recipe, elevation: 90 };
  const scenery = sceneryOf(field);
  const world = new WorldTransform(scenery, recipe);
  const context = { recipe, world, view: new View(recipe, world, wholeViewport(2000, 2000)) };
  const { data: instances, spans } = runToEnd(new InstanceSelector(scenery, recipe).select(context, 1e6));
  const easts = Array.from({ length: spans.trees.range[1] }, (_, n) => (instances[4 * n] + 0.5) * 1500).sort(
    (a, b) => a - b,
  );
  const listed = (await treesOf(field)).map(({ east }) => east).sort((a, b) => a - b);
  expect(easts.length).toBe(listed.length);
  expect(Math.max(...easts.map((east, n) => Math.abs(east - listed[n])))).toBeLessThan(0.01);

  const cut = runToEnd(new InstanceSelector(scenery, recipe).select(context, 3000));
  expect(cut.truncated).toBe(true);
  expect(cut.spans.trees.range[1]).toBeLessThanOrEqual(3000);
  expect(cut.spans.trees.range[1]).toBeGreaterThan(2000);
});

test('a long list is thinned evenly, and says so', async () => {
  const notes = [];
  const [all, few] = [
    await treesOf(field),
    await treesOf(field, { maxTrees: 1000, onNote: (text) => notes.push(text) }),
  ];
  const lines = new Set(all.map(({ line }) => line));
  expect(few.length).toBe(1000);
  expect(few.filter(({ line }) => !lines.has(line))).toEqual([]);
  for (const axis of ['east', 'north'])
    expect(Math.abs(mean(few.map((tree) => tree[axis])) - mean(all.map((tree) => tree[axis])))).toBeLessThan(30);
  expect(notes.join()).toMatch(/^1,000 trees, thinned evenly from about [\d,]+\.$/);
});

test('trees keep their size in metres on any map, and their kind follows climate and height', async () => {
  for (const extent of [300, 1_000_000]) {
    const trees = await treesOf(generate({ size: 65, extent, relief: Math.min(2000, extent / 10) }), {
      maxTrees: 2000,
    });
    expect(mean(trees.map(({ height }) => height))).toBeGreaterThan(15);
    expect(Math.max(...trees.map(({ height }) => height))).toBeLessThan(32);
  }
  const tall = generate({ size: 129, relief: 3000, extent: 30000, forest: 0.8, snow: 0 });
  const heightOf = (trees, wanted) => mean(trees.filter(({ kind }) => kind === wanted).map(({ ground }) => ground));
  const [alpine, tropical] = await Promise.all(
    ['alpine', 'tropical'].map((colormap) => treesOf(tall, { maxTrees: 5000, look: { colormap } })),
  );
  expect(heightOf(alpine, 'conifer')).toBeGreaterThan(heightOf(alpine, 'broadleaf') + 300);
  expect(alpine.some(({ kind }) => kind === 'palm')).toBe(false);
  expect(heightOf(tropical, 'palm')).toBeLessThan(60);
});

test('a pack lists the same trees, and another layer leaves a CSV its heights', async () => {
  expect(rowsOf(unzipSync(await encode(field, 'unreal.zip'))['trees.csv'])).toEqual(await treesOf(field));
  expect(await encode(field, 'csv', { layer: 'colour' })).toEqual(await encode(field, 'csv'));
});
