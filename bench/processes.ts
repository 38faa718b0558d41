import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const PRINT_PEAK_MEMORY = `import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;

/** A folder that goes when this process ends. */
export function makeScratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'massif-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs Node, and gives the most megabytes that it held, all its threads included. It must end with `status`. */
export function runNode(nodeArguments: readonly string[], { cwd = '.', status = 0 } = {}): number {
  const result = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(PRINT_PEAK_MEMORY)}`, ...nodeArguments],
    { cwd, encoding: 'utf8' },
  );
  if (result.status !== status)
    throw new Error(`${nodeArguments.join(' ')} ended with status ${result.status}.\n${result.stderr}`);
  return (1024 * Number(result.stdout.trim().split('\n').at(-1))) / 1e6;
}

/** The same for the command line that is built in the checkout at `root`. */
export function runMassif(line: string, cwd: string, { root = '.', status = 0 } = {}): number {
  return runNode([resolve(root, 'dist/lib/cli/main.js'), ...line.split(' ')], { cwd, status });
}
