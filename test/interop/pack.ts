// Packs once, before any test: npm 10 rebuilds `dist` as it packs, whatever it is told, and the tests read `dist`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export default function pack({ provide }) {
  const cwd = mkdtempSync(join(tmpdir(), 'massif-pack-'));
  const printed = execFileSync('npm', ['pack', '--ignore-scripts', '--silent', resolve('.')], {
    cwd,
    encoding: 'utf8',
  });
  provide('tarball', join(cwd, printed.trim().split('\n').at(-1)));
  return () => rmSync(cwd, { recursive: true });
}
