import type { Heightfield } from '../../heightfield.ts';
import { mix } from '../../math/exact-math.ts';

/** Typical heights in metres of summer snow and of the last trees, by degrees from the equator. */
const LINES = [
  { latitude: 0, snow: 4800, trees: 3700 },
  { latitude: 28, snow: 5200, trees: 3900 },
  { latitude: 38, snow: 3700, trees: 3000 },
  { latitude: 46, snow: 2850, trees: 2150 },
  { latitude: 61, snow: 1450, trees: 950 },
  { latitude: 71, snow: 800, trees: 10 },
  { latitude: 90, snow: 10, trees: 10 },
];
/** For a file that does not give its place in degrees. */
const ASSUMED_LATITUDE = 46;

/** Where snow begins and trees end on real land, to the nearest 10 m. */
export function climateLines({ place }: Heightfield): { snowLine: number; treeLine: number } {
  const latitude = place?.degrees ? Math.min(90, Math.abs(place.north + place.south) / 2) : ASSUMED_LATITUDE;
  const next = Math.max(
    1,
    LINES.findIndex((line) => line.latitude >= latitude),
  );
  const [from, to] = [LINES[next - 1], LINES[next]];
  const at = (name: 'snow' | 'trees'): number =>
    10 * Math.floor(0.5 + mix(from[name], to[name], (latitude - from.latitude) / (to.latitude - from.latitude)) / 10);
  return { snowLine: at('snow'), treeLine: at('trees') };
}
