import { describe, expect, test, vi } from 'vitest';
import { EVERY_TOOL, stroke } from '../../bench/drawings.ts';
import { everyNth, gap } from '../../bench/measures.ts';
import { MODELS, SOURCE_STAGES } from '../../src/recipe/models.ts';
import { PARAMETERS } from '../../src/recipe/parameters.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { buildTerrain, erodeWholeMap } from '../../src/terrain/pipeline.ts';
import { crop } from '../../src/terrain/raster/grid.ts';
import { identityParameters } from '../../src/terrain/sources/file/starting-recipe.ts';
import { Stage, StageCache } from '../../src/terrain/stages/stage.ts';
import { inOneStep, runToEnd } from '../../src/terrain/stages/work.ts';
import { FILES } from '../pinned-cases.ts';
import { expectEditsToMatchFreshBuilds } from './edits.ts';
import { sameBytes } from './helpers.ts';

const MOUNTAIN = stroke('mountain', 0.1, 0.8, [0.5, 0.6]);
const PIT = stroke('lower', 0.05, 0.5, [0.45, 0.55]);

describe('a stage', () => {
  function spiedStage() {
    const compute = vi.fn((parameters, input) => inOneStep(() => ({ parameters, input })));
    const [stage, cache] = [new Stage({ reads: ['seed', 'strokes'] }, compute), new StageCache()];
    const start = (options, input, kept = cache) => stage.run(kept, resolveRecipe(options), input);
    return { compute, start, run: (...given) => runToEnd(start(...given)) };
  }

  test('is given the parameters that it reads, and no others', () => {
    expect(spiedStage().run({ seed: 3, relief: 900 }).parameters).toEqual({ seed: 3, strokes: [] });
  });

  test('keeps its result while its parameters are equal and its inputs are the same', () => {
    const [{ run }, input] = [spiedStage(), {}];
    const first = run({ strokes: [MOUNTAIN] }, input);
    expect(run({ strokes: [structuredClone(MOUNTAIN)], relief: 900 }, input)).toBe(first);
  });

  test.each([
    ['a parameter', (run, input) => run({ seed: 3, strokes: [MOUNTAIN] }, input)],
    ['one point of a stroke', (run, input) => run({ strokes: [{ ...MOUNTAIN, points: [[0.5, 0.61]] }] }, input)],
    ['an input', (run) => run({ strokes: [MOUNTAIN] }, {})],
    ['the cache', (run, input) => run({ strokes: [MOUNTAIN] }, input, new StageCache())],
  ])('runs again when %s changes', (_, runChanged) => {
    const [{ run, compute }, input] = [spiedStage(), {}];
    run({ strokes: [MOUNTAIN] }, input);
    runChanged(run, input);
    expect(compute).toHaveBeenCalledTimes(2);
  });

  test('keeps nothing of work that was given up', () => {
    const { run, start, compute } = spiedStage();
    start({ seed: 3 }).next();
    expect(run({ seed: 3 }).parameters.seed).toBe(3);
    expect(compute).toHaveBeenCalledTimes(2);
  });
});

test('the table’s stages read only parameters that affect the heights', () => {
  const tables = [...Object.values(SOURCE_STAGES), ...Object.values(MODELS).map(({ stages }) => stages)];
  const read = tables.flatMap(Object.values).flatMap(({ reads }) => reads);
  expect(new Set(read.map((name) => PARAMETERS[name].affects))).toEqual(new Set(['heights']));
});

// An edit for each stage, from the last to the first. test/large/pipeline.test.ts edits every parameter.
const EDITS = {
  none: [{ strokes: [PIT] }, { strokes: [PIT, MOUNTAIN] }, { terraces: 0.5 }, { relief: 900 }, { seed: 9 }],
  uplift: [{ strokes: [PIT] }, { hardness: 0.9 }],
  rivers: [{ rivers: 0.9 }, { extent: 9000 }, { sediment: 0.1 }, { hardness: 0.9 }, { strokes: [PIT, MOUNTAIN] }],
};
const withModel = (model) => (model === 'none' ? { erosion: 0 } : { erosion: 0.8, erosionModel: model });

describe.each(Object.keys(MODELS))('under the model %s', (model) => {
  const file = FILES.inland();
  const sources = [
    ['generated land', { preset: 'alps', size: 129, ...withModel(model) }, undefined],
    ['a file', { ...identityParameters(file), scale: 'fit', crop: 0.4, detail: 1, ...withModel(model) }, file],
  ];

  test.each(sources)('edits to %s give what a fresh build gives', (_, start, land) => {
    expectEditsToMatchFreshBuilds(start, [...EDITS[model], ...(land ? [{ crop: 0.45 }] : [])], land);
  });
});

test.each([
  ['generated land', { preset: 'alps', size: 257 }, undefined],
  ['a file', { scale: 'native', crop: 0.5, erosion: 0.8, erosionModel: 'rivers' }, FILES.inland()],
])('on %s, extent and earthworks rerun no stage, and rivers only the last', (_, start, file) => {
  const cache = new StageCache();
  const stepsFor = (options) => [...buildTerrain(resolveRecipe({ ...start, ...options }), { file, cache })].length;
  const sketch = EVERY_TOOL.slice(2, 4);
  const edits = [{}, { extent: 9000 }, { rivers: 0.9 }, { rivers: 0, strokes: sketch }, { strokes: [...sketch, PIT] }];
  const [first, extent, rivers, sketched, earthwork] = edits.map(stepsFor);
  expect(Math.min(first, sketched)).toBeGreaterThan(5);
  expect([extent, rivers, earthwork]).toEqual([0, 1, 0]);
});

test('detail keeps the eroded samples and adds to them, and its windows agree where they overlap', () => {
  const recipe = resolveRecipe({ preset: 'alps', size: 129, fineDetail: 'noise' });
  const eroded = runToEnd(erodeWholeMap(recipe));
  const windowAt = (x, y, side) => ({ cells: 1024, x, y, width: side, height: side });
  const build = (region, options) => runToEnd(buildTerrain({ ...recipe, ...options }, { region, eroded })).heights;
  const [large, small] = [windowAt(256, 512, 257), windowAt(301, 600, 40)].map((region) => build(region));
  expect(sameBytes(small.values, crop(large, small).values)).toBe(true);
  const coarse = crop(eroded.terrain.heights, { cells: 128, x: 32, y: 64, width: 33, height: 33 });
  expect(sameBytes(everyNth({ ...large, heights: large.values }, 8), coarse.values)).toBe(true);
  expect(gap(large.values, build(windowAt(256, 512, 257), { seed: 9 }).values)).toBeGreaterThan(0.1);
});
