import { decode as decodePng } from 'fast-png';
import { strFromU8, unzipSync } from 'fflate';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { describe, expect, test } from 'vitest';
import { defaultSizes } from '../../src/formats/default-sizes.ts';
import { ENGINE_TABLE } from '../../src/formats/packs/engines.ts';
import { alps, shareOf } from '../terrain/helpers.ts';
import { FEW_TREES, lopsided } from './helpers.ts';

const land = lopsided();
const island = generate({ preset: 'island', size: 129 });
const spaced = (metres) => ({ ...land, spacingX: metres, spacingY: metres });

describe('engine packs', () => {
  async function pack(engine, field = land, options = {}) {
    const files = unzipSync(await encode(field, 'zip', { engine, ...FEW_TREES, ...options }));
    const numbers = (label) =>
      strFromU8(files['README.txt'])
        .split('\n')
        .find((line) => line.startsWith(label))
        .slice(label.length)
        .match(/-?[\d.]+/g)
        .map(Number);
    return { files, numbers };
  }

  test('Unity gets a square of 2ⁿ+1, south row first, and numbers that restore the metres', async () => {
    const { files, numbers } = await pack('unity');
    const levels = new Uint16Array(files['heightmap.raw'].slice().buffer);
    const [[side], [x, y, z], [bottom]] = ['Resolution:', 'Terrain Size:', 'Position:'].map(numbers);
    expect([side, levels.length, x, z]).toEqual([33, 33 * 33, 1200, 1400]);
    expect(bottom + (y * levels[0]) / 65535).toBeCloseTo(land.heights[28 * 41], 0);
    expect(levels.indexOf(65535)).toBe(24 * 33 + 8);
  });

  test('lakes.csv has a plane at the level of a drawn lake, which covers it', async () => {
    const strokes = [{ tool: 'lake', radius: 0.06, strength: 0.5, points: [[0.3, 0.7]] }];
    const field = generate({ preset: 'hills', size: 129, lakes: 0, strokes });
    const { files } = await pack('unreal', field);
    const lakes = strFromU8(files['lakes.csv']).trim().split('\n').slice(1);
    const [east, north, level, width, length] = lakes
      .map((row) => row.split(',').map(Number))
      .sort((a, b) => b[3] - a[3])[0];
    const [column, row] = [38, 38];
    const middle = row * 129 + column;
    expect(level).toBeCloseTo(field.heights[middle] + field.layers.water[middle], 1);
    expect(Math.abs(east - column * field.spacingX)).toBeLessThan(width / 4);
    expect(Math.abs(north - (128 - row) * field.spacingY)).toBeLessThan(length / 4);
    expect((await pack('unreal')).files['lakes.csv']).toBeUndefined();
  });

  test('a flattened village is dry, though millimetres of water stand on it', async () => {
    const points = [
      [0.439, 0.541],
      [0.43, 0.51],
      [0.403, 0.487],
      [0.367, 0.479],
      [0.33, 0.486],
      [0.303, 0.508],
      [0.292, 0.538],
      [0.3, 0.569],
      [0.325, 0.593],
      [0.361, 0.603],
      [0.398, 0.597],
      [0.426, 0.576],
      [0.439, 0.546],
    ];
    const strokes = [
      { tool: 'flatten', radius: 0.05, strength: 0.5, points },
      {
        tool: 'road',
        radius: 0.012,
        strength: 0.5,
        grade: 0.2,
        points: [
          [0.005, 0.246],
          [0.087, 0.27],
          [0.185, 0.328],
          [0.243, 0.41],
          [0.3, 0.484],
          [0.357, 0.533],
        ],
      },
    ];
    const field = generate({ preset: 'hills', size: 513, extent: 2000, relief: 137, strokes });
    const mask = decodePng(await encode(field, 'png', { layer: 'water-mask' })).data;
    const within = (values) =>
      [...values.keys()].filter((i) => Math.hypot((i % 513) - 187, i / 513 - 235) < 30 && values[i] > 0);
    expect(within(field.layers.water)).not.toEqual([]);
    expect(within(mask)).toEqual([]);
  });

  test('Unreal gets one of its sizes, and a scale that restores the centimetres', async () => {
    const { files, numbers } = await pack('unreal');
    const { width, height, depth, data } = decodePng(files['heightmap.png']);
    const [[x, , z], [location]] = ['Scale:', 'Location:'].map(numbers);
    expect([width, height, depth]).toEqual([127, 127, 16]);
    expect(126 * x).toBeCloseTo(120000, 1);
    expect((location + ((data[126] - 32768) / 128) * z) / 100).toBeCloseTo(land.heights[40], 1);
  });

  test('Godot gets square cells, north row first', async () => {
    const { files, numbers } = await pack('godot');
    const [[width, height], [low, high], [spacing]] = ['R16 Size:', 'R16 Range:', 'Vertex Spacing:'].map(numbers);
    expect([(width - 1) * spacing, (height - 1) * spacing]).toEqual([expect.closeTo(1200), expect.closeTo(1400)]);
    expect(
      low + ((high - low) * new Uint16Array(files['heightmap.r16'].slice().buffer)[width - 1]) / 65535,
    ).toBeCloseTo(land.heights[40], 1);
  });

  test.each([
    ['too wide', spaced(4000), 0.62],
    ['too high', { ...land, heights: land.heights.map((height) => 30 * height) }, 0.35],
  ])('land that is %s for Unity is scaled to fit, and keeps its shape', async (_, field, scale) => {
    const { files, numbers } = await pack('unity', field);
    const [x, y, z] = numbers('Terrain Size:');
    expect([x <= 100_000 && y <= 10_000, x / (40 * field.spacingX), z / (28 * field.spacingY)]).toEqual([
      true,
      expect.closeTo(scale, 6),
      expect.closeTo(scale, 6),
    ]);
    expect(strFromU8(files['README.txt'])).toContain(`scaled by ${scale}`);
  });

  test.each([
    ['takes more samples', spaced(500), {}, 1],
    ['is scaled down at a size that was asked for', spaced(500), { width: 64 }, 0.31],
    ['is scaled up', spaced(0.1), {}, 4],
  ])('land whose spacing Godot would clamp %s', async (_, field, options, scale) => {
    const { numbers } = await pack('godot', field, options);
    const [[spacing], [width], [importScale]] = ['Vertex Spacing:', 'R16 Size:', 'Import Scale:'].map(numbers);
    expect([spacing >= 0.25 && spacing <= 100, importScale]).toEqual([true, scale]);
    expect(spacing * (width - 1)).toBeCloseTo(scale * 40 * field.spacingX, 2);
  });

  test('a side of 8192 gets the offset at which Godot has room for it', () => {
    const steps = (width, height) =>
      ENGINE_TABLE.godot.steps({ field: { ...land, width, height }, range: { min: 0, max: 1 }, scale: 1 });
    expect(steps(8192, 3000)).toContain('Import Position: X -4096, Y 0');
    expect(steps(4096, 4096)).toContain('Import Position: X 0, Y 0');
  });

  test('level land gets a height that an engine can scale to', async () => {
    const level = { ...land, heights: land.heights.map(() => 5) };
    const { numbers } = await pack('unreal', level);
    const [[, , z], [location]] = ['Scale:', 'Location:'].map(numbers);
    expect([z > 0, (location - 256 * z) / 100]).toEqual([true, expect.closeTo(5, 4)]);
  });

  test('Unreal’s paint layers are grey, of the heights’ size whatever the textures’, and sum to one', async () => {
    const { files } = await pack('unreal', island, { textureSize: 64 });
    const layers = ['plants', 'rock', 'snow', 'sand'].map((name) => decodePng(files[`layer-${name}.png`]));
    for (const layer of layers) expect(layer).toMatchObject({ width: 127, height: 127, channels: 1, depth: 8 });
    expect(layers[0].data.every((_, i) => layers.reduce((sum, { data }) => sum + data[i], 0) === 255)).toBe(true);
    for (const name of ['colour', 'splat', 'normals', 'water']) expect(decodePng(files[`${name}.png`]).width).toBe(64);
  });

  test('Godot keeps a colour map of the heights’ size beside larger textures', async () => {
    const { files } = await pack('godot', island, { textureSize: 256 });
    expect(['colour', 'colour-map'].map((name) => decodePng(files[`${name}.png`]).width)).toEqual([256, 128]);
  });

  test('Godot’s colour map alone has an alpha, of one half', async () => {
    const alphasIn = (png) => {
      const { channels, data } = decodePng(png);
      return channels === 4 ? [...new Set(data.filter((_, i) => i % 4 === 3))] : [];
    };
    const [plain, sharp, unity] = await Promise.all([
      pack('godot'),
      pack('godot', land, { textureSize: 32 }),
      pack('unity'),
    ]);
    const maps = [
      plain.files['colour.png'],
      sharp.files['colour-map.png'],
      sharp.files['colour.png'],
      unity.files['colour.png'],
    ];
    expect(maps.map(alphasIn)).toEqual([[128], [128], [], []]);
  });

  test('a fixed range is the one to type in, and clips every heightmap', async () => {
    const { files, numbers } = await pack('godot', land, { lowest: -500, highest: 400 });
    const levels = new Uint16Array(files['heightmap.r16'].slice().buffer);
    const { heights } = (await decode(files['heightmap.exr'])).heightfield;
    expect([numbers('R16 Range:'), Math.max(...heights)]).toEqual([[-500, 400], 400]);
    expect(levels.filter((level, i) => Math.abs(-500 + (900 * level) / 65535 - heights[i]) > 0.01).length).toBe(0);
  });

  test('the mask of lakes leaves out the rivers', async () => {
    const field = alps({ size: 129 });
    const { files } = await pack('unity', field, {});
    const { water, river } = field.layers;
    const lakes = decodePng(files['lakes.png']).data;
    expect(
      shareOf(
        lakes.filter((_, i) => water[i] > 1 && river[i] === 0),
        (grey) => grey === 255,
      ),
    ).toBe(1);
    expect(
      shareOf(
        lakes.filter((_, i) => river[i] > 0.2),
        (grey) => grey === 0,
      ),
    ).toBeGreaterThan(0.9);
  });

  test('the water mask covers the sea, and normals ignore the exaggeration and suit the engine', async () => {
    const [unity, unreal] = await Promise.all(
      ['unity', 'unreal'].map((engine) => pack(engine, island, { textureSize: 129, look: { exaggeration: 3 } })),
    );
    const water = decodePng(unity.files['water.png']).data;
    expect(new Set(water.filter((_, i) => island.heights[i] <= -1))).toEqual(new Set([255]));
    expect(water[island.heights.indexOf(Math.max(...island.heights))]).toBe(0);
    for (const [{ files }, layer] of [
      [unity, 'normals'],
      [unreal, 'normals-directx'],
    ])
      expect(decodePng(files['normals.png']).data).toEqual(
        decodePng(await encode(island, 'png', { layer, look: { exaggeration: 1 } })).data,
      );
  });

  test.each(['unity', 'unreal', 'godot'])('the size shown as automatic is the one that %s gets', async (engine) => {
    const { width, height } = decodePng((await pack(engine, spaced(300))).files['colour.png']);
    expect(defaultSizes(spaced(300), 'zip', { engine })).toMatchObject({
      width: Math.max(width, height),
      textureSize: width,
    });
  });
});
