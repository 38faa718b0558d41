export { findBrowser, onPath } from '../src/cli/render/find-browser.ts';

/** Only Debian's own package is a real browser. `osRelease` is the text of /etc/os-release. */
export function installCommand(osRelease, isRoot) {
  return isRoot && /^ID="?debian"?$/m.test(osRelease)
    ? 'apt-get update -qq && apt-get install -y -qq chromium'
    : 'npx playwright-core install chromium';
}
