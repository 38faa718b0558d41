// Whole processes, start-up included. It needs GDAL's programs.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { peakMemory, peakMemoryEnding } from './peak-memory.ts';
import { type Row, report } from './report.ts';
import { race, versus } from './timing.ts';

const MAIN = resolve('dist/lib/cli/main.js');
const scratch = mkdtempSync(join(tmpdir(), 'massif-bench-'));
const at = (name: string): string => join(scratch, name);
// Left to itself, gdalinfo would save its result and read that the next time.
const options = { cwd: scratch, stdio: 'ignore', env: { ...process.env, GDAL_PAM_ENABLED: 'NO' } } as const;
const run = (program: string, line: string): unknown => execFileSync(program, line.split(' '), options);
const massif = (line: string): unknown => execFileSync(process.execPath, [MAIN, ...line.split(' ')], options);

function ratio(measure: string, ours: number, baseline: number, most: number): Row {
  return { measure, value: ours / baseline, unit: '×', most, detail: versus(ours, baseline) };
}

async function geoTiff(): Promise<Row[]> {
  massif('generate --size 4097 --width 4000 -o plain.tif');
  run('gdal_translate', '-a_srs EPSG:32632 -co COMPRESS=LZW plain.tif lzw.tif');
  const time = await race(7, { ours: () => massif('info lzw.tif'), gdal: () => run('gdalinfo', '-mm lzw.tif') });
  const memory = peakMemory(MAIN, 'info', at('lzw.tif')) / 1e6;
  return [
    ratio('a 4000² float LZW GeoTIFF: `info` over `gdalinfo -mm`', time.ours, time.gdal, 4),
    {
      measure: 'its peak memory, against 3 times the heights’ bytes and 100 MB',
      value: memory,
      unit: ' MB',
      most: 3 * 64 + 100,
    },
  ];
}

async function model(): Promise<Row[]> {
  const to = (format: string) => () => massif(`generate --preset alps --size 2049 -o alps.${format}`);
  const time = await race(7, { glb: to('glb'), r32: to('r32') });
  return [ratio('`alps` 2049: time to GLB over time to `.r32`', time.glb, time.r32, 2.5)];
}

async function padding(): Promise<Row[]> {
  writeFileSync(at('spaces.zip'), zipSync({ 'spaces.asc': new Uint8Array(300e6).fill(32) }, { level: 1 }));
  const words = [MAIN, 'info', at('spaces.zip')];
  const time = await race(3, { refusal: () => spawnSync(process.execPath, words), start: () => massif('--version') });
  return [
    ratio('refusing a zip of 300 MB of spaces: time over starting up', time.refusal, time.start, 10),
    { measure: 'its peak memory', value: peakMemoryEnding(1, words) / 1e6, unit: ' MB', most: 1000 },
  ];
}

async function points(): Promise<Row[]> {
  for (const side of [1000, 2000]) {
    // A step that shares no factor with the count visits every point once, out of order.
    const lines = Array.from({ length: side * side }, (_, n) => {
      const i = (n * 7919) % (side * side);
      return `${500_000.5 + (i % side)} ${5_200_000.5 + Math.floor(i / side)} ${(1000 + i / 8000).toFixed(2)}`;
    });
    writeFileSync(at(`${side}.xyz`), lines.join('\n'));
  }
  const time = await race(3, { small: () => massif('info 1000.xyz'), large: () => massif('info 2000.xyz') });
  const [small, large] = [1000, 2000].map((side) => peakMemory(MAIN, 'info', at(`${side}.xyz`)) / 1e6);
  return [
    ratio('an XYZ list: time for 4 million points over 1 million', time.large, time.small, 4.4),
    {
      measure: 'the same for peak memory',
      value: large / small,
      unit: '×',
      most: 4.4,
      detail: `${large.toFixed(0)} MB against ${small.toFixed(0)} MB`,
    },
  ];
}

try {
  report([...(await geoTiff()), ...(await model()), ...(await padding()), ...(await points())]);
} finally {
  rmSync(scratch, { recursive: true });
}
