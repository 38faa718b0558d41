import axeCore from 'axe-core';
import { expect, test } from 'vitest';
import { button, chooseToSave, openFolders, UNSEEN, useSite } from '../browser/helpers.ts';

const site = useSite();

async function seriousViolations(page, selector) {
  const { violations } = await page.evaluate((part) => axe.run(part, { resultTypes: ['violations'] }), selector);
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test('axe finds nothing serious on the page or in its dialogs', async () => {
  const page = await site.open('size=33&colormap=custom&erosion=0.5&sea=7', UNSEEN);
  await openFolders(page);
  await page.getByText('Saved landscapes').click();
  await page.evaluate(axeCore.source);
  expect(await seriousViolations(page, 'html')).toEqual([]);
  await button(page, 'Save').click();
  expect(await seriousViolations(page, '#toolbar, #save-menu')).toEqual([]);
  await page.keyboard.press('Escape');
  for (const name of ['Help', 'Picture', 'All formats']) {
    await (name === 'Help' ? button(page, name).click() : chooseToSave(page, name));
    await page.getByRole('dialog').waitFor();
    expect(await seriousViolations(page, 'dialog[open]')).toEqual([]);
    await page.keyboard.press('Escape');
  }
});
