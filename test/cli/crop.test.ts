import { writeFileSync } from 'node:fs';
import { generate } from 'massif';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { lopsided } from '../formats/helpers.ts';
import { sameBytes } from '../terrain/helpers.ts';
import { useScratch } from './helpers.ts';

const { massifInProcess: massif, path, read, floats } = useScratch();

test('a crop may be given in metres, and its recipe holds shares', async () => {
  await massif(
    'generate --fine-detail erosion --extent 16000 --crop 2km --crop-height 1000m --size 129 -o a.r32 -o a.json',
  );
  const asked = { fineDetail: 'erosion', extent: 16000, crop: 0.125, cropHeight: 0.0625, size: 129 };
  expect(JSON.parse(read('a.json'))).toMatchObject(asked);
  expect(sameBytes(floats('a.r32'), generate(asked).heights)).toBe(true);
});

test('one length replaces the crop length of a recipe too', async () => {
  await massif('generate --fine-detail erosion --extent 16000 --crop 2km --crop-height 1km --size 17 -o oblong.json');
  expect((await massif('generate --from oblong.json --crop 4km -o again.r32')).stderr).toContain('17 × 17');
});

test('one length crops a square from an oblong file', async () => {
  writeFileSync(path('long.tif'), await encode({ ...lopsided(101, 101), spacingX: 10, spacingY: 20 }, 'tif'));
  expect((await massif('convert long.tif --crop 400m -o square.r32')).stderr).toContain('41 × 21');
});

test.each([
  ['--fine-detail erosion --crop 50m', 2, 'from 100 to 10000 m'],
  ['--preset latex --fine-detail erosion --crop 50m', 2, 'native units are not metres'],
  ['--crop 2mi', 2, 'or a length such as'],
  ['--crop 0.5', 0, '--crop has no effect without --fine-detail erosion'],
])('generate %s says why it cannot crop', async (flags, status, reason) => {
  expect(await massif(`generate --size 17 ${flags} -o b.r32`)).toMatchObject({
    status,
    stderr: expect.stringContaining(reason),
  });
});
