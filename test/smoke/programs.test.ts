// `massif render` and the viewer's side for programs, once each. test/browser/programs.test.ts looks at them in depth.
import { decode as decodePng } from 'fast-png';
import { findViews, generate, heightAt } from 'massif';
import { decode } from 'massif/formats';
import { expect, test } from 'vitest';
import { slowGpu } from '../../scripts/probes.js';
import { drag, expectSamePicture, SMALL, useSite } from '../browser/helpers.ts';
import { viewerPage } from '../browser/viewer-page.ts';
import { useScratch } from '../cli/helpers.ts';
import { lopsided } from '../formats/helpers.ts';

const site = useSite();
const { massif, read } = useScratch();

test('render draws the view of each seed as a viewer does, with its recipe and a line of progress', async () => {
  // The tests' browser does without GPU compositing, and so letters a legend a little differently.
  const { status, stderr } = massif(
    `render --from ${SMALL}&legend=false --seeds 3,a/b --find-view 2 --haze 0 --width 96 --samples 1 -o {seed}.png`,
  );
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Wrote 3.png \(1 of 2\).\nWrote a_b.png \(2 of 2\)/)]);
  const { recipe } = await decode(read('a_b.png'));
  const [, second] = findViews(generate({ seed: 'a/b', size: 65 }), { look: { style: 'atlas' } });
  expect(recipe).toMatchObject({ seed: 'a/b', size: 65, style: 'atlas', ...second, haze: 0 });
  const page = await viewerPage(site, { init: slowGpu });
  const shown = await page.evaluate(
    (recipe) => bytesOf(massif.createViewer(map, recipe).screenshot({ width: 96, height: 54, samples: 1 })),
    recipe,
  );
  expectSamePicture(decodePng(shown), decodePng(read('a_b.png')));
});

test('with no bundler, a viewer shows a heightfield, gives it back, picks on it and tells of a drag', async () => {
  const land = lopsided();
  const page = await viewerPage(site, { init: slowGpu });
  await page.evaluate((land) => {
    window.viewer = massif.createViewer(map, land, { style: 'atlas', exaggeration: 0.5 });
    window.azimuths = [];
    window.stopListening = viewer.onChange(({ azimuth }) => azimuths.push(azimuth));
    return viewer.ready;
  }, land);
  expect(await page.evaluate(() => viewer.heightfield())).toEqual(land);
  const [middle, sky] = await page.evaluate(() => [viewer.pick(60, 40), viewer.pick(1, 1)]);
  expect([middle.height, sky]).toEqual([expect.closeTo(heightAt(land, middle.east, middle.north), 3), undefined]);

  await drag(page, [40, 40], [80, 40], { steps: 1 });
  const turned = await page.evaluate(() => viewer.recipe.azimuth);
  await page.evaluate(() => {
    stopListening();
    return viewer.set({ azimuth: 0 });
  });
  expect(await page.evaluate(() => azimuths)).toEqual([turned]);
});
