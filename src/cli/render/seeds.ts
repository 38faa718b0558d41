import { InvalidArgumentError } from 'commander';
import { PARAMETERS } from '../../recipe/parameters.ts';
import { describeWrongValue, type Recipe } from '../../recipe/recipe.ts';

export type Seed = Recipe['seed'];

/** Stands for the seed in an output's name. */
export const SEED_MARK = '{seed}';
const MOST_SEEDS = 10_000;
/** In letters of up to four bytes, which leaves room for the rest within a name's 255. */
const LONGEST_IN_NAME = 48;

function readSeed(text: string): Seed {
  const seed = PARAMETERS.seed.read(text);
  if (seed === undefined) throw new InvalidArgumentError(describeWrongValue('A seed', text, PARAMETERS.seed));
  return seed;
}

/** Reads a list such as `1-10,42,misty`. */
export function readSeeds(list: string): Seed[] {
  const seeds: Seed[] = [];
  for (const item of list.split(',')) {
    const range = /^\s*(\d+)\s*-\s*(\d+)\s*$/.exec(item)?.slice(1).map(readSeed) as [number, number] | undefined;
    const count = range ? range[1] - range[0] + 1 : 1;
    if (count < 1) throw new InvalidArgumentError(`The range ${item} must start at its lower seed.`);
    if (seeds.length + count > MOST_SEEDS) throw new InvalidArgumentError(`It may list ${MOST_SEEDS} seeds at most.`);
    for (let n = 0; n < count; n++) seeds.push(range ? range[0] + n : readSeed(item));
  }
  return seeds;
}

/** Of a text seed, only what every system allows in a name is kept, so that it cannot lead to another folder. */
export function withSeed(output: string, seed: Seed): string {
  const letters = [...String(seed).replace(/[^\p{L}\p{M}\p{N}-]/gu, '_')];
  return output.split(SEED_MARK).join(letters.slice(0, LONGEST_IN_NAME).join(''));
}
