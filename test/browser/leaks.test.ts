import { expect, test } from 'vitest';
import { skipDrawing, watchResources } from '../../scripts/probes.js';
import { ready, useSite } from './helpers.ts';

const site = useSite();

/** Rolls the dice `rounds` times, each to the end, and expects as many GPU objects and workers as after the first. */
async function expectNoLeak(fragment, rounds) {
  const page = await site.open(fragment, {
    init: [skipDrawing, watchResources],
    viewport: { width: 120, height: 260 },
  });
  // Otherwise each new land would morph in for 150 ms.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  async function liveAfter(count) {
    await page.evaluate(async (count) => {
      for (let round = 0; round < count; round++) {
        document.getElementById('dice').click();
        while (document.body.dataset.state === 'working') await new Promise((resolve) => setTimeout(resolve));
      }
    }, count);
    await ready(page);
    return page.evaluate(() => [probe.Texture, probe.Buffer, probe.Framebuffer, probe.workers]);
  }
  const before = await liveAfter(1);
  expect(Math.min(...before)).toBeGreaterThan(0);
  expect(await liveAfter(rounds)).toEqual(before);
  return page.evaluate(() => probe.requests.filter(({ mode }) => mode === 'full').length);
}

test('200 regenerations leave as many textures, buffers and workers as one', () => expectNoLeak('size=17', 200));

test.each([
  ['lakes from the full worker', 'size=513&erosion=0.7&lakes=1&style=atlas', 5],
  ['paged heights', 'size=4097&style=plot', 2],
])('nor do %s leak', async (_, fragment, rounds) => {
  expect(await expectNoLeak(fragment, rounds)).toBeGreaterThan(rounds);
});
