import type { Scenery } from './scenery.ts';

/** The least of 1, 2, 5, 10, 20, … (or 0.1, 0.2, …) that divides `span` into at most `count` steps. */
export function roundStep(span: number, count: number): number {
  const least = span / count;
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
}

/** The height between contours, or 0 for none. */
export function contourInterval({ min, max }: Scenery, count: number): number {
  return count > 0 && max > min ? roundStep(max - min, count) : 0;
}

/** A height with its unit, and no more digits than `precision` calls for. */
export function formatHeight(height: number, precision: number, unitless: boolean): string {
  const digits = Math.min(8, Math.max(0, Math.ceil(-Math.log10(precision))));
  const text = (Number(height.toFixed(digits)) + 0).toLocaleString('en', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return text.replace('-', '−') + (unitless ? '' : ' m');
}
