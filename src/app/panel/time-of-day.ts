// A clock over the sun's two angles. The sun's height gives the hours from noon, and its side tells morning from
// afternoon, so every recipe has a time. The day's path is turned to pass through the sun where it stands.
import type { Recipe } from '../../recipe/recipe.ts';
import type { Notation } from '../fields/number-input.ts';

type Sun = Pick<Recipe, 'sunAzimuth' | 'sunElevation'>;

const NOON = 12;
const HALF_DAY = 6;
const ZENITH = 90;
/** Above 1, the sun lingers near the horizon, where the light changes most. */
const LINGERING = 1.5;
/** The degrees by which the sun moves towards the south as it climbs from the horizon to the zenith. */
const SWING = 45;
/** Due south or north, the sun would be on neither side. */
const BEARING = { min: 0.1, max: 179.9 };

/** In hours. */
export const DAYLIGHT = { min: NOON - HALF_DAY, max: NOON + HALF_DAY, step: 5 / 60 };

/** From 0 at sunrise and sunset to 1 at noon. */
function climbOf({ sunElevation }: Sun): number {
  return (sunElevation / ZENITH) ** (1 / LINGERING);
}

/** In hours, to the minute. */
export function timeOfDay(sun: Sun): number {
  const fromNoon = HALF_DAY * (1 - climbOf(sun));
  return Math.round(60 * (sun.sunAzimuth > 0 ? NOON - fromNoon : NOON + fromNoon)) / 60;
}

/** The sun at another time of the day on which it stood at `from`. */
export function sunAt(hours: number, from: Sun): Sun {
  if (Math.abs(hours - timeOfDay(from)) < 0.5 / 60)
    return { sunAzimuth: from.sunAzimuth, sunElevation: from.sunElevation };
  const climb = 1 - Math.abs(hours - NOON) / HALF_DAY;
  const swung = Math.abs(from.sunAzimuth) + SWING * (climbOf(from) - climb);
  const bearing = Number(Math.min(BEARING.max, Math.max(BEARING.min, swung)).toFixed(1));
  return {
    sunAzimuth: hours < NOON ? bearing : -bearing,
    sunElevation: Number((ZENITH * climb ** LINGERING).toFixed(2)),
  };
}

/** Shows 17.5 as 17:30. It reads that, 5:30 pm, and the 17.30 of a keypad that has no colon. */
export const CLOCK: Notation = {
  write(hours) {
    const minutes = Math.round(60 * hours);
    return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
  },
  toDecimal(text) {
    const [, hour, minutes = 0, half] = /^(\d\d?)(?:[:.,h]([0-5]\d))?\s*(?:([ap])m?)?$/i.exec(text.trim()) ?? [];
    if (!hour) return text;
    const hours = half ? (Number(hour) % NOON) + (half.toLowerCase() === 'p' ? NOON : 0) : Number(hour);
    return (hours + Number(minutes) / 60).toFixed(6);
  },
};
