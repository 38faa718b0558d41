import type { Recipe } from '../recipe/recipe.ts';
import { type Scenery, terrainScenery } from '../scenery/scenery.ts';
import type { BaseLevel } from '../terrain/base-level.ts';
import { buildBaseLevel } from '../terrain/base-level.ts';
import { buildTerrain } from '../terrain/pipeline.ts';
import {
  BASE_CELLS,
  crop,
  expandRegion,
  type Grid,
  gridOf,
  padGrid,
  type Region,
  wholeMap,
} from '../terrain/raster/grid.ts';
import { rescale } from '../terrain/raster/scaling.ts';
import { StageCache } from '../terrain/stages/stage.ts';
import { runToEnd } from '../terrain/stages/work.ts';
import { spacingOf, type Terrain } from '../terrain/terrain.ts';
import { bareFractal, type FractalStep, planOf } from './plan.ts';
import { type Points, REACH } from './point-arithmetic.ts';

export interface Lesson {
  /** Left out where the step shows the finished land. */
  readonly scenery?: Scenery;
  readonly points?: Points;
}

/** Points are marked on at most this many cells a side, around the middle of the map. */
const MARKED_CELLS = 64;

const cache = new StageCache();

function built(recipe: Recipe): Terrain {
  return runToEnd(buildTerrain(recipe, { previews: false, cache }));
}

/** A region of any level of the bare fractal, in its final units. */
function levelOf(recipe: Recipe, base: BaseLevel, region: Region): Grid {
  // Diamond-square's first level has two cells.
  if (region.cells === 1) return crop(levelOf(recipe, base, wholeMap(2, 2 * REACH)), region);
  if (recipe.generator !== 'simplex' && recipe.generator !== 'ridged')
    return rescale(base.generator.base(region), base.scaling);
  const cells = Math.max(region.cells, BASE_CELLS);
  return padGrid(
    crop(built({ ...recipe, size: (cells + 1) as Recipe['size'] }).heights, wholeMap(region.cells)),
    region,
    false,
  );
}

/**
 * Flat triangles between the points that are set so far, sampled on a level with `cells`. Each later point halves the long
 * side of a triangle, so every step only adds corners to the surface before it.
 */
function facets(level: Grid, { kind }: FractalStep, cells: number): Grid {
  const surface = gridOf(wholeMap(cells));
  const { values, width } = surface;
  const known = cells / level.cells;
  for (let y = 0, i = 0; y <= cells; y += known)
    for (let x = 0; x <= cells; x += known) values[y * width + x] = level.values[i++];
  function halve(x: number, y: number, offset: number): void {
    values[y * width + x] = (values[y * width + x - offset] + values[y * width + x + offset]) / 2;
  }
  for (let half = known; half >= 1; half /= 2) {
    for (let y = half; half < known && y < cells; y += 2 * half)
      for (let x = half; x < cells; x += 2 * half)
        halve(x, y, half * (((x + y) / half) % 4 === 2 ? width + 1 : width - 1));
    for (let y = 0; (half < known || kind === 'diamond') && y <= cells; y += half) {
      const between = (y / half) % 2 === 1;
      for (let x = between ? 0 : half; x <= cells; x += 2 * half) halve(x, y, between ? half * width : half);
    }
  }
  return surface;
}

function fractalLesson(whole: Recipe, step: FractalStep): Lesson {
  const recipe = bareFractal(whole);
  const base = buildBaseLevel(recipe);
  const { cells } = step;
  const side = Math.min(cells, MARKED_CELLS);
  const window = { cells, x: (cells - side) / 2, y: (cells - side) / 2, width: side + 1, height: side + 1 };
  const points = {
    ...step,
    generator: recipe.generator,
    window,
    grid: levelOf(recipe, base, expandRegion(window, REACH)),
  };
  if (step.kind === 'square' && cells === recipe.size - 1)
    return { points, scenery: terrainScenery(built(recipe), recipe) };

  const heights = facets(levelOf(recipe, base, wholeMap(cells)), step, Math.max(cells, BASE_CELLS));
  const scenery = terrainScenery({ heights, ...spacingOf(base.extent, heights.cells) }, recipe);
  // The block, the colours and the camera are those of the whole fractal, so that only the surface changes.
  const [min, max] = [Math.min(scenery.min, base.bottom), Math.max(scenery.max, base.summit)];
  return { points, scenery: { ...scenery, min, max, shore: Math.max(min, base.shore) } };
}

/** What a recipe's `step` shows. Past the last step, that is the finished land. */
export function lessonOf(recipe: Recipe): Lesson {
  const step = recipe.step === 'all' ? undefined : planOf(recipe)[recipe.step];
  if (!step) return {};
  if (step.kind !== 'land') return fractalLesson(recipe, { kind: step.kind, cells: step.cells });
  return { scenery: step.recipe && terrainScenery(built(step.recipe), step.recipe) };
}
