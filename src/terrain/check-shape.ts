import type { Heightfield } from './heightfield.ts';

/** Refuses what is no heightfield. It reads no height, so it may run thousands of times a frame. */
export function checkShape(field: Heightfield): void {
  if (!(field?.heights && field.heights.length === field.width * field.height))
    throw new TypeError('Expected a heightfield, whose heights number its width times its height.');
  const { spacingX, spacingY } = field;
  if (!(spacingX > 0 && spacingY > 0))
    throw new TypeError(
      `Expected a heightfield, whose spacingX and spacingY are above 0, not ${spacingX} and ${spacingY}.`,
    );
}
