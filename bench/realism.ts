// How much the terrain resembles real elevation data.
import { generate, type RecipeOptions } from '../src/index.ts';
import { coneRatio, correlation, everyNth, gap, mean, type Realism, realismOf } from './measures.ts';
import { type Row, report } from './report.ts';
import { shapeOf, surfaceOf, windowOf } from './shape.js';

const seeds = (count: number): number[] => Array.from({ length: count }, (_, n) => n + 1);
const alps = seeds(10).map((seed) => realismOf(generate({ preset: 'alps', lakes: 0, size: 513, seed })));
const average = (name: keyof Realism): number => mean(alps.map((realism) => realism[name]));
const likeness = seeds(10).map((seed) =>
  correlation(
    generate({ preset: 'alps', size: 257, seed }).heights,
    everyNth(generate({ preset: 'alps', size: 1025, seed }), 4),
  ),
);

/** The least and most of seven real windows: the Pyrenees, Big Tujunga and Yosemite. */
const REAL_SHAPES = {
  fineSkew: ['skew of fine forms: sharp crests over smooth hollows', 0.08, 1.38],
  middleSkew: ['skew of middling forms', 0.24, 1.06],
  coarseSkew: ['skew of coarse forms: low where narrow valleys cut a high mass', -0.32, 0.41],
  meanHeight: ['mean height, as a share of the range', 0.44, 0.62],
  summits: ['summits with 30 m of prominence', 68, 146],
  fineOverMiddle: ['fine forms over middling ones', 0.29, 0.37],
} as const;

function shapeRows(): Row[] {
  const shapes = seeds(10).map((seed) => shapeOf(windowOf(surfaceOf(generate({ preset: 'alps', seed })))));
  return Object.entries(REAL_SHAPES).map(([name, [measure, least, most]]) => ({
    measure,
    value: mean(shapes.map((shape) => shape[name as keyof typeof REAL_SHAPES])),
    least,
    most,
  }));
}

/** How far a step of 0.01 moves the land, from five values along the slider on four seeds each. */
function stepRow(name: keyof RecipeOptions): Row {
  const steps = [0.1, 0.3, 0.5, 0.7, 0.9].flatMap((value) =>
    seeds(4).map((seed) => {
      const [before, after] = [value, value + 0.01].map((at) =>
        generate({ preset: 'alps', size: 513, seed, [name]: at }),
      );
      return (100 * gap(before.heights, after.heights)) / (before.recipe?.relief as number);
    }),
  );
  const detail = `most ${Math.max(...steps).toFixed(2)}%`;
  return {
    measure: `a step of 0.01 in \`${name}\`, over the relief`,
    value: mean(steps),
    unit: '%',
    most: 0.6,
    detail,
  };
}

report([
  ...shapeRows(),
  ...(['roughness', 'erosion', 'hardness', 'talus', 'sediment', 'glaciers'] as const).map(stepRow),
  {
    measure: 'land more than 0.2% of its relief below its spill level',
    value: 100 * average('sunken'),
    unit: '%',
    most: 0.7,
  },
  { measure: 'samples lower than all 8 neighbours', value: 1000 * average('pits'), unit: '‰', most: 6 },
  { measure: 'samples higher than all 8 neighbours', value: 1000 * average('peaks'), unit: '‰', least: 1, most: 8 },
  { measure: 'slopes facing an axis, over those facing a diagonal', value: average('axisBias'), least: 0.9, most: 1.1 },
  { measure: 'size 257 against every fourth sample of 1025, worst seed', value: Math.min(...likeness), least: 0.98 },
  {
    measure: 'diamond-square: Laplacian on the coarse grid, over elsewhere',
    value: coneRatio(seeds(30).map((seed) => generate({ seed, size: 257 }))),
    most: 1.5,
  },
]);
