import { spawnSync } from 'node:child_process';

/** The most memory, in bytes, that a Node process with these arguments held, all its threads included. */
export function peakMemory(...nodeArguments: string[]): number {
  return peakMemoryEnding(0, nodeArguments);
}

/** The same for a process that must end with this status. */
export function peakMemoryEnding(expected: number, nodeArguments: readonly string[]): number {
  const reporter = `import { isMainThread } from 'node:worker_threads';
    if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;
  const { status, stdout: output } = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(reporter)}`, ...nodeArguments],
    { stdio: ['ignore', 'pipe', 'ignore'] },
  );
  if (status !== expected) throw new Error(`${nodeArguments.join(' ')} ended with status ${status}.`);
  return 1024 * Number(output.toString().trim().split('\n').at(-1));
}
