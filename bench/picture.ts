// What the picture costs, beside the first release, which is built from git and given the same link.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Page } from 'playwright-core';
import { watchResources } from '../scripts/probes.js';
import { SCENES } from '../scripts/scenes.ts';
import { openSite, ready, type Site, visit } from '../scripts/site-driver.ts';
import { watchFrames, watchFreezes } from './page-probes.js';
import { median, type Row, report } from './report.ts';
import { versus } from './timing.ts';

const FIRST_RELEASE = 'c0c8d0f';
const ROUNDS = 5;
const viewport = { width: 1280, height: 720 };

interface TimedFrame {
  readonly dragging: boolean;
  readonly width: number;
  readonly triangles: number;
  readonly time: number;
  readonly ended: number;
}

function buildFirstRelease(folder: string): void {
  execFileSync('tar', ['-x', '-C', folder], {
    input: execFileSync('git', ['archive', FIRST_RELEASE], { maxBuffer: 2 ** 28 }),
  });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  for (const script of [['scripts/build-kernel.js'], ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error']])
    execFileSync(process.execPath, script, { cwd: folder });
}

async function open(site: Site, fragment: string): Promise<Page> {
  const page = await site.newPage({ viewport });
  for (const script of [watchResources, watchFrames, watchFreezes])
    await page.addInitScript(`var __name = (value) => value; (${script})()`);
  await visit(page, site, fragment);
  return page;
}

/** The frames of one drag, and of the rest that follows it. */
async function drag(page: Page): Promise<TimedFrame[]> {
  await page.evaluate('timedFrames.length = 0');
  await page.mouse.move(400, 400);
  await page.mouse.down();
  await page.mouse.move(440, 400, { steps: 12 });
  await page.mouse.up();
  await ready(page);
  return page.evaluate<TimedFrame[]>('timedFrames');
}

async function frames(sites: Site[], link: string): Promise<Row[]> {
  const pages = [await open(sites[0], link), await open(sites[1], link)];
  const timed: TimedFrame[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++)
    for (const [n, page] of pages.entries()) timed[n].push(...(await drag(page)));
  await Promise.all(pages.map((page) => page.close()));
  const moving = median(timed[1].filter(({ dragging }) => dragging).map(({ width }) => width));
  return [moving, viewport.width].map((wanted) => {
    const [now, then] = timed.map((all) => median(all.filter(({ width }) => width === wanted).map(({ time }) => time)));
    return {
      measure: `frame ${wanted} wide, ${wanted === moving ? 'as this GPU draws it in motion' : 'as a quick GPU would'}: time over ${FIRST_RELEASE}’s`,
      value: now / then,
      unit: '×',
      most: 1.25,
      detail: versus(now, then),
    };
  });
}

/** Each load has a new browser, so that nothing has been compiled. */
async function loads(roots: string[], link: string): Promise<Row[]> {
  const measured: number[][][] = [[], []];
  for (let round = 0; round < 3; round++) {
    for (const [n, root] of roots.entries()) {
      const site = await openSite(root);
      const page = await open(site, link);
      measured[n].push(await page.evaluate<number[]>('[timedFrames[0].ended, longestFreeze, performance.now()]'));
      await site.close();
    }
  }
  return ['the first land on screen', 'the longest freeze of the page', 'the finished picture'].map((what, column) => {
    const [now, then] = measured.map((rounds) => median(rounds.map((values) => values[column])));
    return {
      measure: `a first visit, ${what}: time over ${FIRST_RELEASE}’s`,
      value: now / then,
      unit: '×',
      most: column < 2 ? 1.25 : undefined,
      detail: versus(now, then),
    };
  });
}

async function triangles(site: Site): Promise<Row[]> {
  const rows: Row[] = [];
  for (const name of ['block', 'forest'] as const) {
    const page = await open(site, SCENES[name]);
    const value = Math.max(...(await drag(page)).map((frame) => frame.triangles));
    rows.push({
      measure: `most triangles in a frame of the scene \`${name}\`, moving or at rest`,
      value,
      most: name === 'block' ? 400_000 : undefined,
    });
    await page.close();
  }
  return rows;
}

process.env.MESA_SHADER_CACHE_DISABLE = 'true';
const folder = mkdtempSync(join(tmpdir(), 'massif-'));
const sites: Site[] = [];
try {
  buildFirstRelease(folder);
  sites.push(await openSite(), await openSite(folder));
  const first = await open(sites[1], 'preset=alps');
  await first.waitForURL(/v=1/);
  const link = new URL(first.url()).hash.slice(1);
  await first.close();
  report([...(await frames(sites, link)), ...(await triangles(sites[0])), ...(await loads(['.', folder], link))]);
} finally {
  await Promise.all(sites.map((site) => site.close()));
  rmSync(folder, { recursive: true });
}
