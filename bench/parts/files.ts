// Whole processes, start-up included. It needs GDAL's programs.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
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

/** Writes a square of small tiles into a folder and into a zip, and gives their paths as the words of a command. */
function writeTiles(across: number): string {
  const files: Record<string, Uint8Array> = {};
  for (let n = 0; n < across * across; n++) {
    const corner = `xllcorner ${500_000 + 80 * (n % across)}\nyllcorner ${5_200_000 + 80 * Math.floor(n / across)}`;
    files[`${across}/t${n}.asc`] = strToU8(
      `ncols 8\nnrows 8\n${corner}\ncellsize 10\n${`${100 + (n % 50)} `.repeat(64)}`,
    );
    files[`${across}/t${n}.prj`] = strToU8('LOCAL_CS["Site",UNIT["metre",1]]');
  }
  mkdirSync(join(scratch, `${across}`));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(scratch, name), bytes);
  writeFileSync(join(scratch, `${across}.zip`), zipSync(files));
  return Object.keys(files)
    .filter((name) => name.endsWith('.asc'))
    .join(' ');
}

massif('generate --size 4097 --width 4000 -o plain.tif');
gdal('gdal_translate', '-a_srs EPSG:32632 -co COMPRESS=LZW plain.tif lzw.tif');
const tiff = await race(5, { ours: () => massif('info lzw.tif'), gdal: () => gdal('gdalinfo', '-mm lzw.tif') });

const mesh = await race(5, {
  glb: () => massif('generate --preset alps --size 2049 -o alps.glb'),
  r32: () => massif('generate --preset alps --size 2049 -o alps.r32'),
});

for (const side of [1000, 2000]) writeShuffledPoints(side);
const points = await race(2, { small: () => massif('info 1000.xyz'), large: () => massif('info 2000.xyz') });
const [smallPeak, largePeak] = [peaks['info 1000.xyz'], peaks['info 2000.xyz']];

writeFileSync(join(scratch, 'spaces.zip'), zipSync({ 'spaces.asc': new Uint8Array(300e6).fill(32) }, { level: 1 }));
const spaces = await race(5, { start: () => massif('--version'), refusal: () => massif('info spaces.zip', 1) });

const contoursAt = (size: number): void =>
  massif(`generate --roughness 1 --size ${size} --contour-interval 200 -o rough.svg`);
const contours = await race(3, { small: () => contoursAt(513), large: () => contoursAt(1025) });

const [fewTiles, manyTiles] = [writeTiles(40), writeTiles(80)];
const joins = await race(3, {
  few: () => massif(`info ${fewTiles}`),
  many: () => massif(`info ${manyTiles}`),
  fewZipped: () => massif('info 40.zip'),
  manyZipped: () => massif('info 80.zip'),
});

saveFigures('files', {
  contours: timeRatio(contours.large, contours.small),
  joinTime: timeRatio(joins.many, joins.few),
  zipJoinTime: timeRatio(joins.manyZipped, joins.fewZipped),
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
