import { strFromU8 } from 'fflate';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { lopsided } from './helpers.ts';

const svgOf = async (field, options) => strFromU8(await encode(field, 'svg', options));
const layerOf = (svg, id) => svg.split(`<g id="${id}"`)[1]?.split('</g>')[0];
const linesIn = (layer) =>
  [...layer.matchAll(/M([^MZ"]+)/g)].map(([, text]) =>
    text
      .split(' ')
      .map(Number)
      .flatMap((x, n, all) => (n % 2 ? [] : [[x, all[n + 1]]])),
  );
const island = generate({ preset: 'island', size: 257, seed: '</metadata>&' });

test('it is to scale in millimetres, north up, with each contour closed and at its height', async () => {
  const svg = await svgOf(lopsided(), { printSize: 140, contourInterval: 100 });
  expect(svg).toContain('width="120mm" height="140mm" viewBox="0 0 120 140"');
  const truth = (east, south) =>
    100 * east - 300 * south + 120 + 700 * Math.exp(-60 * ((east - 0.25) ** 2 + (south - 0.25) ** 2));
  for (const level of [100, 300, 500]) {
    const layer = layerOf(svg, `contour_${level}`);
    expect(layer.match(/Z/g).length).toBe(layer.match(/M/g).length);
    const inside = linesIn(layer)
      .flat()
      .filter(([x, y]) => x > 0 && x < 120 && y > 0 && y < 140);
    expect(inside.length).toBeGreaterThan(1);
    for (const [x, y] of inside) expect(Math.abs(truth(x / 120, y / 140) - level)).toBeLessThan(9);
  }
});

test('the coast lies at the sea’s level, and rivers run downhill on river samples', async () => {
  const svg = await svgOf(island, { printSize: 256 });
  const at = ([x, y]) => Math.round(y) * 257 + Math.round(x);
  const coast = linesIn(layerOf(svg, 'coast'))
    .flat()
    .map((point) => Math.abs(island.heights[at(point)]))
    .sort((a, b) => a - b);
  expect(coast[coast.length >> 1]).toBeLessThan(5);
  const rivers = linesIn(layerOf(svg, 'rivers'));
  expect(rivers.length).toBeGreaterThan(10);
  for (const line of rivers) {
    expect(island.heights[at(line[0])]).toBeGreaterThanOrEqual(island.heights[at(line.at(-1))] - 1);
    expect(island.layers.river[at(line[0])]).toBeGreaterThan(0);
  }
});

test('a title and a seed stay text, and the recipe comes back', async () => {
  const bytes = await encode(island, 'svg', { title: '<script>"A & B"\0</script>' });
  expect(strFromU8(bytes).match(/<\/?(script|metadata)|\0|&(?!#\d+;)/g)).toEqual(['<metadata', '</metadata']);
  expect((await decode(bytes, { name: 'a.svg' })).recipe).toEqual(island.recipe);
});

test('a sheet’s thickness and the exaggeration give the interval', async () => {
  expect(await svgOf(lopsided(), { printSize: 140, sheet: 4, look: { exaggeration: 2 } })).toContain(
    'contours every 20 m',
  );
});

test('an interval that gives too many contours is refused', async () => {
  await expect(svgOf(lopsided(), { contourInterval: 0.5 })).rejects.toThrow(/limit is 500/);
});
