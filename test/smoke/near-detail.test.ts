import { expect, test } from 'vitest';
import { skipPreviews, slowGpu, watchResources } from '../../scripts/probes.js';
import { canvasPicture, difference, follow, useSite } from '../browser/helpers.ts';

const site = useSite();
const LAND = 'preset=sierra&size=513&forest=0';
const FLYING = `${LAND}&camera=fly&pan-up=-0.06&elevation=25`;

test('a low view gains finer ground from a worker of its own, which the block does not start', async () => {
  const page = await site.open(LAND, {
    viewport: { width: 400, height: 300 },
    init: [watchResources, slowGpu, skipPreviews],
  });
  const workers = () => page.evaluate('probe.workers');
  await follow(page, `${FLYING}&near-detail=false`);
  const [coarse, before] = [await canvasPicture(page), await workers()];
  await follow(page, FLYING);
  expect([before, await workers()]).toEqual([2, 3]);
  const fine = await canvasPicture(page);
  // It is the same view, in more detail.
  expect(difference(coarse, fine, 8)).toBeGreaterThan(0.1);
  expect(difference(coarse, fine, 90)).toBeLessThan(0.05);
});
