// What the numbers in a file mean: markers, outliers, levels, channels and recipes.
import { readFileSync } from 'node:fs';
import { encode as encodePng } from 'fast-png';
import { strFromU8, unzipSync } from 'fflate';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeError } from '../../src/cli/errors.ts';
import { FEW_TREES, largestGap, lopsided, text } from './helpers.ts';

const land = lopsided();
const read = (heights, options) =>
  decode(new Uint8Array(Float32Array.from(heights).buffer), { name: 'a.r32', rawWidth: 41, ...options });

describe('missing data', () => {
  test.each([-9999, -32767, -32768, -99999, -3.4028235e38, 32767, 65535, 1e10])(
    'an undeclared %d is filled, with a notice',
    async (marker) => {
      const { missing, notes } = await read(land.heights.with(50, marker));
      expect([missing, notes.join()]).toEqual([1, expect.stringContaining('filled in')]);
    },
  );

  test('a trench that passes through −9999 m keeps it, and so does any land on request', async () => {
    expect((await read(land.heights.map((height) => Math.round(height) - 10_300).with(50, -9999))).missing).toBe(0);
    expect((await read(land.heights.with(50, -9999), { outliers: 'keep' })).heightfield.heights[50]).toBe(-9999);
  });

  test('samples far from the rest get a warning, and are filled on request', async () => {
    const spiked = land.heights.with(50, -7777).with(99, 4e6);
    const { missing, notes } = await read(spiked);
    expect([missing, notes.join()]).toEqual([0, expect.stringMatching(/far from the rest.*4000000 m/)]);
    expect((await read(spiked, { outliers: 'fill' })).missing).toBe(2);
  });

  test.each([
    [
      'a lone volcano in a flat sea',
      land.heights.map((_, i) => Math.max(0, 2000 - 400 * Math.hypot((i % 41) - 9, Math.floor(i / 41) - 9))),
    ],
    ['a plateau above a cliff', land.heights.map((height, i) => height / 20 + (i % 41 < 30 ? 1500 : 200))],
    ['eroded mountains', generate({ preset: 'alps', size: 65 }).heights.subarray(0, 41 * 99)],
  ])('%s gets no warning', async (_, heights) => {
    expect((await read(heights)).notes).toEqual([]);
  });
});

test('the steps of an 8-bit map are pointed out, and smoothed to well within half a level', async () => {
  const truth = Array.from({ length: 128 * 128 }, (_, i) => 20 + 6 * Math.sin((i % 128) / 25) + (i >> 7) / 20);
  const png = encodePng({ width: 128, height: 128, channels: 1, data: Uint8Array.from(truth, Math.round) });
  const [plain, smooth] = await Promise.all([{}, { smoothSteps: true }].map((options) => decode(png, options)));
  const error = ({ heightfield }) => Math.hypot(...truth.map((height, i) => height - heightfield.heights[i]));
  expect(plain.notes.join()).toContain('256 levels');
  expect(error(smooth)).toBeLessThan(error(plain) / 2);
  expect(largestGap(smooth.heightfield.heights, plain.heightfield.heights)).toBeLessThanOrEqual(0.5);
});

describe('an EXR that OpenEXR’s own tools compressed', () => {
  const exr = (name, options) => decode(readFileSync(`test/fixtures/exr/${name}.exr`), options);
  const ramp = Float32Array.from({ length: 37 * 70 }, (_, i) => 100 + (i % 37) + 10 * Math.floor(i / 37));

  test.each([
    ['views-piz', { channel: 'Terrain.right.height' }, 0],
    ['tiled-pxr24', {}, 0],
    ['half-mipmap-piz', {}, 1],
  ])('%s is read', async (name, options, clear) => {
    const { heightfield, missing } = await exr(name, options);
    expect([largestGap(heightfield.heights, ramp), missing]).toEqual([0, clear]);
  });

  test('is asked about if two layers may hold the heights, and refused by its compression’s name', async () => {
    await expect(exr('views-piz')).rejects.toMatchObject({ option: 'channel' });
    await expect(exr('tiled-dwaa')).rejects.toThrow(/DWAA compression.*ZIP/);
  });
});

test.each([
  ['a.nc', 'CDF\x01\0\0', /NetCDF.*gdal_translate a.nc a.tif/],
  ['download', 'UHL10070000E', /DTED/],
  ['a.grd', 'DSRB\0', /Surfer/],
  ['a.laz', 'LASF\0\0', /point cloud.*pdal translate a.laz a.tif/],
  ["$(it's).img", 'EHFA_HEADER_TAG', /gdal_translate '\$\(it'\\''s\).img' /],
])('%s is named, with the command that converts it', async (name, start, message) => {
  await expect(decode(text(start), { name })).rejects.toThrow(message);
});

test.each(['tif', 'png', 'exr', 'godot.zip'])('running out of memory in a %s is not called damage', async (format) => {
  const bytes = await encode(land, format, FEW_TREES);
  const failing = (Type) =>
    new Proxy(Type, {
      construct(_, given) {
        if (given[0] >= 41 * 29) throw new RangeError('Array buffer allocation failed');
        return new Type(...given);
      },
    });
  onTestFinished(() => vi.unstubAllGlobals());
  for (const Type of [Float32Array, Uint8Array]) vi.stubGlobal(Type.name, failing(Type));
  const error = await decode(bytes).catch((thrown) => thrown);
  expect([error.message, describeError(error)]).toEqual([
    'Array buffer allocation failed',
    expect.stringContaining('not enough memory'),
  ]);
});

describe('a recipe', () => {
  const field = generate({ seed: 7, size: 33 });

  test('in a Windows code page keeps the letters that Latin-1 lacks', async () => {
    expect((await decode(Buffer.from('{"seed":"\x8akoda \x80"}', 'latin1'))).recipe.seed).toBe('Škoda €');
  });

  test.each([{ preset: 'island' }, { seed: 1, size: 17, colormap: 'desert' }])(
    'takes only the picture from the look %o',
    async (look) => {
      const pack = unzipSync(await encode(field, 'unity.zip', { look, ...FEW_TREES }));
      for (const bytes of [await encode(field, 'json', { look }), pack['recipe.json']]) {
        const recipe = JSON.parse(strFromU8(bytes));
        expect(generate((await decode(bytes)).recipe).heights).toEqual(field.heights);
        expect(recipe.colormap).toBe(generate({ ...look, size: 17 }).recipe.colormap);
      }
    },
  );

  test('is found in a TIFF whatever the order of its keys', async () => {
    const recipe = Object.fromEntries(Object.entries(field.recipe).sort());
    expect((await decode(await encode({ ...field, recipe }, 'tif'))).recipe).toEqual(field.recipe);
  });
});
