import { MathUtils, Vector3 } from 'three';
import { round } from '../../recipe/camera.ts';
import { directionAt, fieldOfViewOf } from '../../render/camera/pose.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import { weatherLevels } from '../../scenery/weather-levels.ts';
import { lowestFlight } from '../../viewer/airspace.ts';
import { applyMove, type Move, panTo } from '../../viewer/moves.ts';
import { switchCamera } from './switch.ts';

export const SWEEP_SECONDS = 1.4;
/** In degrees. It leaves about a third of the picture to the sky. */
const PITCH = 8;
/** In map widths: how far short of the point that was circled the sweep ends, and how high over the ground. */
const APPROACH = { land: 0.36, island: 0.5, height: 0.025, fromFoot: 0.004 };
/** Within this distance ahead, the land rises above the eye by at most this tangent. */
const AHEAD = { reach: 0.3, step: 0.01, tangent: 0.08 };
/** With more clouds than this, the sweep ends under or over them, by this share of their thickness. */
const CLOUDY = { from: 0.15, gap: 0.15 };

function endOfSweep(flight: ViewContext, from: ViewContext): Vector3 {
  const { recipe, world } = flight;
  const back = directionAt(recipe.azimuth, 0);
  const eye = from.view.eye.clone();
  if (from.recipe.camera === 'stand') return eye.setY(lowestFlight(flight, eye.x, eye.z) + APPROACH.fromFoot);
  const corner = new Vector3(world.sizeX / 2, Infinity, world.sizeZ / 2);
  const distance = Math.min(from.view.distance, world.tiled ? APPROACH.land : APPROACH.island);
  eye.copy(from.view.focus).clamp(corner.clone().negate(), corner).addScaledVector(back, distance);
  let lowest = lowestFlight(flight, eye.x, eye.z);
  for (let ahead = 0; ahead < AHEAD.reach; ahead += AHEAD.step)
    lowest = Math.max(lowest, world.surfaceY(eye.x - ahead * back.x, eye.z - ahead * back.z) - AHEAD.tangent * ahead);
  eye.y = lowest + APPROACH.height;
  const { cloudBase, cloudThickness } = weatherLevels(world.scenery, world, recipe);
  const [under, over] = [-CLOUDY.gap, 1 + CLOUDY.gap].map((share) => cloudBase + share * cloudThickness);
  const inCloud = recipe.style === 'natural' && recipe.clouds > CLOUDY.from && eye.y > under && eye.y < over;
  return inCloud ? eye.setY(under > lowest ? under : over) : eye;
}

/** The path from the present picture down to a level flight over the land, by the share of the way. */
export function sweepDown(from: ViewContext): (share: number) => Move {
  const start: Move = { ...switchCamera(from, 'fly'), surroundings: true };
  const flight = applyMove(from, start);
  const end = endOfSweep(flight, from);
  const [lens, endLens] = [flight.recipe, { ...flight.recipe, fieldOfView: 0 }].map(fieldOfViewOf);
  return (share) => ({
    ...start,
    ...panTo(flight, flight.view.eye.clone().lerp(end, share)),
    // The land stays in view while the eye is still high.
    elevation: round(MathUtils.lerp(flight.recipe.elevation, PITCH, share ** 3), 2),
    fieldOfView: share < 1 ? round(MathUtils.lerp(lens, endLens, share ** 2), 2) : 0,
  });
}
