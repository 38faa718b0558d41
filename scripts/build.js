// Writes dist/site, dist/viewer and dist/lib side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, rmSync } from 'node:fs';

async function run(command) {
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
  if (status !== 0) process.exitCode = 1;
}

// tsc would leave the output of a source file that has gone.
rmSync('dist', { recursive: true, force: true });
await Promise.all(
  [
    'vite build --logLevel warn',
    'vite build -c vite.viewer.config.ts --logLevel warn && tsc -p tsconfig.viewer.json',
    'tsc -p tsconfig.lib.json && node scripts/bundle-codecs.js',
  ].map(run),
);
// So that `npx massif` works inside the checkout; npm does this by itself only when it installs a package.
if (!process.exitCode) chmodSync('dist/lib/cli/main.js', 0o755);
