// `npm run bench` runs every part, and `npm run bench -- tiles` one. Each has a process of its own, for a clean heap.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';

const PARTS = ['generators', 'realism', 'drawing', 'tiles', 'files', 'browser', 'picture'];

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
for (const part of process.argv.length > 2 ? process.argv.slice(2) : PARTS) {
  const { status } = spawnSync(process.execPath, ['--expose-gc', '--import', 'tsx', `bench/${part}.ts`], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
