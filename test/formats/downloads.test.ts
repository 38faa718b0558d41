// Small files in the forms that people download. make.sh beside them shows how GDAL wrote them.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { readInput } from '../../src/cli/inputs.ts';
import { useScratch } from '../cli/helpers.ts';

const FOLDER = resolve('test/fixtures/downloads');
const { massifInProcess: massif, path, read } = useScratch();

const [titles, ...lines] = readFileSync(`${FOLDER}/EXPECTED.tsv`, 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split('\t'));
const rows = lines.map((cells) => Object.fromEntries(titles.map((title, n) => [title, cells[n]])));
const REFUSED = { 'lzma.tif': 'LZMA', 'usgs.dem': 'USGS DEM', 'surfer.grd': 'Surfer' };

const settingsOf = ({ flags }) =>
  flags ? { [flags.includes('unit') ? 'heightUnit' : 'encoding']: flags.split(' ')[1] } : {};

function expectValues({ heightfield: field, missing, hasSpacing }, row) {
  const { width, height, heights } = field;
  const [spacingX, spacingY] = hasSpacing ? [field.spacingX, field.spacingY] : [null, null];
  const sorted = heights.toSorted();
  const found = { width, height, min: sorted[0], max: sorted.at(-1), missing, spacingX, spacingY, NW: heights[0] };
  const near = (text) =>
    text === 'null' ? null : expect.closeTo(Number(text), text.split('.')[1]?.length === 2 ? 2 : 3);
  expect(found).toEqual(Object.fromEntries(Object.keys(found).map((name) => [name, near(row[name])])));
}

test.each(rows.filter(({ file, width }) => width !== '-' && !REFUSED[file]))('$file is read right', async (row) => {
  const decoded = await readInput([`${FOLDER}/${row.file}`], settingsOf(row));
  expectValues(decoded, row);
  expect(decoded.notes.join().includes('filled in')).toBe(row.missing !== '0');
});

test.each(
  rows
    .filter(({ file }) => /^(feet|metre|mercator|moon|band-unit)/.test(file))
    .flatMap((row) => ['tif', 'asc'].map((to) => ({ ...row, to }))),
)('$file keeps its values through $to, with no file beside it', async ({ to, ...row }) => {
  const { heightfield } = await readInput([`${FOLDER}/${row.file}`], settingsOf(row));
  expectValues(await decode(await encode(heightfield, to)), row);
});

test('the command line writes a .prj beside an .asc, but never over its input’s', async () => {
  expect((await massif('convert -o moon.asc', `${FOLDER}/moon.tif`)).stderr).toContain('Keep moon.prj beside it');
  expect(JSON.parse((await massif('info --json moon.asc')).stdout).spacingY).toBeCloseTo(303.2335, 3);
  expect((await massif('generate --size 17 -o moon.asc')).stderr).toContain('moon.prj is not its own');

  for (const extension of ['bil', 'hdr']) copyFileSync(`${FOLDER}/grid.${extension}`, path(`grid.${extension}`));
  const prj = 'Projection UTM\nZone 13\nDatum NAD83\nZunits FEET\nUnits METERS\n';
  writeFileSync(path('grid.prj'), prj);
  const { status, stderr } = await massif('convert grid.bil -o grid.asc');
  expect([status, stderr, String(read('grid.prj'))]).toEqual([2, expect.stringContaining('belongs to the input'), prj]);
});

test.each(Object.entries(REFUSED))('%s is named, with the command that converts it', async (file, format) => {
  const { status, stderr } = await massif('info', `${FOLDER}/${file}`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(`${format}.*gdal_translate ${file} \\S+\\.tif\\n$`)]);
});

test('cells in feet with no unit for the heights are asked about', async () => {
  const { status, stderr } = await massif('info', `${FOLDER}/feet-no-vertical.tif`);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--height-unit metres|feet|us-feet')]);
});

test('a recipe in a Windows code page keeps its seed, and says how it was read', async () => {
  const { stderr } = await massif('generate -o again.json --from', `${FOLDER}/recipe-cp1252.json`);
  expect([JSON.parse(read('again.json')).seed, stderr]).toEqual([
    'Zürich',
    expect.stringContaining('not saved as UTF-8'),
  ]);
});
