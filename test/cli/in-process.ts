import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';

/**
 * Runs the built command line within this process, and gives its status and output as `spawnSync` would. That saves
 * loading and compiling it anew. It borrows the working folder and the console, so only one may run at a time.
 */
export async function runInProcess(main, folder, words) {
  const output = { stdout: '', stderr: '' };
  const collect = (stream, ending) => (text) => {
    output[stream] += text + ending;
    return true;
  };
  const spies = [
    vi.spyOn(console, 'log').mockImplementation(collect('stdout', '\n')),
    vi.spyOn(console, 'error').mockImplementation(collect('stderr', '\n')),
    vi.spyOn(process.stdout, 'write').mockImplementation(collect('stdout', '')),
    vi.spyOn(process.stderr, 'write').mockImplementation(collect('stderr', '')),
    // Its handlers for a closed pipe would outlast the run.
    vi.spyOn(process.stderr, 'on').mockReturnThis(),
    vi.spyOn(process.stdout, 'on').mockReturnThis(),
  ];
  const [argv, cwd] = [process.argv, process.cwd()];
  process.argv = [process.execPath, main, ...words];
  process.chdir(folder);
  try {
    // A new query makes Node run the entry point again, while the modules that it imports stay loaded.
    await import(`${pathToFileURL(main)}?run=${process.hrtime.bigint()}`);
    return { status: process.exitCode ?? 0, ...output };
  } finally {
    Object.assign(process, { argv, exitCode: undefined });
    process.chdir(cwd);
    for (const spy of spies) spy.mockRestore();
  }
}
