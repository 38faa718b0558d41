import { quote } from '../recipe/recipe.ts';
import { checkShape } from './check-shape.ts';
import type { Heightfield } from './heightfield.ts';
import { clamp } from './math/exact-math.ts';
import { sampleBilinear } from './raster/bilinear.ts';

/**
 * The height of the ground at a point, in metres, interpolated bilinearly between the four samples around it. `east` and
 * `north` are metres from the south-west sample. A point off the map gets the height of the nearest point of its edge.
 * @throws TypeError if it is given no heightfield, and RangeError if `east` or `north` is not a finite number.
 * @example
 * const land = generate({ preset: 'alps', extent: 8000, size: 257 });
 * const inTheMiddle = heightAt(land, 4000, 4000);
 */
export function heightAt(field: Heightfield, east: number, north: number): number {
  checkShape(field);
  const { width, height, heights, spacingX, spacingY } = field;
  if (!Number.isFinite(east) || !Number.isFinite(north))
    throw new RangeError(`east and north must be finite numbers of metres, not ${quote(east)} and ${quote(north)}.`);
  const column = clamp(east / spacingX, 0, width - 1);
  const row = clamp(height - 1 - north / spacingY, 0, height - 1);
  return sampleBilinear(heights, width, height, column, row);
}
