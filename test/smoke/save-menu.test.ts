import { expect, test } from 'vitest';
import { button, chooseToSave, downloadFrom, SMALL, UNSEEN, useSite } from '../browser/helpers.ts';

const site = useSite();

test('the keyboard walks the Save menu without turning the land, and gets its focus back', async () => {
  const page = await site.open(SMALL, UNSEEN);
  const link = page.url();
  async function focusAfter(...keys) {
    for (const key of keys) await page.keyboard.press(key);
    return page.evaluate(() => document.activeElement.id);
  }
  await button(page, 'Save').focus();
  expect(await focusAfter('Enter')).toBe('picture-options');
  expect(await focusAfter('ArrowUp')).toBe('export');
  expect(await focusAfter('ArrowDown', 'ArrowDown')).toBe('poster');
  expect(await focusAfter('l')).toBe('export-latex');
  expect(await focusAfter('Escape')).toBe('save');
  expect(await focusAfter('Space', 'Tab')).toBe('toggle-panel');
  expect([await page.getByRole('menu').isVisible(), page.url()]).toEqual([false, link]);
  await focusAfter('Shift+Tab', 'Enter', 'v', 'Enter');
  await page.getByRole('dialog', { name: 'Video' }).waitFor();
  expect(await focusAfter('Escape')).toBe('save');
});

test('the dialog says what a pack will be, and which crop a spacing needs', async () => {
  const page = await site.open('size=129&style=atlas&extent=2016&fine-detail=erosion&crop=0.0625', UNSEEN);
  await chooseToSave(page, 'Game terrain');
  await page.getByLabel('Spacing in metres').fill('0.5');
  await expect.poll(() => page.textContent('#export-warning')).toContain('Crop it to a square of 128 m');
  await page.getByLabel('Engine').first().selectOption('unreal');
  await expect.poll(() => page.textContent('#export-size')).toMatch(/^253 × 253 samples, exactly 0.5 m.*backdrop/);
  const saved = await downloadFrom(page, () => button(page, 'Download').click());
  expect(saved.bytes.toString('latin1')).toContain('backdrop.glb');
});

test('each purpose gives its file at the first press of Download', async () => {
  const page = await site.open('size=33&style=atlas', UNSEEN);
  for (const [purpose, name, content] of [
    ['Game terrain', 'massif-14-unity.zip', 'heightmap.raw'],
    ['3D print', 'massif-14.stl', /^massif/i],
    ['Map', 'massif-14.svg', 'width="180mm"'],
    ['Data', 'massif-14.tif', /^II\*/],
    ['LaTeX', 'massif-14.tex', '\\addplot3'],
  ]) {
    await chooseToSave(page, purpose);
    const saved = await downloadFrom(page, () => button(page, 'Download').click());
    expect(saved.name).toBe(name);
    expect(saved.bytes.toString('latin1')).toMatch(content);
  }
});
