import { hasSketch, isOpenSea, type Recipe, wraps } from '../../recipe/recipe.ts';
import { drawsSea } from '../../recipe/strokes/stroke.ts';
import { type BaseLevel, hasSea } from '../base-level.ts';
import { rescale } from '../fit.ts';
import { APRON, BASE_CELLS, crop, type Grid, gridOf, wholeMap } from '../grid.ts';
import { shapeProfile } from '../landforms/profile.ts';
import type { Terrain } from '../terrain.ts';
import { doEarthworks } from './earthworks.ts';
import { OPEN_SEA, openSeaBed } from './open-sea.ts';
import { Paper } from './paper.ts';
import { sheetOf } from './sheet.ts';
import { hydrologyOf, UnwornSketch, unitsOf } from './unworn.ts';

/** An uneroded map's base level with the sketch on it, and what the strokes then do to any finished region. */
export interface DrawnBase {
  readonly base: BaseLevel;
  finish(heights: Grid): Pick<Terrain, 'heights' | 'hydrology'>;
}

/** Open sea has no land to take a scale from, so it gets a level bed and leaves the whole relief to what is drawn. */
function asOpenSea(base: BaseLevel, { relief }: Recipe): BaseLevel {
  const { zero, gain } = base.scaling;
  const values = base.grid.values.map(
    (value) => zero + (openSeaBed(((zero - value) * gain) / relief) * relief) / OPEN_SEA.summit / gain,
  );
  return { ...base, grid: gridOf(base.grid, values), summit: relief };
}

function sketched(plain: BaseLevel, recipe: Recipe): [BaseLevel, UnwornSketch] {
  const base = isOpenSea(recipe) ? asOpenSea(plain, recipe) : plain;
  const paper = new Paper(recipe);
  const heights = rescale(crop(base.grid, paper.lattice.region), base.scaling).values;
  const sketch = new UnwornSketch(
    paper,
    recipe.strokes,
    heights,
    unitsOf(base, recipe),
    drawsSea(recipe) || hasSea(base),
  );
  const change = paper.lattice.toGrid(sketch.change, APRON);
  const { grid, scaling } = base;
  const values = crop(change, grid).values.map((height, i) => grid.values[i] + height / scaling.gain);
  return [{ ...base, grid: gridOf(grid, values) }, sketch];
}

/** Every tile of a world asks for the same one. */
const DRAWN = new WeakMap<BaseLevel, DrawnBase>();

export function drawnOn(plain: BaseLevel, recipe: Recipe): DrawnBase {
  if (recipe.strokes.length === 0) return { base: plain, finish: (heights) => ({ heights }) };
  const known = DRAWN.get(plain);
  if (known) return known;
  const [base, sketch] = hasSketch(recipe) ? sketched(plain, recipe) : [plain];
  const whole = sheetOf(wholeMap(BASE_CELLS), wraps(recipe));
  const shaped = rescale(crop(base.grid, whole.region), base.scaling).values;
  shapeProfile(shaped, recipe, base.shore, base.summit);
  const pour = sketch?.hasWater ? sketch.watersFrom(whole, shaped) : undefined;
  pour?.(whole, shaped);
  const redoEarthworks = doEarthworks(recipe.strokes, { sheet: whole, heights: shaped, extent: base.extent });

  function finish(heights: Grid): Pick<Terrain, 'heights' | 'hydrology'> {
    const sheet = sheetOf(heights, whole.wrap);
    const waters = pour?.(sheet, heights.values);
    const before = waters && heights.values.slice();
    redoEarthworks(sheet, heights.values);
    return { heights, ...(waters && before && { hydrology: hydrologyOf(heights, before, waters) }) };
  }
  DRAWN.set(plain, { base, finish });
  return { base, finish };
}
