// The page in Chromium at 1280 × 720: frame cost beside a plain three.js mesh, a slider's latency, and the first load.
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { skipDrawing, watchResources } from '../scripts/probes.js';
import { openSite, ready, visit } from '../scripts/site-driver.ts';
import { strokesText } from '../src/recipe/strokes/text.ts';
import { stroke } from './drawings.ts';
import { plainMeshFrame, timeChange, watchFrames, watchTasks } from './page-probes.js';
import { median, type Row, report } from './report.ts';
import { versus } from './timing.ts';

const viewport = { width: 1280, height: 720 };
const site = await openSite();

async function pageWith(...scripts: (() => void)[]): Promise<Page> {
  const page = await site.newPage({ viewport });
  for (const script of scripts) await page.addInitScript(`var __name = (value) => value; (${script})()`);
  return page;
}

async function frames(): Promise<Row[]> {
  const ours = await pageWith(watchResources, watchFrames);
  await visit(ours, site, 'preset=alps&size=2049');
  const triangles = await ours.evaluate<number>('probe.triangles');
  const plain = await pageWith();
  await plain.route('**/three/*', (route) =>
    route.fulfill({ path: `node_modules/three/build/${route.request().url().split('/').at(-1)}` }),
  );
  await plain.route('**/plain', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await plain.goto(`${site.url}plain`);
  const plainFrame = (): Promise<number> => plain.evaluate(`var __name = (value) => value; (${plainMeshFrame})()`);
  await plainFrame();
  await ours.evaluate('timedFrames.length = 0');
  const baseline: number[] = [];
  for (let round = 0; round < 3; round++) {
    await ours.mouse.move(400, 400);
    await ours.mouse.down();
    await ours.mouse.move(480, 400, { steps: 12 });
    await ours.mouse.up();
    await ready(ours);
    baseline.push(await plainFrame());
  }
  const timed = await ours.evaluate<{ dragging: boolean; width: number; time: number }[]>('timedFrames');
  await Promise.all([ours.close(), plain.close()]);
  const orbiting = median(timed.filter(({ dragging }) => dragging).map(({ time }) => time));
  const full = median(timed.filter(({ width }) => width === viewport.width).map(({ time }) => time));
  return [
    {
      measure: 'frame at 2049: speed over a full PlaneGeometry, both 1280 × 720 with one sample',
      value: median(baseline) / full,
      unit: '×',
      least: 8,
      detail: versus(full, median(baseline)),
    },
    { measure: 'frame in motion, at the resolution that this GPU is given', value: orbiting, unit: ' ms' },
    { measure: 'triangles in the opening view at 2049', value: triangles, most: 400_000 },
  ];
}

async function latency(fragment: string, label: string, midway: boolean, ...scripts: (() => void)[]): Promise<Row[]> {
  const page = await pageWith(watchResources, watchTasks, ...scripts);
  await visit(page, site, fragment);
  const box = await page.locator('[data-parameter=roughness] .lil-slider').boundingBox();
  const moveTo = (share: number): Promise<void> =>
    page.mouse.move((box?.x ?? 0) + share * (box?.width ?? 0), (box?.y ?? 0) + 8);
  await moveTo(0.4);
  await page.mouse.down();
  await page.evaluate('probe.requests.length = tasks.longest = 0');
  for (let step = 1; step <= 15; step++) {
    if (midway) await page.waitForFunction('probe.requests.at(-1)?.mode === "full"', undefined, { polling: 20 });
    await page.waitForTimeout(midway ? 500 : 120);
    await moveTo(0.4 + 0.015 * step);
  }
  await page.mouse.up();
  const longest = await page.evaluate<number>('tasks.longest');
  await ready(page);
  const waits = await page.evaluate<
    number[]
  >(`probe.requests.filter(({ mode }) => mode === 'draft').map(({ job, time }) =>
    probe.replies.find((reply) => reply.job >= job).time - tasks.inputs.findLast((input) => input <= time))`);
  await page.close();
  return [
    {
      measure: `slider input to first heights, ${label}`,
      value: median(waits),
      unit: ' ms',
      most: 50,
      detail: `slowest of ${waits.length}: ${Math.round(Math.max(...waits))} ms`,
    },
    { measure: 'longest script task in that drag, GL calls aside', value: longest, unit: ' ms', most: 50 },
  ];
}

/** From a change in the panel to its final heights and scenery. Draws are skipped, or a software GPU would take the cores. */
async function stages(): Promise<Row[]> {
  const page = await pageWith(watchResources, skipDrawing);
  await visit(page, site, 'preset=alps');
  const changes = { seed: [1, 1], relief: [2000, 50], altitude: [100, 50], extent: [15000, 500], rivers: [0.3, 0.05] };
  const times: Record<string, number[]> = {};
  for (let round = 0; round < 7; round++) {
    for (const [name, [first, step]] of Object.entries(changes)) {
      const time = await page.evaluate<number>(
        `var __name = (value) => value; (${timeChange})('${name}', ${first + round * step})`,
      );
      times[name] = [...(times[name] ?? []), time];
      await ready(page);
    }
  }
  times.earthwork = [];
  for (let round = 0; round < 7; round++) {
    const text = strokesText([stroke('road', 0.012, 0.5, [0.2, 0.2], [0.5, 0.3 + 0.05 * round])]);
    times.earthwork.push(await page.evaluate<number>(`(${timeChange})('strokes', '${text}')`));
    await ready(page);
  }
  await page.close();
  const full = median(times.seed);
  return ['relief', 'altitude', 'extent', 'rivers', 'earthwork'].map((name) => ({
    measure: `${name === 'earthwork' ? 'a new road' : `a change of \`${name}\``} on \`alps\`: time over a new seed’s`,
    value: median(times[name]) / full,
    unit: '×',
    most: name === 'rivers' || name === 'earthwork' ? 0.333 : 0.1,
    detail: versus(median(times[name]), full),
  }));
}

async function firstLoad(): Promise<Row> {
  const page = await site.newPage({ viewport });
  const urls = new Set<string>();
  page.on('request', (request) => urls.add(request.url()));
  await visit(page, site, '');
  await page.close();
  const sizes = await Promise.all(
    [...urls].map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
  );
  return {
    measure: 'first load, gzipped, with the worker and thumbnails',
    value: sizes.reduce((a, b) => a + b) / 1000,
    unit: ' KB',
    most: 300,
  };
}

try {
  report([
    ...(await frames()),
    ...(await stages()),
    ...(await latency('size=513', 'default recipe', false)),
    ...(await latency('size=513', 'default recipe, draw calls skipped', false, skipDrawing)),
    ...(await latency('preset=alps&size=2049', 'eroded 2049 under way', true)),
    ...(await latency('preset=alps&size=2049', 'eroded 2049 under way, draw calls skipped', true, skipDrawing)),
    await firstLoad(),
  ]);
} finally {
  await site.close();
}
