import { execFileSync } from 'node:child_process';

/** The most memory, in bytes, that a Node process with these arguments held, all its threads included. */
export function peakMemory(...nodeArguments: string[]): number {
  const reporter = `import { isMainThread } from 'node:worker_threads';
    if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;
  const output = execFileSync(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(reporter)}`, ...nodeArguments],
    { stdio: ['ignore', 'pipe', 'ignore'] },
  );
  return 1024 * Number(output.toString().trim().split('\n').at(-1));
}
