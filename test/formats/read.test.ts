import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { encode as encodePng } from 'fast-png';
import { zipSync } from 'fflate';
import { AmbiguousFileError, decode, encode } from 'massif/formats';
import { describe, expect, test } from 'vitest';
import { hash } from '../../src/terrain/math/hash.ts';
import { ELEVATION, FEW_TREES, hasElevation, lopsided, text } from './helpers.ts';

const GRID = [1.5, 20, -3.25, 400, 5.125, 60];
const CSV = '1.5,20,-3.25\n400,5.125,60\n';
const ASC =
  'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 2.5\nNODATA_value -9999\n1.5 20 -3.25\n400 5.125 60\n';
const heightsIn = async (bytes, options) => [...(await decode(bytes, options)).heightfield.heights];

describe.each([
  ['a.csv', CSV, /,/g],
  ['a.asc', ASC, / /g],
])('%s', (name, plain, separator) => {
  const semicolons = plain.replace(separator, ';');
  test.each(
    Object.entries({
      'as it is': text(plain),
      'with a byte-order mark': text(`\ufeff${plain}`),
      'in UTF-16': Buffer.from(`\ufeff${plain}`, 'utf16le'),
      'in big-endian UTF-16 with no mark': Buffer.from(plain, 'utf16le').swap16(),
      'with CRLF': text(plain.replaceAll('\n', '\r\n')),
      'with CR': text(plain.replaceAll('\n', '\r')),
      'in capitals': text(plain.toUpperCase()),
      'with tabs': text(plain.replace(separator, '\t')),
      'with spaces': text(plain.replace(separator, '  ')),
      'with commas': text(plain.replace(separator, ',')),
      'with semicolons': text(semicolons),
      'with decimal commas': text(semicolons.replaceAll('.', ',')),
      'with decimal commas and spaces': text(plain.replace(separator, ' ').replaceAll('.', ',')),
      'with blank lines': text(`\n${plain.replaceAll('\n', '\n \n')}`),
      'with a title': text(`Survey of 2026, north field\n${plain}`),
      'with padded rows': text(`${semicolons.replaceAll('\n', ';;\n')};;;;\n`),
    }),
  )('%s', async (_, bytes) => {
    expect(await heightsIn(bytes, { name })).toEqual(GRID);
  });
});

test.each([
  ['a header row', `a,b,c\n${CSV}`],
  ['pandas’ numbering', ',0,1,2\n0,1.5,20,-3.25\n1,400,5.125,60\n'],
  ['R’s quoted names', '"","V1","V2","V3"\n"1",1.5,20,-3.25\n"2",400,5.125,60\n'],
  ['quoted decimal commas', '"1,5",20,"-3,25"\n400,"5,125",60\n'],
  ['named rows', 'north,1.5,20,-3.25\nsouth,400,5.125,60\n'],
])('a CSV with %s', async (_, csv) => {
  expect(await heightsIn(text(csv))).toEqual(GRID);
});

test('missing data is filled from around it, and never leaves the range', async () => {
  const { heightfield, missing } = await decode(text('10,10,10,10\n10,,-9999,20\n#DIV/0!,20,20,20\n'));
  expect(missing).toBe(3);
  expect(heightfield.heights.every((height) => height >= 10 && height <= 20)).toBe(true);
});

test('cells in degrees get their true proportion', async () => {
  const { heightfield } = await decode(text(ASC.replace('yllcorner 0', 'yllcorner 59.999').replace('2.5', '0.001')));
  expect([heightfield.spacingX, heightfield.spacingY]).toEqual([expect.closeTo(55.66), expect.closeTo(111.32)]);
});

function withHeaderChecksum(png) {
  const bytes = Buffer.from(png);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  return bytes;
}

const colourPng = encodePng({
  width: 2,
  height: 2,
  channels: 3,
  data: Uint8Array.of(1, 134, 160, 1, 134, 170, 128, 0, 0, 128, 10, 128),
});

test('both RGB encodings are read', async () => {
  expect((await heightsIn(colourPng, { encoding: 'terrain-rgb' })).slice(0, 2)).toEqual([0, 1]);
  expect((await heightsIn(colourPng, { encoding: 'terrarium' })).slice(2)).toEqual([0, 10.5]);
});

test('a zipped SRTM tile is read, with its voids', async () => {
  const tile = Buffer.alloc(2 * 1201 ** 2, Uint8Array.of(1, 2));
  tile.writeInt16BE(-32768, 200);
  const { heightfield, missing } = await decode(
    zipSync({ '__MACOSX/._s60e010.hgt': text('x'), 'a/s60e010.hgt': tile }),
  );
  expect([missing, heightfield.heights[100], heightfield.place.south]).toEqual([1, 258, -60]);
});

test.each([
  ['encoding', 'a.png', colourPng],
  ['rawWidth', 'a.r16', new Uint8Array(12)],
  ['rawType', 'a.raw', new Uint8Array(16)],
  ['comma', 'a.csv', text('1,234;2,345\n3,456;12\n')],
])('%s is asked about', async (option, name, bytes) => {
  const error = await decode(bytes, { name }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AmbiguousFileError);
  expect(error.option).toBe(option);
});

function patched(bytes, at, ...values) {
  const copy = Uint8Array.from(bytes);
  copy.set(values, at);
  return copy;
}

// Large enough that the size patched into it below is one that it could inflate to.
const zipped = zipSync({ 'a.r16': Uint8Array.from({ length: 2_200_000 }, (_, n) => hash(1, n)) });

test.each([
  ['empty.png', new Uint8Array(0), /empty/],
  ['photo.png', Uint8Array.of(0xff, 0xd8, 0xff, 0xe0), /JPEG/],
  ['page.tif', text('<html>Not found</html>'), /a web page/],
  ['words.tif', new TextEncoder().encode('Not found'), /does not start as a \.tif/],
  ['letter.txt', text('Dear Sir,\nthank you.'), /no grid of numbers/],
  ['package.json', text('{"name":"x"}'), /not a Massif recipe/],
  ['points.csv', text('x,y,z\n1,2,3\n4,5,6'), /list of points that lie on no regular grid/],
  ['word.csv', text('1,2,3\n4,five,6\n7,8,9'), /Line 2 has “five”/],
  ['ragged.csv', text('5,2,3\n4,5'), /Line 2 has 2 values/],
  ['void.asc', text(ASC.replace(/1\.5[\s\S]*/, '-9999 '.repeat(6))), /Every sample/],
  ['N00E000.hgt', new Uint8Array(1000), /cut short/],
  ['huge.asc', text(ASC.replace('ncols 3', 'ncols 200000000')), /limit is 16385²/],
  ['huge.png', withHeaderChecksum(patched(colourPng, 16, 0, 1, 0, 0, 0, 1, 0, 0)), /limit is 16385²/],
  ['bomb.zip', patched(zipped, Buffer.from(zipped).lastIndexOf('PK\x01\x02') + 27, 0x7f), /limit is 1 GiB/],
])('%s is refused with its cause', async (name, bytes, message) => {
  await expect(decode(bytes, { name })).rejects.toThrow(message);
});

describe.each(['png', 'tif', 'exr', 'asc', 'csv', 'godot.zip', 'json'])('damaged %s', (format) => {
  const name = `a.${format}`;

  test('is refused when cut short', async () => {
    const bytes = await encode(lopsided(), name, FEW_TREES);
    await expect(decode(bytes.subarray(0, bytes.length >> 1), { name })).rejects.toThrow(/cut short|not valid JSON/);
  });

  test('gives finite heights or a plain error, whatever bytes change', async () => {
    const bytes = await encode(lopsided(9, 7), name, FEW_TREES);
    const damage = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(damage, async (changes) => {
        const outcome = await decode(
          changes.reduce((all, [at, value]) => patched(all, at, value), bytes),
          { name },
        ).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.message).toMatch(/^(In \S+: )?(It|The|Line|Every|Massif)/);
        else expect(outcome.heightfield?.heights.every(Number.isFinite) ?? outcome.recipe.v === 1).toBe(true);
      }),
      { seed: 7, numRuns: Number(process.env.RUNS ?? 300), endOnFailure: true },
    );
  });
});

describe.skipIf(!hasElevation)('public elevation files', () => {
  const read = (name, options) => decode(readFileSync(`${ELEVATION}/${name}`), { name, ...options });

  test.each([
    ['N44W072.hgt', 1201, 1201, 115, 1908, 0],
    ['fuji.png', 512, 512, 13.7, 3751, 0],
    ['elev_vinschgau.tif', 252, 194, 388, 3863, 445],
    ['hugo_site.asc', 76, 55, 1660, 1711, 2028],
    ['nodata_nan.asc', 3, 2, -1, 3, 1],
    ['basn0g16.png', 32, 32, 0, 65535, 0],
    ['basn3p08.png', 32, 32, 0, 255, 0],
    ['derived_i16_pred2_bigendian.tif', 129, 129, 443, 1908, 0],
  ])('%s', async (name, ...expected) => {
    const {
      heightfield: { width, height, heights },
      missing,
    } = await read(name, name === 'fuji.png' ? { encoding: 'terrain-rgb' } : {});
    const sorted = heights.toSorted();
    expect([width, height, sorted[0], sorted.at(-1), missing]).toEqual(expected.map(Math.fround));
  });

  test('an interlaced PNG equals the plain one', async () => {
    expect((await read('basi0g16.png')).heightfield).toEqual((await read('basn0g16.png')).heightfield);
  });
});
