// `massif/formats` from the packed tarball, in a page that webpack or esbuild builds with no settings.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buildSync } from 'esbuild';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { launchBrowser } from '../../scripts/site-driver.ts';
import { useScratch } from '../cli/helpers.ts';

const { must, path, read, folder } = useScratch();
const browser = launchBrowser();
afterAll(async () => (await browser).close());

/** Each needs another package, or WebAssembly. */
const FILES = [
  'maps/pen.jpg',
  'maps/colour.webp',
  'downloads/lerc-nan.tif',
  'downloads/dem-and-num.zip',
  'exr/tiled-pxr24.exr',
];
const OPTIONS = (name) => ({
  name,
  ...(name.startsWith('maps') && { encoding: 'brightness' }),
});

beforeAll(() => {
  writeFileSync(path('package.json'), '{ "type": "module" }');
  must('npm', 'install', '--prefer-offline', '--no-audit', inject('tarball'));
  const program = `import { generate } from 'massif'; import { decode, encode } from 'massif/formats';
    Object.assign(window, { generate, decode, encode });`;
  writeFileSync(path('main.js'), program);
});

const BUNDLERS = {
  esbuild: (output) =>
    buildSync({ absWorkingDir: folder, entryPoints: ['main.js'], bundle: true, outdir: output }).errors,
  // Minifying would only take time.
  webpack: (output) =>
    new Promise((resolve, reject) =>
      webpack(
        {
          context: folder,
          entry: './main.js',
          mode: 'production',
          optimization: { minimize: false },
          output: { path: output },
        },
        (error, stats) => (error ? reject(error) : resolve(stats.compilation.errors.map(String))),
      ),
    ),
};

test.each(Object.keys(BUNDLERS))('under %s, the page reads and writes what Node does', async (bundler) => {
  expect(await BUNDLERS[bundler](path(bundler))).toEqual([]);
  const server = createServer(({ url }, response) => {
    if (url === '/')
      response
        .setHeader('Content-Type', 'text/html; charset=utf-8')
        .end('<link rel="icon" href="data:,"><script src="main.js"></script>');
    else response.end(read(bundler + url));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await (await browser).newPage();
  onTestFinished(() => page.close().then(() => server.close()));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  for (const name of FILES) {
    const bytes = readFileSync(`test/fixtures/${name}`);
    const inPage = await page.evaluate(
      async ([numbers, options]) =>
        (await window.decode(Uint8Array.from(numbers), options)).heightfield.heights.reduce((a, b) => a + b),
      [[...bytes], OPTIONS(name)],
    );
    expect([name, inPage]).toEqual([
      name,
      (await decode(bytes, OPTIONS(name))).heightfield.heights.reduce((a, b) => a + b),
    ]);
  }
  const glb = await page.evaluate(async () => [...(await window.encode(window.generate({ size: 17 }), 'glb'))]);
  expect(Uint8Array.from(glb)).toEqual(await encode(generate({ size: 17 }), 'glb'));
});
