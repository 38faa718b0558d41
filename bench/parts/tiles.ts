// Whole `massif tiles` processes, start-up included.
import { saveFigures } from '../figures.ts';
import { makeScratchFolder, runMassif } from '../processes.ts';
import type { Figure } from '../report.ts';
import { TILE_JOBS } from '../rows.ts';
import { race, speedRatio } from '../timing.ts';

const scratch = makeScratchFolder();
let runs = 0;
const writeTiles = (flags: string): number => runMassif(`tiles ${flags} -o ${runs++}`, scratch);
const peakMemory = (flags: string): Figure => ({ value: writeTiles(flags) });

const time = await race(2, {
  one: () => writeTiles('--size 16385 --shard 1/2 --threads 1'),
  two: () => writeTiles('--size 16385 --shard 1/2 --threads 2'),
});

saveFigures('tiles', {
  twoThreads: speedRatio(time.two, time.one),
  wholeWorld: peakMemory(TILE_JOBS.wholeWorld),
  fourThreads: peakMemory(TILE_JOBS.fourThreads),
  largeTiles: peakMemory(TILE_JOBS.largeTiles),
  largestTiles: peakMemory(TILE_JOBS.largestTiles),
  plasma: peakMemory(TILE_JOBS.plasma),
  blurred: peakMemory(TILE_JOBS.blurred),
});
