// How much the terrain resembles real elevation data.
import { generate, type RecipeOptions } from 'massif';
import { saveFigures } from '../figures.ts';
import { coneRatio, correlation, everyNth, gap, mean, realismOf } from '../measures.ts';
import type { Figure } from '../report.ts';
import { shapeOf, surfaceOf, windowOf } from '../shape.js';

const seeds = (count: number): number[] => Array.from({ length: count }, (_, n) => n + 1);

const maps = seeds(10).map((seed) => {
  const large = generate({ preset: 'alps', size: 1025, seed });
  return {
    ...shapeOf(windowOf(surfaceOf(large))),
    ...realismOf(generate({ preset: 'alps', lakes: 0, size: 513, seed })),
    likeness: correlation(generate({ preset: 'alps', size: 257, seed }).heights, everyNth(large, 4)),
  };
});

function average(name: keyof (typeof maps)[number], scale = 1): Figure {
  return { value: scale * mean(maps.map((measures) => measures[name])) };
}

/** How far a step of 0.01 moves the land, from five values along the slider, each on a seed of its own. */
function measureStep(name: keyof RecipeOptions): Figure {
  const steps = [0.1, 0.3, 0.5, 0.7, 0.9].flatMap((value) =>
    seeds(4).map((seed) => {
      const [before, after] = [value, value + 0.01].map((at) =>
        generate({ preset: 'alps', size: 513, seed, [name]: at }),
      );
      return (100 * gap(before.heights, after.heights)) / (before.recipe?.relief as number);
    }),
  );
  return { value: mean(steps), detail: `most ${Math.max(...steps).toPrecision(2)}%` };
}

saveFigures('realism', {
  fineSkew: average('fineSkew'),
  middleSkew: average('middleSkew'),
  coarseSkew: average('coarseSkew'),
  meanHeight: average('meanHeight'),
  summits: average('summits'),
  fineOverMiddle: average('fineOverMiddle'),
  roughnessStep: measureStep('roughness'),
  erosionStep: measureStep('erosion'),
  hardnessStep: measureStep('hardness'),
  talusStep: measureStep('talus'),
  sedimentStep: measureStep('sediment'),
  glaciersStep: measureStep('glaciers'),
  sunken: average('sunken', 100),
  pits: average('pits', 1000),
  peaks: average('peaks', 1000),
  axisBias: average('axisBias'),
  likeness: { value: Math.min(...maps.map(({ likeness }) => likeness)) },
  cones: { value: coneRatio(seeds(30).map((seed) => generate({ seed, size: 257 }))) },
});
