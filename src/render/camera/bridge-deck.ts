import { MathUtils } from 'three';
import type { Bridge } from '../../scenery/road-plans.ts';

/** The level of the highest deck over a place, in metres east and north of the map's south-west corner, or −Infinity. */
export function deckLevelAt(bridges: readonly Bridge[], east: number, north: number): number {
  let highest = -Infinity;
  for (const { points, width } of bridges) {
    for (let n = 1; n < points.length; n++) {
      const [[x, y, level], [toX, toY, toLevel]] = [points[n - 1], points[n]];
      const [runX, runY] = [toX - x, toY - y];
      const along = MathUtils.clamp(((east - x) * runX + (north - y) * runY) / (runX * runX + runY * runY || 1), 0, 1);
      if (Math.hypot(east - x - along * runX, north - y - along * runY) <= width / 2)
        highest = Math.max(highest, MathUtils.lerp(level, toLevel, along));
    }
  }
  return highest;
}
