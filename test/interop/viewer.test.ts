// `massif/viewer` as a user gets it: from the packed tarball, in a Vite project of their own.
import { spawn } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decode as decodePng } from 'fast-png';
import { decode } from 'massif/formats';
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import manifest from '../../package.json';
import { slowGpu, trackTimers, watchResources } from '../../scripts/probes.js';
import { launchBrowser } from '../../scripts/site-driver.ts';
import { difference, drag, shareOfPixels } from '../browser/helpers.ts';
import { useScratch } from '../cli/helpers.ts';

const { must, path, folder } = useScratch();
const browser = launchBrowser();
afterAll(async () => (await browser).close());

beforeAll(() => {
  writeFileSync(path('package.json'), '{ "type": "module" }');
  must('npm', 'install', '--prefer-offline', `vite@${manifest.devDependencies.vite}`, inject('tarball'));
  cpSync('examples/viewer.js', path('viewer.js'));
  writeFileSync(
    path('main.js'),
    "import * as viewers from './viewer.js'; Object.assign(window, viewers, { drawn: true });",
  );
  const holders =
    '<div id="left" style="width:300px;height:200px;margin:40px"></div><div id="right" style="width:300px"></div>';
  writeFileSync(
    path('index.html'),
    `<!doctype html><link rel="icon" href="data:,">${holders}<script type="module" src="/main.js"></script>`,
  );
});

function serve(...words) {
  const server = spawn(process.execPath, [path('node_modules/vite/bin/vite.js'), ...words, '--host', '127.0.0.1'], {
    cwd: folder,
    env: { ...process.env, NO_COLOR: '1' },
  });
  onTestFinished(() => server.kill());
  return new Promise((found) =>
    server.stdout.on('data', (text) => /http\S+/.test(text) && found(String(text).match(/http\S+/)[0])),
  );
}

test('its types are right', () => {
  const program = `import { createViewer, type GroundPoint } from 'massif/viewer';
    const viewer = createViewer(document.body, { preset: 'alps' });
    export const png: Blob = await viewer.screenshot({ width: 64 });
    const stop: () => void = viewer.onChange(({ azimuth }) => azimuth.toFixed());
    export const point: GroundPoint | undefined = createViewer(document.body, await viewer.heightfield(), { seed: 1 }).pick(0, 0);
    stop();
    // @ts-expect-error
    viewer.set({ style: 'oil' });`;
  writeFileSync(path('typed.ts'), program);
  expect(
    must(
      resolve('node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'typed.ts',
    ),
  ).toBe('');
});

test('with no bundler, the example loads the installed files as they are, and picks the hill', async () => {
  cpSync('examples/no-bundler.html', path('no-bundler.html'));
  const page = await (await browser).newPage();
  onTestFinished(() => page.close());
  await page.route('**/*', (route) => route.fulfill({ path: path(new URL(route.request().url()).pathname) }));
  await page.goto('http://localhost/no-bundler.html');
  await page.locator('canvas[data-state=ready]').click({ timeout: 120_000 });
  expect(Number.parseInt(await page.locator('output').innerText(), 10)).toBeGreaterThan(300);
});

test.each(['dev', 'preview'])('under “vite %s”, two viewers share a page, and dispose frees them', async (command) => {
  if (command === 'preview') must('npx', '--no-install', 'vite', 'build');
  const page = await (await browser).newPage({ viewport: { width: 500, height: 560 } });
  onTestFinished(() => page.close());
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  for (const script of ['devicePixelRatio = 0.5', trackTimers, slowGpu, watchResources])
    await page.addInitScript(script);
  await page.goto(await serve(command));
  await page.waitForFunction(() => window.drawn, undefined, { timeout: 120_000 });
  const shot = async (id) => decodePng(await page.locator(`#${id}`).screenshot());
  const [island, steps] = [await shot('left'), await shot('right')];
  expect([island.height, steps.height]).toEqual([200, 200]);
  expect(shareOfPixels(island, ([red, green, blue]) => green > red + 10 && green > blue + 10)).toBeGreaterThan(0.02);

  await drag(page, [150, 140], [250, 140]);
  await page.evaluate(() => left.set({ style: 'slope', seed: 5 }));
  expect(await page.evaluate(() => [left.recipe.azimuth - right.recipe.azimuth, left.recipe.size])).not.toContain(0);
  expect([difference(island, await shot('left')) > 0.5, difference(steps, await shot('right'))]).toEqual([true, 0]);
  await expect(page.evaluate(() => left.set({ roughness: 7 }))).rejects.toThrow(/roughness cannot be/);

  const png = Uint8Array.from(
    await page.evaluate(async () => [...new Uint8Array(await (await left.screenshot({ width: 90 })).arrayBuffer())]),
  );
  expect([decodePng(png).height, (await decode(png)).recipe.seed]).toEqual([60, 5]);

  const remains = await page.evaluate(async () => {
    const contexts = [...document.querySelectorAll('canvas')].map((canvas) => canvas.getContext('webgl2'));
    // One is disposed of in the middle of its work.
    const pending = left.set({ preset: 'alps' });
    for (const viewer of [left, right, right]) viewer.dispose();
    await pending;
    await whenIdle();
    return [document.querySelectorAll('canvas').length, probe.workers, contexts.map((gl) => gl.isContextLost())];
  });
  expect([remains, faults]).toEqual([[0, 0, [true, true]], []]);
});
