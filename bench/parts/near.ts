// What the finer ground near the eye costs: a frame on foot beside the earlier release, and the memory of a long flight.
import type { Page } from 'playwright-core';
import { watchResources } from '../../scripts/probes.js';
import { openSite, ready } from '../../scripts/site-driver.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { Clipmap } from '../../src/render/clipmap/clipmap.ts';
import { type ClipmapView, clipmapViewOf } from '../../src/render/clipmap/layout.ts';
import { buildClipmapLevel } from '../../src/scenery/build-clipmap-level.ts';
import { terrainScenery } from '../../src/scenery/scenery.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { wholeMap } from '../../src/terrain/raster/grid.ts';
import { StageCache } from '../../src/terrain/stages/stage.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import { saveFigures } from '../figures.ts';
import { commonWidth, compareFrames, type TimedFrame } from '../frames.ts';
import { watchFrames } from '../page-probes.js';
import { openPage, showLink, VIEWPORT, waitUntilIdle } from '../pages.ts';
import { releasedLink, releaseFolder } from '../release.ts';
import type { Figure } from '../report.ts';
import { takeTurns } from '../timing.ts';

const STANDING = { preset: 'alps', camera: 'stand', surroundings: true, elevation: 2 } as const;
const WALKS = {
  valley: { panEast: 0.144, panNorth: -0.158, azimuth: 58 },
  ridge: { panEast: -0.1, panNorth: 0.1, azimuth: -60 },
};
const WALK_MILLISECONDS = 2500;
const FLIGHT_STEPS = 60;

/** The moving frames of one walk from a link. */
async function walk(page: Page, link: string): Promise<TimedFrame[]> {
  await showLink(page, link);
  await page.evaluate('timedFrames.length = 0');
  await page.keyboard.down('w');
  await page.waitForTimeout(WALK_MILLISECONDS);
  await page.keyboard.up('w');
  await ready(page);
  const frames = await page.evaluate<TimedFrame[]>('timedFrames');
  await waitUntilIdle(page);
  return frames.filter(({ width }) => width < VIEWPORT.width);
}

async function compareWalks(): Promise<Record<keyof typeof WALKS, Figure>> {
  const sites = [await openSite('.'), await openSite(releaseFolder())];
  try {
    const [page, releasedPage] = await Promise.all(
      sites.map((site) => openPage(site, 'size=65', [watchResources, watchFrames])),
    );
    async function compare(start: object): Promise<Figure> {
      const link = await releasedLink({ ...STANDING, ...start });
      const { today, released } = await takeTurns(3, {
        today: () => walk(page, `${link}&fine-detail=erosion&near-detail=true`),
        released: () => walk(releasedPage, link),
      });
      const frames = [today.flat(), released.flat()];
      return compareFrames(frames, commonWidth(frames));
    }
    return { valley: await compare(WALKS.valley), ridge: await compare(WALKS.ridge) };
  } finally {
    await Promise.all(sites.map((site) => site.close()));
  }
}

/** The most that the levels hold while the eye crosses the map at ground level, with all six levels and their paving. */
async function flightMemory(): Promise<Figure> {
  const strokes = [{ tool: 'flatten', radius: 0.01, strength: 1, points: [[0.5, 0.5]] }] as const;
  const recipe = resolveRecipe({ ...STANDING, size: 513, strokes });
  const [cache, origin] = [new StageCache(), { recipe, region: wholeMap(512) }];
  const scenery = { ...terrainScenery(runToEnd(buildTerrain(recipe)), recipe), origin };
  const clipmap = new Clipmap(scenery, { build: async (land, window) => buildClipmapLevel(land, window, cache) });
  async function held(): Promise<number> {
    for (let round = 0; round < 2; round++) await new Promise((resolve) => setTimeout(resolve, 20, gc?.()));
    return process.memoryUsage().arrayBuffers / 1e6;
  }
  const before = await held();
  let most = 0;
  for (let step = 0; step <= FLIGHT_STEPS; step++) {
    const along = 0.9 * (step / FLIGHT_STEPS - 0.5);
    const view = clipmapViewOf(scenery, { ...recipe, panEast: along, panNorth: along }) as ClipmapView;
    for (let due = clipmap.nextDue(view); due >= 0; due = clipmap.nextDue(view)) await clipmap.move(due, view);
    most = Math.max(most, (await held()) - before);
  }
  return { value: most, detail: `${clipmap.levels.length} levels` };
}

saveFigures('near', { ...(await compareWalks()), flightMemory: await flightMemory() });
