// Opens and steers the page in Chromium, for the parts that measure it.
import type { Page } from 'playwright-core';
import { ready, type Site, visit } from '../scripts/site-driver.ts';

export const VIEWPORT = { width: 1280, height: 720 };

/** The text of a call in the page. tsx wraps the functions that it compiles in `__name`, which the page lacks. */
export function callText(script: (...values: never[]) => unknown, ...values: unknown[]): string {
  return `var __name = (value) => value; (${script})(...${JSON.stringify(values)})`;
}

/** `probes` run in the page before it loads. */
export async function openPage(site: Site, fragment: string, probes: readonly (() => void)[]): Promise<Page> {
  const page = await site.newPage({ viewport: VIEWPORT });
  for (const probe of probes) await page.addInitScript(callText(probe));
  await visit(page, site, fragment);
  return page;
}

/** Waits until the page has stopped working and refining, and so leaves the cores to the other side. */
export async function waitUntilIdle(page: Page): Promise<void> {
  await ready(page);
  await page.waitForSelector('body:not([data-refining])', { state: 'attached' });
}

/** Goes to another link without a reload. */
export async function followLink(page: Page, fragment: string): Promise<void> {
  await page.evaluate(`new Promise((resolve) => {
    const hash = ${JSON.stringify(`#${fragment}`)};
    if (location.hash === hash) return resolve();
    addEventListener('hashchange', () => resolve(), { once: true });
    location.hash = hash;
  })`);
}

export async function showLink(page: Page, fragment: string): Promise<void> {
  await followLink(page, fragment);
  await waitUntilIdle(page);
}
