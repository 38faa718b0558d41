// Today's built library and command line, raced against the earlier release's.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, type RecipeOptions } from 'massif';
import { encode } from 'massif/formats';
import { fiftyStrokes } from '../drawings.ts';
import { saveFigures } from '../figures.ts';
import { makeScratchFolder, runMassif } from '../processes.ts';
import { importReleased, releasedRecipe, releaseFolder } from '../release.ts';
import type { Figure } from '../report.ts';
import { race, raceWarm, timeRatio } from '../timing.ts';

const released = await importReleased<{ generate: typeof generate }>('index.js');

async function raceGenerate(rounds: number, options: RecipeOptions): Promise<Figure> {
  const recipe = await releasedRecipe(options);
  const time = await raceWarm(rounds, { today: () => generate(recipe), released: () => released.generate(recipe) });
  return timeRatio(time.today, time.released);
}

const scratch = makeScratchFolder();
const { recipe: _, ...land } = released.generate({ size: 513 });
writeFileSync(join(scratch, 'land.tif'), await encode(land, 'tif'));

async function raceConvert(model: string): Promise<Figure> {
  const line = `convert land.tif --erosion 0.6 --erosion-model ${model} -o eroded.r32`;
  const time = await race(5, {
    today: () => runMassif(line, scratch),
    released: () => runMassif(line, scratch, { root: releaseFolder() }),
  });
  return timeRatio(time.today, time.released);
}

saveFigures('release', {
  importedRivers: await raceConvert('rivers'),
  importedUplift: await raceConvert('uplift'),
  diamondSquare: await raceGenerate(21, { size: 4097 }),
  alps: await raceGenerate(21, { preset: 'alps' }),
  uplift: await raceGenerate(7, { size: 1025, erosion: 0.6, erosionModel: 'uplift' }),
  fiftyStrokes: await raceGenerate(5, { preset: 'alps', strokes: fiftyStrokes() }),
});
