import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { runInProcess } from './in-process.ts';

export const MAIN = resolve('dist/lib/cli/main.js');

/** A folder of the test file's own, and ways to work in it. */
export function useScratch() {
  const folder = mkdtempSync(join(tmpdir(), 'massif-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000);
  const run = (program, ...words) => spawnSync(program, words, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 });
  return {
    folder,
    run,
    /** Gives what the program prints, and throws if it fails or is missing. */
    must(program, ...words) {
      const { status, stdout, stderr, error } = run(program, ...words);
      if (status !== 0) throw new Error(`${program} failed: ${error ?? stderr + stdout.slice(-1500)}`);
      return stdout;
    },
    massif: (line, ...words) => run(process.execPath, MAIN, ...line.split(' ').filter(Boolean), ...words),
    /** The same at far less cost, for tests that are not about the process itself. */
    massifInProcess: (line, ...words) => runInProcess(MAIN, folder, [...line.split(' ').filter(Boolean), ...words]),
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name)),
    floats: (name) => new Float32Array(new Uint8Array(readFileSync(join(folder, name))).buffer),
  };
}
