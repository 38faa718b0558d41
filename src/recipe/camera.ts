// What the camera's parameters mean, in map widths. Links rely on these.

/** A flight's `panUp` counts from this far above the summit. */
export const FLYING_HEIGHT = 0.04;
/** The least gap between the ground and an eye that circles or flies. */
export const CLEARANCE = 0.0015;

/** Keeps links short. */
export function round(value: number, digits: number): number {
  return Number(value.toFixed(digits)) + 0;
}

/** The same direction from −180 up to 180 degrees. */
export function wrapDegrees(degrees: number): number {
  return ((((degrees + 180) % 360) + 360) % 360) - 180;
}
