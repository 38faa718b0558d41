// Whole processes, start-up included. It needs GDAL's programs.
import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { saveFigures } from '../figures.ts';
import { makeScratchFolder, runMassif } from '../processes.ts';
import { race, timeRatio } from '../timing.ts';

const scratch = makeScratchFolder();
/** The peak memory of each command's latest run, in megabytes. */
const peaks: Record<string, number> = {};

function massif(line: string, status = 0): void {
  peaks[line] = runMassif(line, scratch, { status });
}

function gdal(program: string, line: string): void {
  // Left to itself, gdalinfo would save its result and read that the next time.
  const env = { ...process.env, GDAL_PAM_ENABLED: 'NO' };
  execFileSync(program, line.split(' '), { cwd: scratch, stdio: 'ignore', env });
}

function writeShuffledPoints(side: number): void {
  for (let row = 0; row < side; row++) {
    const lines = Array.from({ length: side }, (_, column) => {
      // A step that shares no factor with the count visits every point once, out of order.
      const i = ((row * side + column) * 7919) % (side * side);
      return `${500_000.5 + (i % side)} ${5_200_000.5 + Math.floor(i / side)} ${(1000 + i / 8000).toFixed(2)}\n`;
    });
    appendFileSync(join(scratch, `${side}.xyz`), lines.join(''));
  }
}

massif('generate --size 4097 --width 4000 -o plain.tif');
gdal('gdal_translate', '-a_srs EPSG:32632 -co COMPRESS=LZW plain.tif lzw.tif');
const tiff = await race(5, { ours: () => massif('info lzw.tif'), gdal: () => gdal('gdalinfo', '-mm lzw.tif') });

const mesh = await race(2, {
  glb: () => massif('generate --preset alps --size 2049 -o alps.glb'),
  r32: () => massif('generate --preset alps --size 2049 -o alps.r32'),
});

for (const side of [1000, 2000]) writeShuffledPoints(side);
const points = await race(2, { small: () => massif('info 1000.xyz'), large: () => massif('info 2000.xyz') });
const [smallPeak, largePeak] = [peaks['info 1000.xyz'], peaks['info 2000.xyz']];

writeFileSync(join(scratch, 'spaces.zip'), zipSync({ 'spaces.asc': new Uint8Array(300e6).fill(32) }, { level: 1 }));
const spaces = await race(5, { start: () => massif('--version'), refusal: () => massif('info spaces.zip', 1) });

saveFigures('files', {
  tiffTime: timeRatio(tiff.ours, tiff.gdal),
  tiffMemory: { value: peaks['info lzw.tif'] },
  mesh: timeRatio(mesh.glb, mesh.r32),
  spacesTime: timeRatio(spaces.refusal, spaces.start),
  spacesMemory: { value: peaks['info spaces.zip'] },
  pointsTime: timeRatio(points.large, points.small),
  pointsMemory: {
    value: largePeak / smallPeak,
    detail: `${largePeak.toFixed(0)} MB against ${smallPeak.toFixed(0)} MB`,
  },
});
