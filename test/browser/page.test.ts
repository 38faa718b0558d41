import { expect, test } from 'vitest';
import { button, field, openFolders, PHONE, recipeOf, SMALL, saveAs, UNSEEN, useSite } from '../browser/helpers.ts';

const site = useSite();

test('the keyboard alone reaches and changes a control, and opens the help', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await page.keyboard.press('?');
  expect(await page.getByRole('dialog').innerText()).toContain('New seed');
  await page.keyboard.press('Escape');
  await page.keyboard.press('l');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  const focused = () => field(page, 'sea').evaluate((input) => input === document.activeElement);
  for (let presses = 0; presses < 50 && !(await focused()); presses++) await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Tab');
  expect((await recipeOf(page)).sea).toBe(0.31);
});

test('on a phone the panel folds away, and every control can be reached', async () => {
  const page = await site.open(SMALL, { ...PHONE, ...UNSEEN, viewport: { width: 360, height: 740 } });
  expect(await page.locator('#panel').isVisible()).toBe(false);
  expect(await page.getByRole('status').innerText()).toMatch(/pinch to zoom/);
  await button(page, 'Controls').tap();
  await openFolders(page);
  const outside = await page.evaluate(() =>
    [...document.querySelectorAll('main :is(button, input, select)')]
      .filter((control) => control.checkVisibility())
      .filter((control) => {
        control.scrollIntoView({ block: 'nearest' });
        const { left, right, top, bottom } = control.getBoundingClientRect();
        return left < 0 || right > innerWidth || top < 0 || bottom > innerHeight;
      })
      .map((control) => control.outerHTML),
  );
  expect(outside).toEqual([]);
  expect(await page.evaluate(() => innerWidth)).toBe(360);
});

test('a named landscape is there on the next visit, when the hint is not', async () => {
  const page = await site.open(`${SMALL}&seed=7`, UNSEEN);
  const recipe = await recipeOf(page);
  await saveAs(page, '<i>Home</i>');
  await site.visit(page, SMALL);
  expect(await page.getByRole('status').innerText()).toBe('');
  await saveAs(page, '<i>Home</i>');
  await button(page, '<i>Home</i>').click();
  expect(await recipeOf(page)).toEqual(recipe);
  page.on('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete <i>Home</i>').click();
  expect(await page.locator('#saved-list li').allInnerTexts()).toEqual([expect.stringContaining('<i>Home</i> 2')]);
});

test.each([
  ['full', `Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }`],
  [
    'blocked',
    `Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError') } })`,
  ],
])('%s storage gives a message', async (cause, init) => {
  const page = await site.open(SMALL, { init: [...UNSEEN.init, init] });
  await saveAs(page, 'Home');
  expect(await page.getByRole('alert').innerText()).toContain(`storage is ${cause}`);
});

test('the panel hides what does not apply, and presets, New seed and a typed address all work', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await openFolders(page);
  const visible = (...names) => Promise.all(names.map((name) => page.locator(`[data-parameter=${name}]`).isVisible()));
  expect(await visible('wrap', 'relief', 'shading', 'contours')).toEqual([true, true, false, true]);
  await button(page, 'LaTeX').click();
  expect(await visible('wrap', 'relief', 'shading', 'contours')).toEqual([false, false, true, false]);
  await button(page, 'New seed').click();
  expect((await recipeOf(page)).seed).not.toBe(14);
  await page.goto(site.link('preset=plasma'));
  await expect.poll(() => page.url()).toContain('generator=plasma');
  expect(await field(page, 'generator').inputValue()).toBe('plasma');
});

test('at every width the toolbar stays clear of the panel', async () => {
  const page = await site.open(SMALL, UNSEEN);
  for (const width of [761, 921, 1000, 1140, 1201]) {
    await page.setViewportSize({ width, height: 500 });
    const [toolbar, panel] = await Promise.all(['#toolbar', '#panel'].map((id) => page.locator(id).boundingBox()));
    expect(toolbar.x + toolbar.width).toBeLessThan(panel.x);
  }
});
