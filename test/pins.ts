// The hashes in fixtures/v1 stand for what users have stored. They are never rewritten: if one fails, the code is wrong.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { generate } from 'massif';
import { expect, test } from 'vitest';
import { fromLink } from '../src/recipe/link.ts';
import { buildHeightfield } from '../src/terrain/generate.ts';
import { useScratch } from './cli/helpers.ts';
import pinnedDrawings from './fixtures/v1/drawings.json';
import pinnedDrawnTiles from './fixtures/v1/drawn-tiles.json';
import pinnedFineErosion from './fixtures/v1/fine-erosion.json';
import pinned from './fixtures/v1/heights.json';
import pinnedImports from './fixtures/v1/imported.json';
import pinnedLayers from './fixtures/v1/layers.json';
import pinnedPaths from './fixtures/v1/paths.json';
import pinnedRoadsAndRivers from './fixtures/v1/roads-and-rivers.json';
import pinnedTiles from './fixtures/v1/tiles.json';
import { digest, digestsOf, FILES } from './pinned-cases.ts';

function isLarge({ link, file, flags, large }) {
  if (large) return true;
  if (flags) return !flags.includes('--size 65537');
  const { size, erosion } = fromLink(link).recipe;
  return file ? file === 'long' : size > (erosion > 0 ? 257 : 513);
}

/** Each pin is either `small` or `large`. A large one takes seconds, for its size or for its threads. */
export function testPins(sizes) {
  const isChosen = (pin) => isLarge(pin) === (sizes === 'large');
  const scratch = useScratch();

  test.each([...pinnedPaths, ...pinnedFineErosion, ...pinnedRoadsAndRivers].filter(isChosen))(
    '$name: the same land',
    ({ link, file, shape, sha256 }) => {
      const field = buildHeightfield(fromLink(link).recipe, FILES[file]?.());
      expect([field.width, field.height, field.spacingX, field.spacingY]).toEqual(shape);
      expect(digestsOf(field)).toEqual(sha256);
    },
  );

  test.each(pinnedDrawnTiles.filter(isChosen))('tiles $flags are the same with strokes', async ({ flags, sha256 }) => {
    const folder = `drawn-${digest(flags)}`;
    expect((await scratch.massifInProcess(`tiles ${flags} -o ${folder}`)).status).toBe(0);
    const tiles = readdirSync(scratch.path(folder)).filter((name) => name.startsWith('tile_'));
    expect(Object.fromEntries(tiles.map((name) => [name, digest(scratch.read(`${folder}/${name}`))]))).toEqual(sha256);
  });

  test.each(pinned.filter(isChosen))('$link gives the same heights', ({ link, sha256 }) => {
    const { recipe, problems } = fromLink(link);
    expect([digest(generate(recipe).heights), problems]).toEqual([sha256, []]);
  });

  test.each(pinnedLayers.filter(isChosen))('$link gives the same four layers', ({ link, sha256 }) => {
    expect(digestsOf(generate(fromLink(link).recipe))).toEqual(sha256);
  });

  test.each(pinnedDrawings.filter(isChosen))(
    '$name gives the same land under the rivers model and its strokes',
    ({ link, file, strokes, sha256 }) => {
      const { recipe, problems } = fromLink(link);
      expect([recipe.strokes, problems]).toEqual([strokes, []]);
      expect(digestsOf(buildHeightfield(recipe, FILES[file]?.()))).toEqual(sha256);
    },
  );

  test.each(pinnedImports.filter(isChosen))(
    '$link reshapes the $file file as it did',
    ({ file, link, shape, sha256 }) => {
      const field = buildHeightfield(fromLink(link).recipe, FILES[file]());
      expect([field.width, field.height, field.spacingX, field.spacingY]).toEqual(shape);
      expect(digestsOf(field)).toEqual(sha256);
    },
  );

  test.each(pinnedTiles.filter(isChosen))(
    'tiles $flags are the same, afresh and under the stored manifest',
    async (pin) => {
      const [fresh, resumed] = ['fresh', 'resumed'].map((name) => `${name}-${pin.manifest.recipe.size}`);
      mkdirSync(scratch.path(resumed));
      writeFileSync(scratch.path(`${resumed}/manifest.json`), JSON.stringify(pin.manifest));
      for (const folder of [fresh, resumed]) {
        expect((await scratch.massifInProcess(`tiles ${pin.flags} -o ${folder}`)).status).toBe(0);
        const tiles = readdirSync(scratch.path(folder)).filter((name) => name.startsWith('tile_'));
        expect(Object.fromEntries(tiles.map((name) => [name, digest(scratch.read(`${folder}/${name}`))]))).toEqual(
          pin.sha256,
        );
      }
      expect(JSON.parse(scratch.read(`${fresh}/manifest.json`))).toMatchObject(pin.manifest);
    },
  );
}
