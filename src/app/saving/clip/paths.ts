import { MathUtils, type Vector3 } from 'three';
import { wrapDegrees } from '../../../recipe/camera.ts';
import type { Recipe } from '../../../recipe/recipe.ts';
import { directionAt } from '../../../render/camera/pose.ts';
import type { ViewContext } from '../../../render/camera/view-context.ts';
import { applyMove, CENTRED, panTo, turn } from '../../../viewer/moves.ts';

/** The recipe at a share of the way through a clip. A share of 1 is never asked for, so a loop repeats no frame. */
export type Path = (share: number) => Recipe;

/** In degrees. The sun rises and sets a little north of east and west, as in early summer. */
const SUN = { reach: 105, noon: 48, lowest: 0.5 };
/** In map widths, but for the sway, which is a share of the way. */
const FLIGHT = { perSecond: 0.06, longest: 0.9, sway: 0.06, clearance: 0.022, lookAhead: 0.1 };
const FLIGHT_DIP = 11;
const WAYPOINTS = 200;

/** The sun turns with the camera, as if the block turned under a lamp, so the view never swings into its glare. */
export function turntable({ recipe }: ViewContext): Path {
  return (share) => {
    const sunAzimuth = wrapDegrees(recipe.sunAzimuth + 360 * share);
    return { ...recipe, ...turn(recipe, 360 * share, 0), sunAzimuth };
  };
}

export function still({ recipe }: ViewContext): Path {
  return () => recipe;
}

/** Dawn and dusk change fastest, so the clock runs slowly there. */
export function day({ recipe }: ViewContext): Path {
  return (share) => {
    const time = MathUtils.lerp(share, MathUtils.smoothstep(share, 0, 1), 0.8);
    const sunElevation = MathUtils.lerp(SUN.lowest, SUN.noon, Math.sin(Math.PI * time));
    return { ...recipe, style: 'natural', sunAzimuth: SUN.reach * (1 - 2 * time), sunElevation };
  };
}

/** Each value becomes a weighted mean of those within `reach` places. */
function smoothed(values: readonly number[], reach: number): number[] {
  const weights = Array.from({ length: 2 * reach + 1 }, (_, n) => 1 + Math.cos((Math.PI * (n - reach)) / (reach + 1)));
  const total = weights.reduce((sum, weight) => sum + weight);
  return values.map(
    (_, at) =>
      weights.reduce(
        (sum, weight, n) => sum + weight * values[MathUtils.clamp(at + n - reach, 0, values.length - 1)],
        0,
      ) / total,
  );
}

/** Flies the way that the camera looks, clear of the land. A camera that flies or stands starts where it is, and any other crosses the map. */
export function flight(from: ViewContext, seconds: number): Path {
  const length = Math.min(FLIGHT.longest, FLIGHT.perSecond * seconds);
  const { azimuth, camera } = from.recipe;
  const circling = camera === 'orbit';
  const context = applyMove(from, {
    camera: 'fly',
    ...(circling && { ...CENTRED, elevation: FLIGHT_DIP, surroundings: true }),
  });
  const [ahead, aside] = [directionAt(azimuth + 180, 0), directionAt(azimuth + 90, 0)];
  const start = circling
    ? ahead.clone().multiplyScalar(-FLIGHT.lookAhead - 0.45 * length)
    : from.view.eye.clone().setY(0);
  const spotAt = (share: number): Vector3 =>
    start
      .clone()
      .addScaledVector(ahead, length * share)
      .addScaledVector(aside, (FLIGHT.sway * length * (1 - Math.cos(2 * Math.PI * share))) / 2);
  const ground = Array.from({ length: WAYPOINTS + 1 }, (_, n) => {
    const { x, z } = spotAt(n / WAYPOINTS);
    return context.world.surfaceY(x, z);
  });
  // The mean over a stretch of the highest ground within that stretch is never below the ground.
  const reach = Math.round((WAYPOINTS * FLIGHT.lookAhead) / length);
  const least = camera === 'fly' ? from.view.eye.y - FLIGHT.clearance : 0;
  const heights = smoothed(
    ground.map((_, n) => Math.max(least, ...ground.slice(Math.max(0, n - reach), n + reach + 1))),
    reach,
  );
  return (share) => {
    const place = share * WAYPOINTS;
    const eye = spotAt(share).setY(
      FLIGHT.clearance + MathUtils.lerp(heights[Math.floor(place)], heights[Math.floor(place) + 1], place % 1),
    );
    const veer = Math.atan(Math.PI * FLIGHT.sway * Math.sin(2 * Math.PI * share));
    return { ...context.recipe, ...panTo(context, eye), azimuth: azimuth - MathUtils.radToDeg(veer) };
  };
}
