import { MathUtils, Vector3 } from 'three';
import { Atmosphere } from './atmosphere.ts';

/** The sky's table runs from the sun's bearing to the opposite one, and from the horizon up, as air.glsl reads it. */
export const SKY_TABLE = { bearings: 48, rises: 24 };

/** Colours in linear light, already exposed: the eye adapts, so dusk is not much darker than noon. */
export interface Daylight {
  readonly sunlight: Vector3;
  /** The sky's light on level ground, and what a slope gains by facing the sun's side of it. */
  readonly skylight: Vector3;
  readonly skyGlow: Vector3;
  /** RGBA. */
  readonly sky: Float32Array;
}

/** What a km of air at sea level takes from a beam by dust, at `haze` 0 and 1. */
const DUSTINESS = [0.004, 0.075];
/** The light on level ground under a high sun. */
const NOON = 1.92;
/** The share of a fall in the light that the eye makes up for. */
const ADAPTATION = 0.52;
/** As behind a graduated filter, the sky's brightness levels off towards this, so that a sunset keeps its colours. */
const BRIGHTEST_SKY = 1.35;
/** Light from the ground and from further scattering brightens the real sky by day over the model's. */
const SKY_GAIN = 1.45;
/** A camera's white balance for daylight. */
const BALANCE = new Vector3(0.93, 1, 1.12);
/** By day, real shadows are also lit by distant land, cloud and haze, which makes them brighter and less blue than the model's. */
const FILL = { gain: 1.9, whitening: 0.36 };

/** All its colours are multiplied by `gain`. */
export function daylightAt(sunElevation: number, haze: number, gain = 1): Daylight {
  const elevation = MathUtils.degToRad(sunElevation);
  const dust = MathUtils.lerp(DUSTINESS[0], DUSTINESS[1], haze * Math.sqrt(haze));
  const air = new Atmosphere(elevation, dust);
  const day = MathUtils.smoothstep(sunElevation, 0, 16);
  const [skyGain, fillGain] = [MathUtils.lerp(1, SKY_GAIN, day), MathUtils.lerp(1.1, FILL.gain, day)];
  const { bearings, rises } = SKY_TABLE;
  const sky = new Float32Array(4 * bearings * rises);
  const [skylight, skyGlow, colour] = [new Vector3(), new Vector3(), new Vector3()];
  let weights = 0;
  for (let row = 0; row < rises; row++) {
    const rise = (row / (rises - 1)) ** 2;
    const ring = air.ringAt(rise);
    for (let column = 0; column < bearings; column++) {
      const bearing = 1 - 2 * (column / (bearings - 1)) ** 2;
      colour
        .fromArray(ring(bearing))
        .multiply(BALANCE)
        .toArray(sky, 4 * (row * bearings + column));
      // The share of the dome that this entry stands for.
      const area = row / Math.sqrt(1 - (column / bearings) ** 2);
      skylight.addScaledVector(colour, area * (rise + 0.1));
      skyGlow.addScaledVector(colour, area * bearing * Math.sqrt(1 - rise * rise));
      weights += area * (rise + 0.1);
    }
  }
  const sunlight = new Vector3().fromArray(air.sunlight).multiply(BALANCE);
  // Hills face a low sun more than level ground does.
  const brightness = sunlight.y * Math.min(1, 0.12 + Math.sin(elevation)) + skylight.y / weights;
  const exposure = (gain * NOON) / brightness ** ADAPTATION;
  skylight.lerp(new Vector3().setScalar(skylight.y), FILL.whitening);
  for (let at = 0; at < sky.length; at += 4) {
    colour.fromArray(sky, at).multiplyScalar((skyGain * exposure) / gain);
    colour.multiplyScalar(gain / Math.hypot(1, Math.max(colour.x, colour.z) / BRIGHTEST_SKY)).toArray(sky, at);
  }
  return {
    sunlight: sunlight.multiplyScalar(exposure),
    skylight: skylight.multiplyScalar((fillGain * exposure) / weights),
    skyGlow: skyGlow.multiplyScalar((fillGain * exposure) / weights).min(skylight.clone().multiplyScalar(0.65)),
    sky,
  };
}
