import { readFileSync } from 'node:fs';
import { crc32, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { createTar } from 'nanotar';
import { expect, test } from 'vitest';
import { seededRandom } from '../../bench/costly-recipes.ts';
import { sameBytes } from '../terrain/helpers.ts';
import { lopsided } from './helpers.ts';

const land = lopsided(24, 24);
const raw = Buffer.from(land.heights.buffer);
const fixture = (name) => readFileSync(`test/fixtures/${name}`);
const littleEndian = (value) => Buffer.from(Uint32Array.of(value).buffer);

function flipped(bytes, at, bit) {
  const copy = Buffer.from(bytes);
  copy[at] ^= 1 << bit;
  return copy;
}

/** Gives each chunk the CRC of what it holds now, so that only zlib's own checksum can tell. */
function withChunkChecksums(png) {
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const end = at + 8 + png.readUInt32BE(at);
    png.writeUInt32BE(crc32(png.subarray(at + 4, end)), end);
  }
  return png;
}

const png = Buffer.from(await encode(land, 'png'));
const pixelsAt = png.indexOf('IDAT') + 4;
const exr = Buffer.from(await encode(land, 'exr'));
const pxr24 = fixture('exr/tiled-pxr24.exr');
const tail = (bytes, length) => [bytes.length - length, bytes.length];

test.each([
  ['stored.zip', zipSync({ 'land.r32': raw }, { level: 0 })],
  ['deflated.zip', zipSync({ 'land.r32': raw })],
  ['land.r32.gz', gzipSync(raw)],
  ['two-members.r32.gz', Buffer.concat([gzipSync(raw.subarray(0, 1000)), gzipSync(raw.subarray(1000))])],
  ['land.png', png],
  ['mended-chunks.png', png, [pixelsAt, pixelsAt + png.readUInt32BE(pixelsAt - 8)], withChunkChecksums],
  ['land.exr', exr, tail(exr, 500)],
  ['tiled.exr', pxr24, tail(pxr24, 200)],
  ...['deflate', 'lerc']
    .map((name) => fixture(`field-cases/${name}.tif`))
    .map((tiff, n) => [`${n}.tif`, tiff, tail(tiff, 300)]),
])(
  'no flipped bit gives %s other heights',
  async (name, bytes, [from, to] = [0, bytes.length], mend = (same) => same) => {
    const { heights } = (await decode(bytes, { name })).heightfield;
    const random = seededRandom(1);
    let refused = 0;
    for (let n = 0; n < 60; n++) {
      const damaged = mend(flipped(bytes, from + Math.floor(random() * (to - from)), n % 8));
      const read = await decode(damaged, { name }).catch(() => undefined);
      if (read) expect(sameBytes(read.heightfield.heights, heights)).toBe(true);
      else refused++;
    }
    expect(refused).toBeGreaterThan(40);
  },
);

test('a recipe in a picture is checked, though its pixels are never read', async () => {
  const picture = Buffer.from(await encode(generate({ size: 17, seed: 24 }), 'png', { layer: 'colour' }));
  expect((await decode(picture)).recipe.seed).toBe(24);
  await expect(decode(flipped(picture, picture.indexOf('"seed":24') + 8, 0))).rejects.toThrow('a checksum is wrong');
});

test('a recipe that an editor has compressed is checked', async () => {
  const text = Buffer.concat([Buffer.from('zTXtmassif-recipe\0\0'), deflateSync('{"v":1,"seed":24}', { level: 0 })]);
  const chunk = Buffer.concat([littleEndian(text.length - 4).reverse(), text, Buffer.alloc(4)]);
  const picture = withChunkChecksums(Buffer.concat([png.subarray(0, 33), chunk, png.subarray(-12)]));
  expect((await decode(picture)).recipe.seed).toBe(24);
  const damaged = withChunkChecksums(flipped(picture, picture.indexOf('24}'), 0));
  await expect(decode(damaged)).rejects.toThrow('a checksum is wrong');
});

test('a gzip’s header and its end are checked', async () => {
  const header = Buffer.from('\x1f\x8b\x08\x0a\0\0\0\0\0\x03land\0', 'latin1');
  const ending = [deflateRawSync(raw), littleEndian(crc32(raw)), littleEndian(raw.length)];
  const gzip = Buffer.concat([header, littleEndian(crc32(header)).subarray(0, 2), ...ending]);
  const name = 'land.r32.gz';
  for (const ending of [Buffer.from('\n'), Buffer.alloc(5000), gzipSync('')])
    expect((await decode(Buffer.concat([gzip, ending]), { name })).heightfield.width).toBe(24);
  for (const damaged of [flipped(gzip, 11, 0), gzip.subarray(0, -4), flipped(gzip, gzip.length - 3, 0)])
    await expect(decode(damaged, { name })).rejects.toThrow('damaged or cut short');
});

test('a tar’s headers are checked', async () => {
  const tar = createTar([{ name: 'land.r32', data: raw }]);
  expect((await decode(tar, { name: 'a.tar' })).heightfield.width).toBe(24);
  // The name would now end in .r16.
  const damaged = Buffer.from(tar).fill('16', 6, 8);
  await expect(decode(damaged, { name: 'a.tar' })).rejects.toThrow('a checksum is wrong');
});
