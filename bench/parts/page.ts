// How soon the page answers an edit, beside the earlier release, and the size of its first load.
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { skipDrawing, watchResources } from '../../scripts/probes.js';
import { openSite, visit } from '../../scripts/site-driver.ts';
import { strokesText } from '../../src/recipe/strokes/text.ts';
import { stroke } from '../drawings.ts';
import { saveFigures } from '../figures.ts';
import { draftWaits, timeChange, watchTasks } from '../page-probes.js';
import { callText, followLink, openPage, showLink, VIEWPORT, waitUntilIdle } from '../pages.ts';
import { releasedLink, releaseFolder } from '../release.ts';
import type { Figure } from '../report.ts';
import { median, takeTurns, timeRatio } from '../timing.ts';

type Pair = readonly [today: Page, released: Page];
type Edit = 'seed' | 'relief' | 'altitude' | 'extent' | 'rivers' | 'strokes';

interface Drag {
  readonly waits: number[];
  readonly longestTask: number;
}

const QUICK_EDITS = ['relief', 'altitude', 'extent', 'rivers', 'strokes'] as const;
const STEPS_IN_A_DRAG = 5;
const DEFAULT_LAND = await releasedLink({ size: 513 });
const ALPS = await releasedLink({ preset: 'alps' });
const LARGE_ALPS = await releasedLink({ preset: 'alps', size: 2049 });
const SMALL_ALPS = await releasedLink({ preset: 'alps', size: 129 });

const sites = [await openSite(), await openSite(releaseFolder())];

async function openPair(...probes: (() => void)[]): Promise<Pair> {
  const all = [watchResources, watchTasks, ...probes];
  return [await openPage(sites[0], DEFAULT_LAND, all), await openPage(sites[1], DEFAULT_LAND, all)];
}

/** Drags Roughness. If `midBuild`, each step comes half a second into the build of a large eroded map. */
async function dragSlider(page: Page, round: number, midBuild: boolean): Promise<Drag> {
  if (midBuild) await followLink(page, LARGE_ALPS);
  const box = await page.locator('[data-parameter=roughness] .lil-slider').boundingBox();
  if (!box) throw new Error('The Roughness slider is not in view.');
  const moveTo = (step: number): Promise<void> =>
    page.mouse.move(box.x + (0.4 + 0.015 * ((round % 3) * STEPS_IN_A_DRAG + step)) * box.width, box.y + 8);
  await moveTo(0);
  await page.mouse.down();
  const firstRequest = await page.evaluate<number>('tasks.longest = 0, probe.requests.length');
  for (let step = 1; step <= STEPS_IN_A_DRAG; step++) {
    if (midBuild) await page.waitForFunction('probe.requests.at(-1)?.mode === "full"', undefined, { polling: 20 });
    await page.waitForTimeout(midBuild ? 500 : 120);
    await moveTo(step);
  }
  await page.mouse.up();
  const longestTask = await page.evaluate<number>('tasks.longest');
  const answered = await page.waitForFunction(callText(draftWaits, firstRequest), undefined, { polling: 20 });
  const waits = (await answered.jsonValue()) as number[];
  // A small map ends the large one's build, which would run on into the other side's turn.
  if (midBuild) await followLink(page, SMALL_ALPS);
  await waitUntilIdle(page);
  return { waits, longestTask };
}

async function raceSliders(pair: Pair, midBuild: boolean): Promise<{ wait: Figure; task: Figure }> {
  for (const page of pair) await showLink(page, midBuild ? SMALL_ALPS : DEFAULT_LAND);
  const { today, released } = await takeTurns(3, {
    today: (round) => dragSlider(pair[0], round, midBuild),
    released: (round) => dragSlider(pair[1], round, midBuild),
  });
  const waits = [today, released].map((drags) => drags.flatMap(({ waits }) => waits));
  const tasks = [today, released].map((drags) => drags.map(({ longestTask }) => longestTask));
  const [wait, task] = [waits, tasks].map(([ours, theirs]) => {
    const figure = timeRatio(median(ours), median(theirs));
    return { ...figure, detail: `${figure.detail}; longest of ${ours.length}: ${Math.max(...ours).toFixed(0)} ms` };
  });
  return { wait, task: { ...task, milliseconds: Math.max(...tasks[0]) } };
}

/** The milliseconds from each edit to its final heights and cover. The road comes last, and is then taken away. */
async function timeEdits(page: Page, round: number): Promise<Record<Edit, number>> {
  const road = stroke('road', 0.012, 0.5, [0.2, 0.2], [0.5, 0.3 + 0.05 * (round % 7)]);
  const values = {
    seed: 1 + round,
    relief: 2000 + 50 * round,
    altitude: 100 + 50 * round,
    extent: 15000 + 500 * round,
    rivers: 0.3 + 0.05 * (round % 7),
    strokes: strokesText([road]),
  };
  const times = {} as Record<Edit, number>;
  for (const [name, value] of Object.entries(values)) {
    times[name as Edit] = await page.evaluate<number>(callText(timeChange, name, value));
    await waitUntilIdle(page);
  }
  await showLink(page, new URL(page.url()).hash.slice(1).replace(/&strokes=.*/, ''));
  return times;
}

async function raceEdits(
  pair: Pair,
  finePage: Page,
): Promise<Record<Edit | 'allButSeed' | 'fineSeed' | 'fineEdits', Figure>> {
  for (const page of pair) await showLink(page, ALPS);
  await showLink(finePage, `${ALPS}&fine-detail=erosion`);
  const { today, fine, released } = await takeTurns(7, {
    today: (round) => timeEdits(pair[0], round),
    fine: (round) => timeEdits(finePage, round),
    released: (round) => timeEdits(pair[1], round),
  });
  const medianOf = (rounds: Record<Edit, number>[], ...names: Edit[]): number =>
    names.reduce((sum, name) => sum + median(rounds.map((times) => times[name])), 0);
  const overSeed = (name: Edit): Figure => timeRatio(medianOf(today, name), medianOf(today, 'seed'));
  const overRelease = (...names: Edit[]): Figure => timeRatio(medianOf(today, ...names), medianOf(released, ...names));
  return {
    seed: overRelease('seed'),
    relief: overSeed('relief'),
    altitude: overSeed('altitude'),
    extent: overSeed('extent'),
    rivers: overSeed('rivers'),
    strokes: overSeed('strokes'),
    allButSeed: overRelease(...QUICK_EDITS),
    fineSeed: timeRatio(medianOf(fine, 'seed'), medianOf(today, 'seed')),
    fineEdits: timeRatio(medianOf(fine, ...QUICK_EDITS), medianOf(today, ...QUICK_EDITS)),
  };
}

async function weighFirstLoad(): Promise<Figure> {
  const page = await sites[0].newPage({ viewport: VIEWPORT });
  await page.addInitScript(callText(skipDrawing));
  const urls = new Set<string>();
  page.on('request', (request) => urls.add(request.url()));
  await visit(page, sites[0], '');
  await page.close();
  const sizes = await Promise.all(
    [...urls].map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
  );
  return { value: sizes.reduce((a, b) => a + b) / 1000 };
}

try {
  const firstLoad = await weighFirstLoad();
  const undrawn = await openPair(skipDrawing);
  const [plainUndrawn, erodedUndrawn] = [await raceSliders(undrawn, false), await raceSliders(undrawn, true)];
  const finePage = await openPage(sites[0], DEFAULT_LAND, [watchResources, watchTasks, skipDrawing]);
  const edits = await raceEdits(undrawn, finePage);
  await Promise.all([...undrawn, finePage].map((page) => page.close()));
  const drawn = await openPair();
  const [plain, eroded] = [await raceSliders(drawn, false), await raceSliders(drawn, true)];
  saveFigures('page', {
    ...edits,
    plainWait: plain.wait,
    plainTask: plain.task,
    plainUndrawnWait: plainUndrawn.wait,
    plainUndrawnTask: plainUndrawn.task,
    erodedWait: eroded.wait,
    erodedTask: eroded.task,
    erodedUndrawnWait: erodedUndrawn.wait,
    erodedUndrawnTask: erodedUndrawn.task,
    firstLoad,
  });
} finally {
  await Promise.all(sites.map((site) => site.close()));
}
