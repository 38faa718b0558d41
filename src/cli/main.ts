#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addConvert } from './convert.ts';
import { describeError, UsageError } from './errors.ts';
import { addGenerate } from './generate.ts';
import { addInfo } from './info.ts';
import { addRender } from './render/command.ts';
import { printable, report } from './terminal.ts';
import { addTiles } from './tiles/command.ts';
import { addTrace } from './trace.ts';
import { addView } from './view.ts';

const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

const program = new Command('massif')
  .description('Makes fractal landscapes, and reads and writes elevation files.')
  .version(version)
  .exitOverride()
  .configureOutput({
    outputError: (text, write) => write(text.replace(/^error:/, 'massif:').replace(/[^\n]+/g, printable)),
  })
  .addHelpText(
    'after',
    `
Examples:
  massif generate --preset alps --seed 7 -o alps.png -o alps.glb
  massif convert N44W072.hgt -o land.tif
  massif render --preset fjords -o fjords.png
  massif generate --help`,
  );
for (const addCommand of [addGenerate, addConvert, addTrace, addRender, addInfo, addTiles, addView])
  addCommand(program);

// A reader such as `head` may close either pipe early, and the files must still be written.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  report(`massif: standard output: ${describeError(error)}`);
  process.exit(1);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    report(`massif: ${describeError(error)}`);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
