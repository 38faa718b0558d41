import { formatHeight } from '../scenery/nice-numbers.ts';
import type { Scenery } from '../scenery/scenery.ts';
import type { PointArithmetic } from './point-arithmetic.ts';

/** As many digits as the offset needs. */
export function precisionFor({ offset }: PointArithmetic, { min, max }: Scenery): number {
  return Math.max(Math.min(Math.abs(offset) || Infinity, max - min) / 10, (max - min) / 1e6);
}

export function figuresOf(arithmetic: PointArithmetic, scenery: Scenery): Record<'height' | 'mean' | 'offset', string> {
  const [{ height, mean }, { native }, precision] = [arithmetic, scenery, precisionFor(arithmetic, scenery)];
  const text = (value: number): string => formatHeight(value, precision, native);
  // Rounded first, so that the three figures add up.
  const unit = 10 ** Math.min(0, Math.floor(Math.log10(precision)));
  const shown = unit * (Math.round(height / unit) - Math.round(mean / unit));
  return { height: text(height), mean: text(mean), offset: `${shown < 0 ? '−' : '+'}${text(Math.abs(shown))}` };
}

/** The sum that gives the mean, for a pupil to check. */
export function sumOf(arithmetic: PointArithmetic, scenery: Scenery): string {
  const text = (value: number): string => formatHeight(value, precisionFor(arithmetic, scenery), true);
  const [near, far] = [1, -1].map((sign) =>
    arithmetic.neighbours.filter(({ weight }) => sign * weight > 0).map(({ height }) => height),
  );
  if (far.length === 0) return `(${near.map(text).join(' + ').replaceAll('+ −', '− ')}) ÷ ${near.length}`;
  const [inner, outer] = [near, far].map((heights) => text(heights.reduce((a, b) => a + b) / heights.length));
  return `1¼ × ${inner} (the four’s average) − ¼ × ${outer} (the eight’s)`;
}
