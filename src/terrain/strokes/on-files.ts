import { hasSketch, type Recipe } from '../../recipe/recipe.ts';
import { drawsSea } from '../../recipe/strokes/stroke.ts';
import type { Proportions } from '../base-level.ts';
import { endsInWater } from '../erosion/on-files.ts';
import { resizeCubic } from '../resample.ts';
import { type Terrain, topOf } from '../terrain.ts';
import { doEarthworks } from './earthworks.ts';
import { Paper } from './paper.ts';
import { sheetOver } from './sheet.ts';
import { hydrologyOf, UnwornSketch, unitsOf } from './unworn.ts';

/** Adds the recipe's sketch to land from a file, in place. Its strokes must be in widths of that land. */
export function sketchOnFile(land: Terrain, recipe: Recipe, proportions: Proportions): UnwornSketch | undefined {
  if (!hasSketch(recipe)) return undefined;
  const { heights } = land;
  const paper = new Paper(recipe, topOf(land));
  const { width, height } = paper.lattice;
  const sea = drawsSea(recipe) || (proportions.shore === 0 && endsInWater(heights, proportions));
  const coarse = resizeCubic(heights, width, height);
  const sketch = new UnwornSketch(paper, recipe.strokes, coarse, unitsOf(proportions, recipe), sea);
  const change = resizeCubic({ width, height, values: sketch.change }, heights.width, heights.height);
  for (let i = 0; i < change.length; i++) heights.values[i] += change[i];
  return sketch;
}

/** Uneroded land from a file with its drawn waters and its earthworks. Its heights are changed in place. */
export function finishOnFile(land: Terrain, recipe: Recipe, sketch: UnwornSketch | undefined): Terrain {
  const { heights, spacingX } = land;
  const sheet = sheetOver(heights, topOf(land));
  const waters = sketch?.hasWater ? sketch.watersFrom(sheet, heights.values)(sheet, heights.values) : undefined;
  const before = waters && heights.values.slice();
  doEarthworks(recipe.strokes, { sheet, heights: heights.values, extent: spacingX * (heights.width - 1) });
  return waters && before ? { ...land, hydrology: hydrologyOf(heights, before, waters) } : land;
}
