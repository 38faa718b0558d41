// Installs the packages if they are missing or older than the lock file. It runs before any is there, so it uses none.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const versionOf = (path) => {
  const manifest = new URL(`${path}/package.json`, root);
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version : undefined;
};

const { packages } = JSON.parse(readFileSync(new URL('package-lock.json', root), 'utf8'));
if (
  Object.entries(packages).some(([path, { version, optional }]) => path && !optional && versionOf(path) !== version)
) {
  console.log('Installing packages…');
  execSync('npm ci --include=dev', { cwd: root, stdio: 'inherit' });
}
