// Runs the parts of the benchmark, each in a process of its own for a clean heap. docs/performance.md has the options.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { clearFigures, loadFigures } from './figures.ts';
import { buildRelease } from './release.ts';
import { replaceTable, tabulate } from './report.ts';
import { type PartName, ROWS } from './rows.ts';

const PAGE = 'docs/performance.md';

/** Parts that time nothing run side by side, before the others. */
const PARTS: Record<PartName, { heading: string; untimed?: boolean; needsRelease?: boolean }> = {
  release: { heading: 'Against the earlier release', needsRelease: true },
  generators: { heading: 'Generators' },
  detail: { heading: 'Fine erosion' },
  tiles: { heading: 'Tiles' },
  files: { heading: 'Files' },
  packs: { heading: 'Engine packs', untimed: true },
  recipes: { heading: 'Costly recipes' },
  page: { heading: 'The page', needsRelease: true },
  picture: { heading: 'The picture', needsRelease: true },
  near: { heading: 'Near detail', needsRelease: true },
  drawing: { heading: 'Drawing', untimed: true },
  realism: { heading: 'Realism', untimed: true },
};

const { values: flags, positionals } = parseArgs({
  options: { rounds: { type: 'string' }, saved: { type: 'boolean' }, write: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part “${unknown}”. The parts are ${Object.keys(PARTS).join(', ')}.`);
if (flags.rounds && !/^[1-9]\d*$/.test(flags.rounds)) throw new Error('--rounds must be a whole number from 1.');
const chosen = (positionals.length > 0 ? positionals : Object.keys(PARTS)) as PartName[];

async function runPart(part: PartName): Promise<void> {
  clearFigures(part);
  const started = performance.now();
  const child = spawn(process.execPath, ['--expose-gc', '--import', 'tsx', `bench/parts/${part}.ts`], {
    stdio: 'inherit',
    env: { ...process.env, MASSIF_BENCH_ROUNDS: flags.rounds },
  });
  const [status] = await once(child, 'exit');
  if (status !== 0) process.exitCode = 1;
  console.error(
    `${part} ${status === 0 ? 'took' : 'broke after'} ${Math.round((performance.now() - started) / 1000)} s.`,
  );
}

function printPart(part: PartName): void {
  const { heading } = PARTS[part];
  const { table, failures } = tabulate(ROWS[part], loadFigures(part));
  console.log(`## ${heading}\n\n${table}\n`);
  if (flags.write) writeFileSync(PAGE, replaceTable(readFileSync(PAGE, 'utf8'), heading, table));
  for (const name of failures) console.error(`Failed: ${part}.${name} in bench/rows.ts.`);
  if (failures.length > 0) process.exitCode = 1;
}

if (flags.saved) for (const part of chosen) printPart(part);
else {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
  if (chosen.some((part) => PARTS[part].needsRelease)) buildRelease();
  await Promise.all(chosen.filter((part) => PARTS[part].untimed).map(runPart));
  for (const part of chosen) {
    if (!PARTS[part].untimed) await runPart(part);
    printPart(part);
  }
}
