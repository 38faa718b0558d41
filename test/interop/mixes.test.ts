// GDAL writes one lopsided terrain in hundreds of ways. Massif must read each, and write it back where it was.
import { readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { decode, encode } from 'massif/formats';
import { beforeAll, expect, test } from 'vitest';
import { useScratch } from '../cli/helpers.ts';
import { largestGap, lopsided } from '../formats/helpers.ts';

const { must, path, read, folder } = useScratch();
/** Debian's own Python, for which it packages GDAL. */
const gdal = (...words) => must(process.env.PYTHON ?? '/usr/bin/python3', resolve('test/interop/mixes.py'), ...words);

const [WIDTH, HEIGHT] = [41, 29];
/** Whole numbers from 20 to 215, which every type holds. */
const LEVELS = [...lopsided(WIDTH, HEIGHT).heights].map((height) => Math.round(56 + height / 5));
/** One sample, and a whole tile of 16 × 16. */
const VOIDS = LEVELS.flatMap((_, i) => (i === 44 || (i % WIDTH >= 16 && i % WIDTH < 32 && i < 16 * WIDTH) ? [i] : []));
const [FOOT, US_FOOT] = [0.3048, 1200 / 3937];

// `tolerance` allows for what Massif takes at face value: a degree of 111,320 m, and a projection's own small stretch.
const SYSTEMS = [
  { srs: 'EPSG:32632', x: 500_000, y: 5_200_000, cell: 10 },
  { srs: 'EPSG:32719', x: 400_000, y: 6_400_000, cell: 30 },
  { srs: 'EPSG:27700', x: 216_000, y: 771_000, cell: 5 },
  { srs: 'EPSG:2056', x: 2_617_000, y: 1_091_000, cell: 2 },
  { srs: 'EPSG:2227', x: 6_100_000, y: 2_000_000, cell: 10, feet: true },
  { srs: 'EPSG:2992', x: 900_000, y: 1_300_000, cell: 3, feet: true },
  { srs: 'EPSG:6529', x: 1_550_000, y: 1_530_000, cell: 6, feet: true },
  {
    srs: '+proj=lcc +lat_0=39 +lon_0=-105 +lat_1=38 +lat_2=41 +x_0=914401 +y_0=304800 +datum=NAD83 +units=us-ft',
    x: 2_900_000,
    y: 1_100_000,
    cell: 10,
    feet: true,
  },
  { srs: '+proj=tmerc +lon_0=11 +k=0.9999 +x_0=200000 +ellps=GRS80', x: 210_000, y: 5_100_000, cell: 10 },
  { srs: '+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=WGS84', x: -800_000, y: 2_500_000, cell: 30 },
  { srs: '+proj=laea +lat_0=46 +lon_0=9 +datum=WGS84', x: 30_000, y: -20_000, cell: 25 },
  { srs: 'EPSG:3857', x: 1_000_000, y: 8_400_000, cell: 20, tolerance: 0.004 },
  { srs: 'EPSG:3395', x: -7_000_000, y: -6_000_000, cell: 20, tolerance: 1e-4 },
  { srs: 'EPSG:3994', x: 7_800_000, y: -4_100_000, cell: 20, tolerance: 1e-4 },
  { srs: 'EPSG:5641', x: 5_000_000, y: 7_400_000, cell: 20, tolerance: 1e-4 },
  {
    srs: '+proj=merc +lat_ts=55 +lon_0=5 +y_0=100000 +ellps=intl +units=ft',
    x: 10_000,
    y: 18_000_000,
    cell: 50,
    feet: true,
    tolerance: 1e-4,
  },
  { srs: '+proj=merc +R=3396190', x: 500_000, y: 3_000_000, cell: 200, tolerance: 1e-4 },
  { srs: '+proj=eqc +lat_ts=15 +lon_0=180 +R=3396190', x: -2_000_000, y: 2_500_000, cell: 100, tolerance: 1e-4 },
  { srs: 'EPSG:6933', x: 1_000_000, y: 6_400_000, cell: 100, tolerance: 0.02 },
  { srs: 'EPSG:3413', x: 500_000, y: -5_000_000, cell: 32 },
  { srs: 'EPSG:4326', x: -71.4, y: 44.3, cell: 1 / 3600, tolerance: 0.005 },
  { srs: 'EPSG:4269', x: -151.1, y: 63.1, cell: 1 / 1200, tolerance: 0.005 },
  { srs: '+proj=longlat +R=1737400', x: 10, y: -43, cell: 0.01, tolerance: 1e-4 },
  { srs: '+proj=longlat +a=3396190 +b=3376200', x: -134, y: 18.6, cell: 0.005, tolerance: 0.012 },
];
const UNITS = [
  { metres: 1 },
  { metres: 1, vertical: 5703 },
  { metres: US_FOOT, vertical: 6360 },
  { metres: FOOT, vertical: 8228 },
  { metres: FOOT, band: 'ft' },
  { metres: US_FOOT, band: 'US survey foot' },
  { metres: FOOT, asked: 'feet' },
];
const MARKERS = {
  Byte: 255,
  UInt16: 65535,
  Int16: -32768,
  UInt32: 2 ** 32 - 1,
  Int32: -99999,
  Int64: -9999,
  Float32: -9999,
  Float64: -32767,
};

const one = (...values) => fc.constantFrom(...values);
const chosen = fc.record({
  driver: one('GTiff', 'GTiff', 'GTiff', 'GTiff', 'GTiff', 'COG', 'AAIGrid', 'EHdr', 'ENVI', 'XYZ'),
  type: one(...Object.keys(MARKERS), 'Float32'),
  compression: one('NONE', 'LZW', 'DEFLATE', 'ZSTD', 'PACKBITS', 'LERC', 'LERC_DEFLATE', 'LERC_ZSTD'),
  predictor: one(1, 2, 3),
  layout: one([], ['BLOCKYSIZE=5'], ['TILED=YES', 'BLOCKXSIZE=16', 'BLOCKYSIZE=16', 'SPARSE_OK=YES'], ['BIGTIFF=YES']),
  extra: one(
    [],
    [],
    ['ENDIANNESS=BIG'],
    ['INTERLEAVE=BAND'],
    ['GEOTIFF_KEYS_FLAVOR=ESRI_PE'],
    ['PROFILE=BASELINE', 'TFW=YES'],
  ),
  missing: one('none', 'tag', 'nan', 'mask', 'mask file', 'alpha', 'untagged'),
  system: one(...SYSTEMS),
  unit: one(...UNITS),
  scaled: fc.boolean(),
  point: fc.boolean(),
  turn: one('none', 'none', 'south first', 'east first', 'both', 25, 110),
});

/** Replaces the choices that a format has no room for. */
function possible(choice, n) {
  const mix = { ...choice, stem: `mix${n}`, width: WIDTH, height: HEIGHT };
  const tiff = ['GTiff', 'COG'].includes(mix.driver);
  if (mix.type === 'Int64' && (!tiff || mix.compression.startsWith('LERC'))) mix.type = 'Int32';
  if (mix.type === 'Float64' && mix.driver === 'EHdr') mix.type = 'Float32';
  const float = mix.type.startsWith('Float');
  if (mix.missing === 'nan' && !(float && tiff)) mix.missing = 'tag';
  if (mix.missing === 'untagged' && mix.type === 'Byte') mix.missing = 'tag';
  if (!tiff && /mask|alpha/.test(mix.missing)) mix.missing = 'tag';
  if (mix.driver === 'COG' && mix.missing === 'mask file') mix.missing = 'mask';
  if (!tiff) Object.assign(mix, { turn: 'none', scaled: false, point: false });
  if (mix.driver === 'XYZ') Object.assign(mix, { system: SYSTEMS[n % 4], type: 'Float32' });
  if (!mix.system.srs.match(/^EPSG:(2227|2992|6529|4269)/) && mix.unit.vertical) mix.unit = UNITS[4];
  if (mix.driver !== 'GTiff' && mix.driver !== 'COG' && !mix.unit.asked) mix.unit = UNITS[0];
  if (mix.system.feet && mix.unit === UNITS[0]) mix.unit = { metres: 1, asked: 'metres' };
  // The libtiff in GDAL 3.6 cannot read back its own big-endian floats of predictor 3, nor its LERC.
  if (mix.extra[0] === 'ENDIANNESS=BIG' && mix.compression.startsWith('LERC')) mix.extra = [];
  if (mix.predictor === 3 && (!float || mix.extra[0] === 'ENDIANNESS=BIG')) mix.predictor = 2;
  const predicted = ['LZW', 'DEFLATE', 'ZSTD'].includes(mix.compression) && mix.driver === 'GTiff';
  const options = [`COMPRESS=${mix.compression.replace('PACKBITS', mix.driver === 'COG' ? 'LZW' : 'PACKBITS')}`];
  if (mix.driver === 'GTiff')
    options.push(...mix.layout, ...mix.extra, ...(predicted ? [`PREDICTOR=${mix.predictor}`] : []));
  return {
    ...mix,
    options: tiff ? options : [],
    marker: MARKERS[mix.type],
    voids: mix.missing === 'none' ? [] : VOIDS,
  };
}

const seed = Number(process.env.MIX_SEED ?? 14);
const mixes = fc.sample(fc.noBias(chosen), { seed, numRuns: Number(process.env.RUNS ?? 400) }).map(possible);
const titled = mixes.map((mix) => [
  [
    mix.stem,
    mix.driver,
    mix.type,
    ...mix.options,
    mix.missing,
    mix.turn,
    mix.system.srs,
    JSON.stringify(mix.unit),
  ].join(' '),
  mix,
]);
let written = {};

beforeAll(() => {
  writeFileSync(path('mixes.json'), JSON.stringify({ levels: LEVELS, mixes }));
  written = JSON.parse(gdal('write', 'mixes.json'));
});

function readMix({ stem, unit }) {
  const name = written[stem].file;
  const others = readdirSync(folder).filter((file) => file.startsWith(`${stem}.`) && file !== name);
  const companions = Object.fromEntries(others.map((file) => [file, read(file)]));
  return decode(read(name), { name, companions, heightUnit: unit.asked });
}

test.each(titled)('%s', async (_, mix) => {
  const { heightfield, missing, notes } = await readMix(mix);
  const truth = LEVELS.map((level) => mix.unit.metres * (mix.scaled ? 2.5 * level + 400 : level));
  // Rows that run more west than east are shown the other way round, and their columns with them.
  const heights = mix.turn === 110 ? heightfield.heights.toReversed() : heightfield.heights;
  for (const i of mix.voids) truth[i] = heights[i];
  expect([heightfield.width, heightfield.height, missing]).toEqual([WIDTH, HEIGHT, mix.voids.length]);
  expect(largestGap(heights, truth)).toBeLessThan(1e-4);
  const errors = [heightfield.spacingX, heightfield.spacingY].map((metres, n) =>
    Math.abs(metres / written[mix.stem].spacing[n] - 1),
  );
  expect(Math.max(...errors)).toBeLessThan(mix.system.tolerance ?? 0.01);
  if (mix.missing === 'untagged') expect(notes.join()).toMatch(/missing/);
});

test('GDAL places each export where its source was, and Massif reads the same land from it', async () => {
  const exported = [];
  for (const mix of mixes.filter(({ driver }) => driver !== 'XYZ')) {
    const { heightfield } = await readMix(mix);
    for (const format of typeof mix.turn === 'number' ? ['tif'] : ['tif', 'asc']) {
      const [stem, companions] = [`out-${format}-${mix.stem}`, {}];
      const onSidecar = (extension, bytes) => Object.assign(companions, { [`${stem}.${extension}`]: bytes });
      const name = `${stem}.${format}`;
      const bytes = await encode(heightfield, name, { onSidecar });
      for (const [file, content] of Object.entries({ ...companions, [name]: bytes }))
        writeFileSync(path(file), content);
      const { heightfield: again } = await decode(bytes, { name, companions });
      expect(again.heights, name).toEqual(heightfield.heights);
      expect([again.spacingX / heightfield.spacingX, again.spacingY / heightfield.spacingY], name).toEqual([
        expect.closeTo(1, 6),
        expect.closeTo(1, 6),
      ]);
      exported.push({ file: name, mix, summit: Math.max(...heightfield.heights) });
    }
  }
  writeFileSync(path('exports.json'), JSON.stringify(exported.map(({ file }) => file)));
  const found = JSON.parse(gdal('place', 'exports.json'));
  const misplaced = exported.filter(({ file, mix, summit }) => {
    const [ours, theirs] = [found[file], written[mix.stem]];
    const off = Math.max(largestGap(ours.corners, theirs.corners), largestGap(ours.peak, theirs.peak));
    return !(
      off < 1e-7 &&
      Math.abs(ours.radius - theirs.radius) < 1 &&
      Math.abs(ours.summit - summit) < 1e-3 &&
      ['', 'metre'].includes(ours.unit)
    );
  });
  expect(exported.length).toBeGreaterThan(mixes.length);
  expect(
    misplaced
      .map(({ file, mix }) => [file, mix.system.srs, mix.driver, mix.options.join(), found[file], written[mix.stem]])
      .slice(0, 4),
  ).toEqual([]);
});
