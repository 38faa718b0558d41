// Drawn water and earthworks on land that has no flow to route: the water is filled in first, and keeps its surface.

import type { Stroke } from '../../../recipe/strokes/stroke.ts';
import { gridOf } from '../../raster/grid.ts';
import type { Terrain } from '../../terrain.ts';
import type { Geotransform } from '../geometry/geotransform.ts';
import type { DrawnWaters, UnerodedSketch } from '../sketch/uneroded-sketch.ts';
import type { EarthworkMap } from './earthwork-map.ts';
import { applyEarthworks } from './tools.ts';

type Draw = (transform: Geotransform, heights: Float32Array) => DrawnWaters | undefined;

/** Where the ground under some water has moved since `before`, the water's surface stays as it was. */
function keepSurface({ water, river }: DrawnWaters, before: Float32Array, heights: Float32Array): void {
  for (let i = 0; i < water.length; i++) {
    if (water[i] === 0 || heights[i] === before[i]) continue;
    water[i] = Math.max(0, before[i] + water[i] - heights[i]);
    if (water[i] === 0) river[i] = 0;
  }
}

/** Draws on a whole map, in place. `repeat` does the same on any other samples of that land, to the same levels. */
export function drawOnWholeMap(
  map: EarthworkMap,
  strokes: readonly Stroke[],
  sketch: UnerodedSketch | undefined,
): { waters: DrawnWaters | undefined; repeat: Draw } {
  const fillWaters = sketch?.hasWater ? sketch.levelWaters(map.transform, map.heights) : undefined;

  function draw<Result>(
    transform: Geotransform,
    heights: Float32Array,
    moveEarth: () => Result,
  ): [DrawnWaters | undefined, Result] {
    const waters = fillWaters?.(transform, heights);
    const before = waters && heights.slice();
    const result = moveEarth();
    if (waters && before) keepSurface(waters, before, heights);
    return [waters, result];
  }

  const [waters, repeatEarthworks] = draw(map.transform, map.heights, () => applyEarthworks(strokes, map));
  return {
    waters,
    repeat: (transform, heights) => draw(transform, heights, () => repeatEarthworks(transform, heights))[0],
  };
}

/** Uneroded land has no flow and no sediment. */
export function withDrawnWater(land: Terrain, waters: DrawnWaters | undefined): Terrain {
  if (!waters) return land;
  const { heights } = land;
  const [water, river] = [gridOf(heights, waters.water), gridOf(heights, waters.river)];
  return { ...land, hydrology: { flow: gridOf(heights), sediment: gridOf(heights), water, river } };
}
