// What the costliest legal recipes take, as whole processes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RecipeOptions } from 'massif';
import { MAX_POINTS } from '../../src/recipe/strokes/stroke.ts';
import { costlyRecipe, mutated, randomTraits, seededRandom, type Traits } from '../costly-recipes.ts';
import { saveFigures } from '../figures.ts';
import { makeScratchFolder, runMassif } from '../processes.ts';
import { race, timeRatio } from '../timing.ts';

const SEARCH = { seed: Number(process.env.SEARCH_SEED ?? 1), starts: 20, steps: 20 };
/** A drawing is cut down until its strokes cover the map about so many times, which keeps each run to seconds. */
const MOST_COVERAGE = 400;
/** The map widths from one point of each path to the next. */
const STEP_LENGTH: Record<Traits['path'], number> = {
  zigzag: 7,
  offMap: 6,
  scribble: 0.5,
  cluster: 0.001,
  circles: 0.15,
};
/** The worst that earlier searches found: terraces so level that nearly every sample is a pit. */
const KNOWN_WORST: Traits = {
  tool: 'raise',
  path: 'cluster',
  strokes: 5000,
  radius: 0.004,
  wrap: true,
  model: 'rivers',
  settings: 1,
};

/** The same, with its whole map then flattened: every sample is a pit. */
function levelGround(): RecipeOptions {
  const { strokes = [], ...recipe } = costlyRecipe(KNOWN_WORST);
  const flatten = { tool: 'flatten', radius: 1, strength: 1, height: 500, points: [[0.5, 0.5]] } as const;
  const settings = { roughness: 0, island: 1, peaks: 1, strata: 32, glaciers: 1, scale: 'extent' } as const;
  return { ...recipe, ...settings, strokes: [...strokes.slice(1), flatten] };
}

const scratch = makeScratchFolder();

/** Gives a function that builds the recipe, and gives its peak memory. */
function builder(name: string, recipe: RecipeOptions): () => number {
  writeFileSync(join(scratch, `${name}.json`), JSON.stringify(recipe));
  return () => runMassif(`generate --from ${name}.json -o land.r32`, scratch);
}

function peakOf(traits: Traits): { traits: Traits; peak: number } {
  const breadth = Math.min(1, 2 * traits.radius + 0.03);
  const coverage = MAX_POINTS * breadth * (STEP_LENGTH[traits.path] + breadth);
  const peak = builder('costly', costlyRecipe(traits, Math.min(1, MOST_COVERAGE / coverage)))();
  console.error(`${peak.toFixed(0)} MB for ${Object.values(traits).join(' ')}`);
  return { traits, peak };
}

// Random starts, and then hill climbing from the worst.
const random = seededRandom(SEARCH.seed);
let worst = peakOf(KNOWN_WORST);
for (let n = 0; n < SEARCH.starts + SEARCH.steps; n++) {
  const tried = peakOf(n < SEARCH.starts ? randomTraits(random) : mutated(worst.traits, random));
  if (tried.peak > worst.peak) worst = tried;
}

const roads: Traits = {
  tool: 'road',
  path: 'zigzag',
  strokes: 1,
  radius: 0.0001,
  wrap: true,
  model: 'none',
  settings: 0,
};
const mixed: Traits = { ...roads, tool: 'mixed', path: 'scribble', strokes: 5000, radius: 0.05, wrap: false };
const outside = costlyRecipe({ ...mixed, path: 'offMap' });
const times = await race(3, {
  shortRoad: builder('short', costlyRecipe(roads, 0.002)),
  longRoad: builder('long', costlyRecipe(roads, 0.008)),
  few: builder('few', costlyRecipe(mixed, 0.01)),
  many: builder('many', costlyRecipe(mixed, 0.04)),
  outside: builder('outside', outside),
  dabs: builder('dabs', {
    ...outside,
    strokes: outside.strokes?.map((stroke) => ({ ...stroke, points: stroke.points.map(() => [4, 4]) })),
  }),
});

saveFigures('recipes', {
  zigzagMemory: {
    value: runMassif(
      `generate --from ${readFileSync('test/fixtures/field-cases/zigzag-road.link', 'utf8')} -o land.r32`,
      scratch,
    ),
  },
  worstMemory: { value: Math.max(worst.peak, builder('level', levelGround())()) },
  roadTime: timeRatio(times.longRoad, times.shortRoad),
  strokesTime: timeRatio(times.many, times.few),
  outsideTime: timeRatio(times.outside, times.dabs),
});
