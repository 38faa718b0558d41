// Drawn water and earthworks on land that has no flow to route: the water is filled in first, and keeps its surface.

import type { Stroke } from '../../../recipe/strokes/stroke.ts';
import { gridOf } from '../../raster/grid.ts';
import type { Terrain } from '../../terrain.ts';
import type { Geotransform } from '../geometry/geotransform.ts';
import type { DrawnWaters, UnerodedSketch } from '../sketch/uneroded-sketch.ts';
import type { EarthworkMap } from './earthwork-map.ts';
import { applyEarthworks, planEarthworks } from './tools.ts';

type Draw = (transform: Geotransform, heights: Float32Array) => DrawnWaters | undefined;

/** Where the ground under some water has moved since `before`, the water's surface stays as it was. */
function keepSurface({ water, river }: DrawnWaters, before: Float32Array, heights: Float32Array): void {
  for (let i = 0; i < water.length; i++) {
    if (water[i] === 0 || heights[i] === before[i]) continue;
    water[i] = Math.max(0, before[i] + water[i] - heights[i]);
    if (water[i] === 0) river[i] = 0;
  }
}

function draw(
  transform: Geotransform,
  heights: Float32Array,
  fillWaters: Draw | undefined,
  moveEarth: () => void,
): DrawnWaters | undefined {
  const waters = fillWaters?.(transform, heights);
  const before = waters && heights.slice();
  moveEarth();
  if (waters && before) keepSurface(waters, before, heights);
  return waters;
}

function levelWaters({ transform, heights }: EarthworkMap, sketch: UnerodedSketch | undefined): Draw | undefined {
  return sketch?.hasWater ? sketch.levelWaters(transform, heights) : undefined;
}

/** Draws on a whole map, in place. */
export function drawOnWholeMap(
  map: EarthworkMap,
  strokes: readonly Stroke[],
  sketch: UnerodedSketch | undefined,
): DrawnWaters | undefined {
  return draw(map.transform, map.heights, levelWaters(map, sketch), () => applyEarthworks(strokes, map));
}

/** Gives a function that draws on any samples of a land, to the levels of the whole `map`, which is used up. */
export function planDrawing(map: EarthworkMap, strokes: readonly Stroke[], sketch: UnerodedSketch | undefined): Draw {
  const fillWaters = levelWaters(map, sketch);
  fillWaters?.(map.transform, map.heights);
  const moveEarth = planEarthworks(strokes, map);
  return (transform, heights) => draw(transform, heights, fillWaters, () => moveEarth(transform, heights));
}

/** Uneroded land has no flow and no sediment. */
export function withDrawnWater(land: Terrain, waters: DrawnWaters | undefined): Terrain {
  if (!waters) return land;
  const { heights } = land;
  const [water, river] = [gridOf(heights, waters.water), gridOf(heights, waters.river)];
  return { ...land, hydrology: { flow: gridOf(heights), sediment: gridOf(heights), water, river } };
}
