// What the picture costs, beside the earlier release, which is given the same link.
import type { Page } from 'playwright-core';
import { watchResources } from '../../scripts/probes.js';
import { SCENES } from '../../scripts/scenes.ts';
import { openSite, ready, type Site } from '../../scripts/site-driver.ts';
import { saveFigures } from '../figures.ts';
import { commonWidth, compareFrames, type TimedFrame } from '../frames.ts';
import { watchFrames, watchFreezes } from '../page-probes.js';
import { openPage, showLink, VIEWPORT, waitUntilIdle } from '../pages.ts';
import { releasedLink, releaseFolder } from '../release.ts';
import type { Figure } from '../report.ts';
import { median, takeTurns, timeRatio } from '../timing.ts';

interface Visit {
  readonly page: Page;
  readonly firstLand: number;
  readonly longestFreeze: number;
  readonly finished: number;
}

process.env.MESA_SHADER_CACHE_DISABLE = 'true';
const link = await releasedLink({ preset: 'alps' });
/** The latest site of each checkout. */
const sites = new Map<string, Site>();

/** Each visit has a new browser, so that nothing has been compiled. */
async function visitAfresh(root: string): Promise<Visit> {
  await sites.get(root)?.close();
  const site = await openSite(root);
  sites.set(root, site);
  const page = await openPage(site, link, [watchResources, watchFrames, watchFreezes]);
  const times = await page.evaluate<Omit<Visit, 'page'>>(
    '({ firstLand: timedFrames[0].ended, longestFreeze, finished: performance.now() })',
  );
  await waitUntilIdle(page);
  return { page, ...times };
}

/** The frames of one drag, and of the rest that follows it. */
async function drag(page: Page): Promise<TimedFrame[]> {
  await page.evaluate('timedFrames.length = 0');
  await page.mouse.move(400, 400);
  await page.mouse.down();
  await page.mouse.move(440, 400, { steps: 12 });
  await page.mouse.up();
  await ready(page);
  const frames = await page.evaluate<TimedFrame[]>('timedFrames');
  await waitUntilIdle(page);
  return frames;
}

async function mostTriangles(page: Page, fragment: string): Promise<Figure> {
  await showLink(page, fragment);
  return { value: Math.max(...(await drag(page)).map(({ triangles }) => triangles)) };
}

try {
  const visits = await takeTurns(3, { today: () => visitAfresh('.'), released: () => visitAfresh(releaseFolder()) });
  const compareVisits = (name: Exclude<keyof Visit, 'page'>): Figure =>
    timeRatio(median(visits.today.map((visit) => visit[name])), median(visits.released.map((visit) => visit[name])));
  const [page, releasedPage] = [visits.today, visits.released].map((all) => all[all.length - 1].page);
  const drags = await takeTurns(5, { today: () => drag(page), released: () => drag(releasedPage) });
  const frames = [drags.today.flat(), drags.released.flat()];
  const blockTriangles = await mostTriangles(page, SCENES.block);
  const forestTriangles = await mostTriangles(page, `${SCENES.forest}&near-detail=false`);
  const nearTriangles = await mostTriangles(page, SCENES.forest);
  await showLink(page, 'preset=alps&size=2049');
  saveFigures('picture', {
    frameInMotion: compareFrames(frames, commonWidth(frames.map((side) => side.filter(({ dragging }) => dragging)))),
    frameAtRest: compareFrames(frames, VIEWPORT.width),
    openingTriangles: { value: await page.evaluate<number>('probe.triangles') },
    blockTriangles,
    forestTriangles,
    nearTriangles,
    firstLand: compareVisits('firstLand'),
    longestFreeze: compareVisits('longestFreeze'),
    finished: compareVisits('finished'),
  });
} finally {
  await Promise.all([...sites.values()].map((site) => site.close()));
}
