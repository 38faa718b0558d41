// Serves the built site and drives it in Chromium, for the tests, the benchmark and the pictures in the docs.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { preview } from 'vite';
import { GRAPHICS_FLAGS, type Graphics } from '../src/cli/render/graphics.ts';
import { QUIET_FLAGS } from '../src/cli/render/launch.ts';
import { findBrowser } from './find-browser.js';

/** Mesa is quicker where it is installed. MASSIF_GL chooses. */
function glName(): Graphics {
  const hasMesa = ['libEGL_mesa.so.0', 'libGLESv2.so.2'].every((file) =>
    existsSync(`/usr/lib/x86_64-linux-gnu/${file}`),
  );
  return process.env.MASSIF_GL === 'swiftshader' || (process.env.MASSIF_GL !== 'mesa' && !hasMesa)
    ? 'swiftshader'
    : 'mesa';
}

export function launchBrowser(flags: readonly string[] = []): Promise<Browser> {
  const env = { ...process.env, EGL_PLATFORM: 'surfaceless' };
  return chromium.launch({
    executablePath: findBrowser(),
    args: [...QUIET_FLAGS, ...GRAPHICS_FLAGS[glName()], ...flags],
    env,
  });
}

export interface Site {
  readonly browser: Browser;
  /** Ends in a sub-path, under which the site must work. */
  readonly url: string;
  newPage(options?: BrowserContextOptions): Promise<Page>;
  close(): Promise<void>;
}

/** `root` is the checkout whose build is served, and `flags` are for the browser. */
export async function openSite(root = '.', flags: readonly string[] = []): Promise<Site> {
  const server = await preview({ root, base: '/some/folder/', preview: { port: 0 }, logLevel: 'silent' });
  const browser = await launchBrowser(flags);
  return {
    browser,
    url: server.resolvedUrls?.local[0] as string,
    async newPage(options) {
      const page = await browser.newPage({ viewport: { width: 900, height: 560 }, ...options });
      page.setDefaultTimeout(120_000);
      return page;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

export async function ready(page: Page): Promise<void> {
  const body = await page.waitForSelector('body:not([data-state=working])', { state: 'attached' });
  const state = await body.getAttribute('data-state');
  // More work may have begun between the two questions.
  if (state === 'working') return ready(page);
  if (state !== 'ready') throw new Error(await page.locator('#messages').innerText());
}

/** Loads a link afresh, even if the page is already open. */
export async function visit(page: Page, site: Site, fragment: string): Promise<void> {
  await page.goto('about:blank');
  await page.goto(site.url + (fragment && `#${fragment}`));
  await ready(page);
}

export async function downloadFrom(
  page: Page,
  press: () => Promise<unknown>,
): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), press()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** `name` is how an entry of the Save menu starts. */
export async function chooseToSave(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByRole('menuitem', { name: new RegExp(`^${name}`) }).click();
}

/** Saves a picture through the page's own dialog. */
export async function savePicture(
  page: Page,
  width: number,
  height: number,
  { transparent = false, best = false } = {},
): Promise<Buffer> {
  await chooseToSave(page, 'Picture');
  await page.getByLabel('Width in pixels').first().fill(String(width));
  await page.getByLabel('Height in pixels').first().fill(String(height));
  await page.getByLabel('Transparent background').setChecked(transparent);
  await page.getByLabel('Best quality').setChecked(best);
  return (await downloadFrom(page, () => page.getByRole('button', { name: 'Save picture' }).click())).bytes;
}
