import { execSync } from 'node:child_process';
import { findBrowser, onPath } from './find-browser.js';

if (!findBrowser()) {
  const debian = process.getuid?.() === 0 && onPath(['apt-get']);
  console.log(
    `No browser was found on PATH or in MASSIF_BROWSER. Installing ${debian ? "Debian's chromium" : "Playwright's Chromium"}…`,
  );
  const command = debian
    ? 'apt-get update -qq && apt-get install -y -qq chromium'
    : 'npx playwright-core install chromium';
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}
