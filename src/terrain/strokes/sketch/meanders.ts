// The line of a river with `meanders`: its stroke with round corners, swung from side to side in bends that grow downstream.

import { roundCorners } from '../../../recipe/strokes/round-corners.ts';
import { distanceBetween, type Point } from '../../../recipe/strokes/stroke.ts';
import { clamp, mix, sineOfTurns, smoothstep } from '../../math/exact-math.ts';
import { valueNoise1D } from '../../math/value-noise.ts';
import { resamplePolyline } from '../geometry/polyline.ts';

/** The length of a pair of bends in radii, and its limits in map widths. Shorter bends would slip between samples. */
const WAVELENGTH = { radii: 4.2, least: 0.024, most: 0.1 };
/** The share of that which it has at the spring and at the mouth, and how far it varies from bend to bend. */
const GROWTH = { spring: 0.6, mouth: 1.1, variety: 0.55 };
/** As shares of the wavelength: the swing of a usual bend, how far that varies, and the swing of the whole belt of bends. */
const SWING = { usual: 0.12, variety: 0.12, belt: 0.16 };
/** As a share of the swing: how far points move along the line, which makes round loops of a sine's peaks. */
const FULLNESS = 0.22;
const POINTS_PER_WAVE = 32;

/** The points run from the spring, and the ends stay. */
export function meander(points: readonly Point[], radius: number, key: number): Point[] {
  const usual = clamp(WAVELENGTH.radii * radius, WAVELENGTH.least, WAVELENGTH.most);
  // A long scribble is rounded more coarsely, since it is resampled so too.
  const line = resamplePolyline(
    roundCorners(points, usual / 4, usual / 8 + points.length / 1e4),
    usual / POINTS_PER_WAVE,
  );
  const last = line.length - 1;
  let turns = 0;
  return line.map(([east, north], n) => {
    const [before, after] = [line[Math.max(0, n - 4)], line[Math.min(last, n + 4)]];
    const size =
      mix(GROWTH.spring, GROWTH.mouth, n / (last || 1)) * (1 + GROWTH.variety * valueNoise1D(key, 1.7 * turns));
    turns += 1 / (POINTS_PER_WAVE * size);
    const swing = size * (SWING.usual + SWING.variety * valueNoise1D(key + 1, 1.4 * turns));
    const aside = swing * sineOfTurns(turns) + SWING.belt * valueNoise1D(key + 2, 0.7 * turns);
    const ahead = FULLNESS * swing * sineOfTurns(2 * turns);
    const scale =
      (usual * smoothstep(0, POINTS_PER_WAVE / 2, Math.min(n, last - n))) / (distanceBetween(before, after) || 1);
    const [x, y] = [(after[0] - before[0]) * scale, (after[1] - before[1]) * scale];
    return [east - ahead * x - aside * y, north - ahead * y + aside * x];
  });
}
