import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { peakMemory } from './peak-memory.ts';
import { type Row, report } from './report.ts';
import { race, versus } from './timing.ts';

const scratch = mkdtempSync(join(tmpdir(), 'massif-bench-'));
let runs = 0;
const command = (flags: string): string[] => [
  'dist/lib/cli/main.js',
  'tiles',
  ...flags.split(' '),
  '-o',
  join(scratch, String(runs++)),
];

function memory(flags: string, most = 1000): Row {
  return {
    measure: `peak memory of \`tiles ${flags}\``,
    value: peakMemory(...command(flags)) / 1e6,
    unit: ' MB',
    most,
  };
}

try {
  const withThreads = (threads: number) => () =>
    execFileSync(process.execPath, command(`--size 16385 --shard 1/2 --threads ${threads}`), { stdio: 'ignore' });
  const time = await race(3, { one: withThreads(1), two: withThreads(2) });
  report([
    {
      measure: '128 PNG tiles of 16385: speed of two threads over one',
      value: time.one / time.two,
      unit: '×',
      least: 1.6,
      detail: versus(time.two, time.one),
    },
    memory('--preset alps --size 16385 --format r16'),
    memory('--preset alps --size 65537 --shard 1/100 --threads 4'),
    memory('--preset alps --size 65537 --tile-size 2049 --shard 1/50'),
    memory('--preset alps --size 65537 --tile-size 4097 --shard 1/50'),
    memory('--preset plasma --size 16385 --shard 1/256', 500),
    memory('--wrap --blur 16 --size 65537 --tile-size 4097 --shard 1/256'),
  ]);
} finally {
  rmSync(scratch, { recursive: true });
}
