// `massif render` against the page, and what a program can do with a viewer.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { decode as decodePng } from 'fast-png';
import { generate, heightAt } from 'massif';
import { decode, encode } from 'massif/formats';
import { describe, expect, test } from 'vitest';
import { findBrowser } from '../../src/cli/render/find-browser.ts';
import { MAIN, useScratch } from '../cli/helpers.ts';
import { largestGap, lopsided } from '../formats/helpers.ts';
import {
  difference,
  expectSamePicture,
  follow,
  keep,
  openFile,
  SAVED_ONLY,
  SMALL,
  savePicture,
  UNSEEN,
  useSite,
} from './helpers.ts';
import { viewerPage } from './viewer-page.ts';

const site = useSite();
const { massif: run, must, read, path } = useScratch();
const render = (line) => must(process.execPath, MAIN, 'render', ...line.split(' '));

describe('massif render', () => {
  test('a later seed of a run is the page’s screenshot to the byte, and --from repeats it', async () => {
    const link = 'size=65&extent=2500&relief=600&clouds=0.4&zoom=1.5';
    const size = '--width 96 --height 64 --samples 64';
    render(`--from ${link} --seeds 4-5 ${size} -o {seed}.png`);
    render(`--from 5.png ${size} -o again.png`);
    const saved = await savePicture(await site.open(`${link}&seed=5`, SAVED_ONLY), 96, 64, { best: true });
    expectSamePicture(decodePng(saved), decodePng(read('5.png')));
    expect([saved.equals(read('5.png')), saved.equals(read('again.png'))]).toEqual([true, true]);
    expect(difference(decodePng(read('4.png')), decodePng(saved))).toBeGreaterThan(0.1);
  });

  test('a file of more than one part is drawn and named as in the page, and --from repeats it', async () => {
    writeFileSync(path('hill.tif'), await encode(lopsided(1100, 1000), 'tif'));
    const size = '--width 160 --height 120 --transparent';
    render(`hill.tif --style atlas --legend false ${size} -o hill.png`);
    render(`hill.tif --from hill.png ${size} -o again.png`);
    const page = await site.open(SMALL, SAVED_ONLY);
    await openFile(page, 'hill.tif', read('hill.tif'));
    // The tests' browser does without GPU compositing, and so letters a legend a little differently.
    await follow(page, `${new URL(page.url()).hash}&legend=false`);
    const saved = await savePicture(page, 160, 120, { transparent: true });
    expectSamePicture(decodePng(saved), decodePng(read('hill.png')));
    expect(await decode(read('hill.png'))).toEqual(await decode(saved));
    expect(read('again.png').equals(read('hill.png'))).toBe(true);
  });

  test('a recipe file is drawn as its recipe, and a link gives its picture’s size', async () => {
    writeFileSync(path('recipe.json'), '{ "v": 1, "size": 17, "style": "plot", "seed": 9 }');
    render('recipe.json --height 27 -o recipe.png');
    render('--from size=17&style=plot&picture=40x30&picture-transparent=true -o link.png');
    expect(decodePng(read('recipe.png'))).toMatchObject({ width: 48, height: 27, channels: 3 });
    expect((await decode(read('recipe.png'))).recipe.seed).toBe(9);
    expect(decodePng(read('link.png'))).toMatchObject({ width: 40, height: 30, channels: 4 });
  });

  test('a view that the land has not got is named for each seed, and nothing is written', () => {
    const sea = run('render --size 33 --sea 1 --seeds 1,2 --find-view 1 -o sea-{seed}.png');
    expect([sea.status, sea.stderr.match(/sea-\d.png.*nothing to see/g)?.length]).toEqual([1, 2]);
    expect(run('render --size 33 --find-view 99 -o sea.png').stderr).toMatch(/--find-view ends at \d+/);
    expect(readdirSync(path('')).filter((name) => name.includes('sea'))).toEqual([]);
  });

  test.skipIf(process.platform === 'win32')('Ctrl+C leaves no browser, no profile and no part of a file', async () => {
    mkdirSync(path('stopped'));
    writeFileSync(path('browser'), `#!/bin/sh\necho $$ > '${path('pid')}'\nexec '${findBrowser()}' "$@"\n`, {
      mode: 0o755,
    });
    const child = spawn(process.execPath, [MAIN, ...'render --size 65 --width 320 --samples 64 -o a.png'.split(' ')], {
      cwd: path('stopped'),
      env: { ...process.env, MASSIF_BROWSER: path('browser'), TMPDIR: path('stopped') },
    });
    expect(String(await once(child.stderr, 'data'))).toContain('Drawing a picture');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(readdirSync(path('stopped'))).toEqual([]);
    expect(() => process.kill(Number(readFileSync(path('pid'), 'utf8')), 0)).toThrow(/ESRCH/);
  });
});

describe('a viewer', () => {
  test.each([
    ['lakes, rivers and weather', { preset: 'alps', size: 129, lakes: 1, clouds: 0.4, seed: 3, elevation: 60 }],
    ['no unit', { preset: 'latex', size: 33, legend: true }],
    ['endless land', { preset: 'endless', size: 65 }],
  ])('shows a generated heightfield with %s as it shows its recipe, and gives it back', async (name, parameters) => {
    const land = generate(parameters);
    const page = await viewerPage(site, SAVED_ONLY);
    const seen = await page.evaluate(async (land) => {
      const viewer = massif.createViewer(map, land.recipe);
      const look = async () => ({
        png: await bytesOf(viewer.screenshot({ width: 192, samples: 2 })),
        field: await viewer.heightfield(),
      });
      const generated = await look();
      viewer.open(land);
      return [generated, await look()];
    }, land);
    for (const [n, { png }] of seen.entries()) keep(`heightfield with ${name} ${n}.png`, png);
    expectSamePicture(...seen.map(({ png }) => decodePng(png)));
    expect(seen.map(({ field }) => field)).toEqual([land, land]);
  });

  test('reshapes its own copy of a heightfield, keeps it under a preset, and leaves it on open', async () => {
    const land = lopsided();
    const page = await viewerPage(site, UNSEEN);
    const { fields, changes } = await page.evaluate(async (land) => {
      const viewer = massif.createViewer(map, land, { style: 'atlas' });
      land.heights.fill(0);
      let changes = 0;
      viewer.onChange(() => changes++);
      (await viewer.heightfield()).heights.fill(0);
      const fields = [await viewer.heightfield()];
      for (const parameters of [{ extent: 2400 }, { relief: 50, sea: 0, altitude: 0 }, { preset: 'latex' }, {}]) {
        viewer.set(parameters);
        fields.push(await viewer.heightfield());
      }
      viewer.open({ size: 17 });
      return { fields: [...fields, await viewer.heightfield()], changes };
    }, land);
    const [given, widened, flattened, restyled, , generated] = fields;
    expect([given, restyled, widened]).toEqual([land, land, { ...land, spacingX: 60, spacingY: 100 }]);
    expect(Math.max(...flattened.heights)).toBeCloseTo(50, 2);
    expect([largestGap(generated.heights, generate({ size: 17 }).heights), changes]).toEqual([0, 4]);
  });

  test('picks east and north in metres, and on an endless map gives the point of the map itself', async () => {
    const page = await viewerPage(site, UNSEEN);
    const endless = generate({ preset: 'endless', size: 65 });
    const { above, outside, far } = await page.evaluate(
      async ([land, endless]) => {
        const top = { style: 'atlas', projection: 'orthographic', azimuth: 0, elevation: 90 };
        const viewer = massif.createViewer(map, land, top);
        await viewer.ready;
        const [above, outside] = [[viewer.pick(60, 40), viewer.pick(70, 30)], viewer.pick(-1, 40)];
        await viewer.open(endless, { style: 'atlas' });
        return { above, outside, far: Array.from({ length: 80 }, (_, y) => viewer.pick(5, y)).filter(Boolean) };
      },
      [lopsided(), endless],
    );
    const [middle, northEast] = above;
    expect([middle.east, middle.north, outside]).toEqual([expect.closeTo(600, 0), expect.closeTo(700, 0), undefined]);
    expect(northEast.east - 600).toBeGreaterThan(100);
    expect(northEast.north - 700).toBeCloseTo(northEast.east - 600, 0);
    expect(far.length).toBeGreaterThan(20);
    for (const { east, north, height } of far) expect(height).toBeCloseTo(heightAt(endless, east, north), 2);
  });

  test('names what is wrong with what it is given', async () => {
    const page = await viewerPage(site, UNSEEN);
    const messages = await page.evaluate(async (land) => {
      const viewer = massif.createViewer(map, land, { style: 'atlas' });
      const mistakes = [
        () => viewer.open({ ...land, width: 40 }),
        () => viewer.open({ ...land, spacingY: undefined }),
        () => viewer.open({ ...land, heights: land.heights.map(() => Number.NaN) }),
        () => viewer.open({ ...land, layers: { flow: land.heights } }),
        () => viewer.open({ heightfield: land }),
        () => viewer.open(undefined, { style: 'atlas' }),
        () => viewer.open(land, { preset: 'moon' }),
        () => viewer.set(land),
        () => viewer.pick({ x: 1, y: 1 }),
        () => viewer.onChange('change'),
        () => viewer.screenshot({ samples: 0.5 }),
      ];
      return Promise.all(mistakes.map((mistake) => (async () => mistake())().catch((error) => error.message)));
    }, lopsided());
    expect(messages).toEqual(
      [
        /Expected 1160 heights/,
        /spacingY must be above 0/,
        /Height 0 is NaN/,
        /layers.sediment/,
        /what decode gives/,
        /a heightfield before the parameters/,
        /preset cannot be “moon”/,
        /Give a heightfield to open/,
        /x and y must be/,
        /Expected a function/,
        /samples cannot be “0.5”/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });
});
