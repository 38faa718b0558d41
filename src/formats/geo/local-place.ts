import type { Heightfield, Place } from '../../terrain/heightfield.ts';

/** The place to write for land that has none: metres from its south-west sample. */
export function localPlace({ width, height, spacingX, spacingY }: Heightfield): Place {
  return { west: 0, east: spacingX * (width - 1), south: 0, north: spacingY * (height - 1), degrees: false };
}
