import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser, installCommand } from './find-browser.js';

if (!findBrowser()) {
  const osRelease = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  const command = installCommand(osRelease, process.getuid?.() === 0);
  console.log(`No Chromium, Chrome or Edge was found, and MASSIF_BROWSER names none. Running: ${command}`);
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}
