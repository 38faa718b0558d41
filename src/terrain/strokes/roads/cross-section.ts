// The measures across a road, which its plan, its earthworks and the picture of its bridges share.

/** In metres a metre. Cuttings and embankments are steeper only where they would pass their reach. */
export const BANK_SLOPE = 0.6;
/** The share of its clearance that a deck is thick. */
export const DECK_DEPTH = 0.3;
/** As a share of the road's width: the length of an abutment, in which the embankment ends. */
export const ABUTMENT = 0.25;

/** In metres: how far above the water the deck of a road of this width lies. */
export function clearanceOf(width: number): number {
  return Math.min(width, 0.9 * Math.sqrt(width));
}
