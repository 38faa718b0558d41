import { zipSync } from 'fflate';
import { decode } from 'massif/formats';
import { expect, test } from 'vitest';
import { decodeBackup, encodeBackup } from '../../src/formats/backup.ts';
import { encodeRecipe } from '../../src/formats/text/recipe-file.ts';
import { DEFAULT_RECIPE } from '../../src/recipe/recipe.ts';
import { lopsided, text } from './helpers.ts';

const place = { west: 6, east: 6.1, north: 46, south: 45.9, degrees: true, epsg: 4326 };
const land = {
  id: '0123456789abcdef',
  name: 'Dôme.tif',
  inMetres: true,
  hasSpacing: true,
  field: { ...lopsided(), place },
};
const backup = { landscapes: [{ name: '<b>Mine</b> 山', link: 'v=1&seed=3' }], lands: [land] };
const listing = (index, more = {}) => zipSync({ 'massif-landscapes.json': text(JSON.stringify(index)), ...more });
const listed = { id: 'a', name: 'a.tif', width: 2, height: 2, spacingX: 1, spacingY: 1 };

test('a backup gives back its landscapes, and their land to the bit', async () => {
  expect(await decodeBackup(encodeBackup(backup))).toEqual(backup);
});

test.each([
  ['cut short', encodeBackup(backup).subarray(0, 900), /cut short or damaged/],
  ['another zip', zipSync({ 'a.txt': text('a') }), /massif-landscapes.json is missing/],
  ['from a newer Massif', listing({ v: 2 }), /newer Massif/],
  ['with a wrong list', listing({ v: 1, landscapes: [null], lands: [] }), /list is damaged/],
  ['with land too large', listing({ v: 1, landscapes: [], lands: [{ ...listed, width: 1e9 }] }), /list is damaged/],
  ['without its land', listing({ v: 1, landscapes: [], lands: [listed] }), /land-a.r32 is missing/],
  [
    'with short land',
    listing({ v: 1, landscapes: [], lands: [listed] }, { 'land-a.r32': text('abcd') }),
    /a.tif is cut short/,
  ],
  [
    'past the limit',
    listing({ v: 1, landscapes: [], lands: Array(40).fill({ ...listed, width: 4097, height: 4097 }) }),
    /2 GB/,
  ],
])('a backup that is %s is refused', (_, bytes, reason) => expect(decodeBackup(bytes)).rejects.toThrow(reason));

test('a recipe file names the file whose land it reshapes', async () => {
  const read = await decode(encodeRecipe(DEFAULT_RECIPE, land), { name: 'r.json' });
  expect(read).toMatchObject({ recipe: DEFAULT_RECIPE, landFile: land.name, landId: land.id, problems: [] });
});
