import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
  'msedge.exe',
];

export function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The Chromium to test with: the one that MASSIF_BROWSER names, one on PATH, or Playwright's own. */
export function findBrowser() {
  const chosen = process.env.MASSIF_BROWSER;
  if (!chosen) return onPath(NAMES) ?? [chromium.executablePath()].find(existsSync);
  const found = existsSync(chosen) ? chosen : onPath([chosen]);
  if (!found) throw new Error(`MASSIF_BROWSER is "${chosen}", but there is no such program.`);
  return found;
}
