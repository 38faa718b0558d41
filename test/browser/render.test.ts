import { expect, test } from 'vitest';
import { EVERY_TOOL } from '../../bench/drawings.ts';
import { skipPreviews, slowGpu } from '../../scripts/probes.js';
import { SCENES } from '../../scripts/scenes.ts';
import { strokesText } from '../../src/recipe/strokes/text.ts';
import { likenessToFigure } from '../latex-figure.ts';
import {
  canvasPicture,
  expectPicture,
  follow,
  keep,
  SAVED_ONLY,
  savePicture,
  shareOfPixels,
  useSite,
} from './helpers.ts';

const site = useSite();
const viewport = { width: 400, height: 300 };

const { sunset, canyon, ...alpine } = SCENES;
/** Views of the same land come together, so that it is built once. */
const RECIPES = {
  ...alpine,
  sunset,
  canyon,
  flooded: 'preset=alps&size=257&water-level=0.3&projection=orthographic',
  flight: 'preset=endless&size=65',
  atlas: 'preset=fjords&size=257&style=atlas&colormap=cartographic&legend=false&azimuth=0&elevation=90',
  interp: 'preset=latex&shading=interp&azimuth=60',
  mesh: 'preset=latex&shading=mesh&size=17',
  plasma: 'preset=plasma',
  drawn: `preset=hills&size=257&zoom=1.5&elevation=50&strokes=${strokesText(EVERY_TOOL)}`,
};

test('every scene and style looks as expected', async () => {
  // One page shows them all, since compiling and building take longer than drawing.
  const page = await site.open('size=17&style=plot', { ...SAVED_ONLY, viewport });
  for (const [name, fragment] of Object.entries(RECIPES)) {
    await follow(page, fragment);
    expectPicture(name, await savePicture(page, 300, 200));
  }
});

test('the latex preset is the published figure', async () => {
  const bytes = await savePicture(await site.open('preset=latex', { ...SAVED_ONLY, viewport }), 1042, 702);
  keep('latex.png', bytes);
  const { proportion, differing } = likenessToFigure(bytes);
  expect(proportion).toBeCloseTo(1, 1.7);
  expect(differing).toBeLessThan(0.01);
});

test('patches of different detail leave no cracks', async () => {
  // The land is all red, on a dark ground that would show through any gap.
  const page = await site.open(
    'size=2049&roughness=0.62&style=slope&colormap=custom&stops=0:ff0000,1:ff0000&camera=fly&field-of-view=40&elevation=50&pan-up=-0.12&wrap=true',
    { viewport, pixelRatio: 1, init: [slowGpu, skipPreviews] },
  );
  expect(shareOfPixels(await canvasPicture(page), ([red]) => red < 250)).toBe(0);
});
