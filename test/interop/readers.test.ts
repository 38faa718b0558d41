// Other people's programs read what Massif writes, and write what it reads. A missing program fails its test.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { WebIO } from '@gltf-transform/core';
import { encode as encodePng } from 'fast-png';
import { validateBytes } from 'gltf-validator';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { describe, expect, test } from 'vitest';
import { MAIN, useScratch } from '../cli/helpers.ts';
import { ELEVATION, hasElevation, largestGap, lopsided } from '../formats/helpers.ts';
import { likenessToFigure } from '../latex-figure.ts';

const { must, path, read, floats } = useScratch();
const land = lopsided();
const alps = generate({ preset: 'alps', size: 257, seed: 'Ö^^0d\\bye' });
const save = async (field, name, options) => writeFileSync(path(name), await encode(field, name, options));

function gdal(file, ...flags) {
  must('gdal_translate', '-q', '-of', 'ENVI', '-ot', 'Float32', ...flags, file, 'gdal.bin');
  return { heights: floats('gdal.bin'), ...JSON.parse(must('gdalinfo', '-json', file)) };
}

/** Two files meet faults in GDAL 3.6, so it is given the same values in another form. */
function readableByGdal(file) {
  // It swaps the bytes of an interlaced 16-bit PNG.
  if (!file.endsWith('nodata_nan.asc')) return file.replace('basi0g16', 'basn0g16');
  // It takes a first row that starts with "nan" for part of the header.
  writeFileSync(path('numbered.asc'), readFileSync(file, 'utf8').replaceAll('nan', '-9999'));
  return path('numbered.asc');
}

describe('GDAL', () => {
  test.each(['tif', 'asc'])('reads the values, scale and orientation of a %s', async (format) => {
    await save(land, `land.${format}`);
    const { heights, geoTransform } = gdal(`land.${format}`);
    expect(heights).toEqual(land.heights);
    expect(geoTransform).toEqual([-15, 30, 0, 1425, 0, -50]);
  });

  test('reads the PNG, and the r16 given a header, to half a step', async () => {
    await save(land, 'land.png');
    await save(land, 'land.r16');
    writeFileSync(path('land.hdr'), 'ENVI\nsamples = 41\nlines = 29\nbands = 1\ndata type = 12\nbyte order = 0\n');
    const { min, max, spacingX } = JSON.parse(gdal('land.png').metadata['']['massif-scale']);
    expect(spacingX).toBe(30);
    for (const file of ['land.png', 'land.r16']) {
      const metres = Array.from(gdal(file).heights, (level) => min + (level * (max - min)) / 65535);
      expect(largestGap(metres, land.heights)).toBeLessThanOrEqual((1.0001 * (max - min)) / 65535 / 2);
    }
  });

  test.each([
    '-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG',
    '-outsize 41 2900 -co COMPRESS=DEFLATE -co ENDIANNESS=BIG -co BLOCKYSIZE=1',
    '-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3',
    '-ot Int32 -co COMPRESS=ZSTD -co PREDICTOR=2 -co ENDIANNESS=BIG -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16',
    '-ot Float64 -co BIGTIFF=YES -co COMPRESS=PACKBITS',
    '-of COG -ot Int16 -a_scale 0.1 -a_offset 5',
    '-a_srs EPSG:4326 -a_ullr 10 47 10.41 46.71 -mo AREA_OR_POINT=Point',
    '-a_srs EPSG:32632 -a_ullr 600000 5200000 601230 5198550',
  ])('writes a GeoTIFF with %s that Massif reads, and writes back in the same place', async (flags) => {
    await save(land, 'source.tif');
    must('gdal_translate', '-q', ...flags.split(' '), 'source.tif', 'theirs.tif');
    const theirs = gdal('theirs.tif', '-unscale');
    const { heightfield } = await decode(read('theirs.tif'));
    expect(largestGap(heightfield.heights, theirs.heights)).toBeLessThan(1e-4);
    await save(heightfield, 'ours.tif');
    const ours = gdal('ours.tif');
    expect(ours.geoTransform).toEqual(theirs.geoTransform.map((value) => expect.closeTo(value, 8)));
    expect(ours.stac['proj:epsg']).toBe(theirs.stac['proj:epsg']);
  });

  test.each([
    ['rgb.tif', '-co COMPRESS=DEFLATE -co PREDICTOR=2 -co INTERLEAVE=BAND', false],
    ['rgb.tif', '-co COMPRESS=WEBP -co WEBP_LOSSLESS=YES -co TILED=YES', false],
    ['rgb.tif', '-co COMPRESS=LERC', false],
    ['rgb.bil', '-of EHdr', false],
    ['rgb.tif', '-co COMPRESS=WEBP', true],
    ['rgb.tif', '-co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR', true],
    ['rgb.jpg', '-of JPEG', true],
  ])('writes Terrain-RGB as %s with %s, which Massif reads, or warns is spoilt', async (name, flags, lossy) => {
    const tenths = Array.from(land.heights, (height) => Math.round(10 * height) + 100_000);
    const data = Uint8Array.from(tenths.flatMap((value) => [value >> 16, value >> 8, value]));
    writeFileSync(path('rgb.png'), encodePng({ width: 41, height: 29, channels: 3, data }));
    must('gdal_translate', '-q', ...flags.split(' '), 'rgb.png', name);
    const companions = name.endsWith('bil') ? { 'rgb.hdr': read('rgb.hdr') } : {};
    const { heightfield, notes } = await decode(read(name), { name, companions, encoding: 'terrain-rgb' });
    expect([largestGap(heightfield.heights, land.heights) > 0.051, /lossy/.test(notes)]).toEqual([lossy, lossy]);
  });

  test.each([
    ['grey.tif', '-ot UInt16 -co NBITS=12', 0],
    ['grey.tif', '-ot UInt32 -co NBITS=24', 0],
    ['grey.tif', '-ot Float32 -co NBITS=16 -co COMPRESS=LZW -co PREDICTOR=3', 0],
    ['grey.tif', '-ot Byte -co COMPRESS=JPEG', 2],
    ['grey.jpg', '-ot Byte -of JPEG', 2],
  ])('writes %s with %s, and Massif sees the levels that GDAL sees', async (name, flags, tolerance) => {
    await save(land, 'source.tif');
    must('gdal_translate', '-q', '-scale', ...flags.split(' '), 'source.tif', name);
    const { heightfield } = await decode(read(name), { name });
    expect(largestGap(heightfield.heights, gdal(name).heights)).toBeLessThanOrEqual(tolerance);
  });

  test.skipIf(!hasElevation)('agrees on every public elevation file', async () => {
    for (const name of readdirSync(ELEVATION).filter((file) => file !== 'SOURCES.tsv')) {
      const file = resolve(ELEVATION, name);
      const theirFile = readableByGdal(file);
      const rgb = name === 'fuji.png';
      const { heightfield, missing } = await decode(readFileSync(file), {
        name,
        encoding: rgb ? 'terrain-rgb' : 'auto',
      });
      const bands = (rgb ? ['1', '2', '3'] : ['1']).map((band) => gdal(theirFile, '-b', band));
      const noData = Math.fround(Number(bands[0].bands[0].noDataValue));
      const theirs = bands[0].heights.map((value, i) =>
        rgb ? (65536 * value + 256 * bands[1].heights[i] + bands[2].heights[i]) / 10 - 10000 : value,
      );
      const absent = (value) => Number.isNaN(value) || value === noData;
      expect([name, theirs.filter(absent).length]).toEqual([name, missing]);
      expect([name, theirs.every((value, i) => absent(value) || value === heightfield.heights[i])]).toEqual([
        name,
        true,
      ]);
    }
  });
});

test.each([
  ['lopsided', land],
  ['eroded', alps],
])('Khronos’s validator finds no fault in the GLB of %s land', async (_, field) => {
  const { issues } = await validateBytes(await encode(field, 'glb'));
  expect([issues.numErrors, issues.numWarnings]).toEqual([0, 0]);
});

test('the GLB is in metres, with its peak in the north-west of both mesh and texture', async () => {
  const [primitive] = (await new WebIO().readBinary(await encode(land, 'glb')))
    .getRoot()
    .listMeshes()[0]
    .listPrimitives();
  const positions = primitive.getAttribute('POSITION');
  const peak = positions.getArray().findIndex((value, i) => i % 3 === 1 && value === Math.max(...land.heights));
  expect([...positions.getArray().subarray(peak - 1, peak + 2)]).toEqual([-300, Math.max(...land.heights), -350]);
  expect(primitive.getAttribute('TEXCOORD_0').getElement((peak - 1) / 3, [])).toEqual([
    expect.closeTo(0.25, 1),
    expect.closeTo(0.25, 1),
  ]);
});

test.each([
  ['lopsided', land],
  ['eroded', alps],
])('admesh finds one part and nothing to repair in the STL of %s land', async (_, field) => {
  await save(field, 'land.stl', { printSize: 120 });
  const report = must('admesh', 'land.stl');
  const figure = (label) => Number(report.match(new RegExp(`${label}\\s*[:=]\\s*(-?[\\d.]+)`))[1]);
  expect([figure('Number of parts'), figure('Max Y'), figure('Min Z')]).toEqual([1, 120, 0]);
  const repairs = [
    'Total disconnected facets',
    'Degenerate facets',
    'Edges fixed',
    'Facets removed',
    'Facets added',
    'Facets reversed',
    'Backwards edges',
    'Normals fixed',
  ];
  expect(repairs.map(figure)).toEqual(repairs.map(() => 0));
});

describe('LaTeX', () => {
  function compile(engine, name) {
    must(engine, '-interaction=nonstopmode', '-halt-on-error', `${name}.tex`);
    must('pdftoppm', '-r', '300', '-png', '-singlefile', `${name}.pdf`, name);
    return read(`${name}.png`);
  }

  test.each([
    ['pdflatex', { shading: 'faceted', style: 'plot', axes: true }],
    ['lualatex', { shading: 'interp' }],
  ])('%s compiles the default figure with %o', async (engine, look) => {
    await save(alps, 'default.tex', { look });
    expect(compile(engine, 'default').length).toBeGreaterThan(50_000);
  });

  test('the latex preset at full size is the published figure', async () => {
    await save(generate({ preset: 'latex' }), 'figure.tex', { width: 129 });
    const { proportion, differing } = likenessToFigure(compile('lualatex', 'figure'));
    expect(proportion).toBeCloseTo(1, 2);
    expect(differing).toBeLessThan(0.001);
  });
});

test('GNU parallel spreads the shards of one world', () => {
  must('bash', '-c', `parallel ${MAIN} tiles --size 257 --tile-size 65 --threads 1 --shard {}/3 -o world ::: $(seq 3)`);
  expect(readdirSync(path('world')).length).toBe(17);
});
