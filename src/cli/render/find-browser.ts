import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The headless shell is Chromium without its window, which starts and loads pages with less work. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
];
const MAC_APPS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'Chromium/Application/chrome.exe',
];
/** A launcher script is no longer than this. */
const SCRIPT_BYTES = 20_000;

function allOnPath(names: readonly string[], env: NodeJS.ProcessEnv): string[] {
  const folders = (env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).filter(existsSync);
}

export function onPath(names: readonly string[], env: NodeJS.ProcessEnv = process.env): string | undefined {
  return allOnPath(names, env)[0];
}

/** Where installers put a browser without adding it to PATH. */
function usualPlaces(platform: string, env: NodeJS.ProcessEnv): string[] {
  if (platform === 'darwin') {
    const folders = ['/Applications', join(env.HOME ?? '', 'Applications')];
    return MAC_APPS.flatMap((app) => folders.map((folder) => join(folder, `${app}.app/Contents/MacOS/${app}`)));
  }
  const folders = platform === 'win32' ? [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA] : [];
  return WINDOWS_PROGRAMS.flatMap((program) => folders.flatMap((folder) => (folder ? join(folder, program) : [])));
}

/** Ubuntu's chromium is a stub for a snap, which may be missing and cannot see another program's temporary files. */
function isSnap(path: string): boolean {
  if (/[\\/]snap$/.test(realpathSync(path))) return true;
  return statSync(path).size < SCRIPT_BYTES && readFileSync(path, 'utf8').includes('/snap/');
}

/** The browser to draw with: the one that MASSIF_BROWSER names, an installed Chromium, Chrome or Edge, or Playwright's own. */
export function findBrowser(
  platform: string = process.platform,
  env: NodeJS.ProcessEnv = process.env,
): string | undefined {
  const chosen = env.MASSIF_BROWSER;
  if (!chosen) {
    const names = platform === 'win32' ? ['chrome.exe', 'msedge.exe'] : NAMES;
    const places = [...allOnPath(names, env), ...usualPlaces(platform, env), chromium.executablePath()];
    return places.find((path) => existsSync(path) && !isSnap(path));
  }
  const found = existsSync(chosen) ? chosen : onPath([chosen], env);
  if (!found) throw new Error(`MASSIF_BROWSER is "${chosen}", but there is no such program.`);
  return found;
}
