import { isOpenSea, type RecipePart } from '../../../recipe/recipe.ts';
import { drawsSea } from '../../../recipe/strokes/stroke.ts';
import type { BaseLevel } from '../../base-level.ts';
import { hasSea } from '../../proportions.ts';
import { APRON, crop, gridOf } from '../../raster/grid.ts';
import { rescale } from '../../raster/scaling.ts';
import { OPEN_SEA, openSeaBed } from '../../strokes/sketch/open-sea.ts';
import { SketchRaster } from '../../strokes/sketch/sketch-raster.ts';
import { sketchUnitsOf, UnerodedSketch } from '../../strokes/sketch/uneroded-sketch.ts';

type SketchParameters = RecipePart<'seed' | 'generator' | 'wrap' | 'scale' | 'sea' | 'relief' | 'strokes'>;

export interface SketchedBaseLevel {
  readonly base: BaseLevel;
  readonly sketch: UnerodedSketch;
}

/** Open sea has no land to take a scale from, so it gets a level bed and leaves the whole relief to what is drawn. */
function asOpenSea(base: BaseLevel, relief: number): BaseLevel {
  const { zero, gain } = base.scaling;
  const values = base.grid.values.map(
    (value) => zero + (openSeaBed(((zero - value) * gain) / relief) * relief) / OPEN_SEA.summit / gain,
  );
  return { ...base, grid: gridOf(base.grid, values), summit: relief };
}

/** Adds a sketch to the base level, from which every finer level inherits it. */
export function sketchBaseLevel(unsketched: BaseLevel, recipe: SketchParameters): SketchedBaseLevel {
  const base = isOpenSea(recipe) ? asOpenSea(unsketched, recipe.relief) : unsketched;
  const { grid, scaling } = base;
  const raster = new SketchRaster(recipe);
  const heights = rescale(crop(grid, raster.lattice.region), scaling).values;
  const sea = drawsSea(recipe) || hasSea(base);
  const sketch = new UnerodedSketch(raster, recipe.strokes, heights, sketchUnitsOf(base, recipe), sea);
  const change = raster.lattice.toGrid(sketch.change, APRON);
  const values = crop(change, grid).values.map((height, i) => grid.values[i] + height / scaling.gain);
  return { base: { ...base, grid: gridOf(grid, values) }, sketch };
}
