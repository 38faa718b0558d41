// How much the terrain resembles real elevation data.
import { generate } from '../src/index.ts';
import { coneRatio, correlation, everyNth, mean, type Realism, realismOf } from './measures.ts';
import { report } from './report.ts';

const seeds = (count: number): number[] => Array.from({ length: count }, (_, n) => n + 1);
const alps = seeds(10).map((seed) => realismOf(generate({ preset: 'alps', lakes: 0, size: 513, seed })));
const average = (name: keyof Realism): number => mean(alps.map((realism) => realism[name]));
const likeness = seeds(10).map((seed) =>
  correlation(
    generate({ preset: 'alps', size: 257, seed }).heights,
    everyNth(generate({ preset: 'alps', size: 1025, seed }), 4),
  ),
);

report([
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
