import { MathUtils, Vector3 } from 'three';
import { Atmosphere } from './atmosphere.ts';

/** The sky's lookup table runs from the sun's azimuth to the opposite one, and from the horizon up, as aerial-perspective.glsl reads it. */
export const SKY_TABLE = { azimuths: 48, elevations: 24 };

/** Colours in linear light, already exposed: the eye adapts, so dusk is not much darker than noon. */
export interface Daylight {
  readonly sunlight: Vector3;
  /** The sky's light on level ground, and what a slope gains by facing the sun's side of it. */
  readonly skylight: Vector3;
  readonly skyGlow: Vector3;
  /** RGBA. */
  readonly sky: Float32Array;
}

/** The Mie extinction for each km at sea level, at `haze` 0 and 1. */
const DUSTINESS = [0.004, 0.075];
/** The light on level ground under a high sun. */
const NOON = 1.92;
/** The share of a fall in the light that the eye makes up for. */
const ADAPTATION = 0.52;
/** As behind a graduated filter, the sky's brightness levels off towards this, so that a sunset keeps its colours. */
const BRIGHTEST_SKY = { dusk: 1, day: 1.3 };
/**
 * Dust spreads a low sun's colour round it: over this share of the sky's own, and this many radians to each side, but less
 * far up. The colour is that of a sun at this share of the elevation.
 */
const AUREOLE = { share: 0.68, angle: 0.6, flattening: 2.4, lowering: 0.75 };
/** Light from the ground and from further scattering brightens the real sky by day over the computed one. */
const SKY_GAIN = 1.45;
/** A camera's white balance for daylight. */
const BALANCE = new Vector3(0.93, 1, 1.12);
/** By day, real shadows are also lit by distant land, cloud and haze, which makes them brighter and less blue than computed ones. */
const FILL = { gain: 1.9, whitening: 0.36 };

/** All its colours are multiplied by `gain`. */
export function daylightAt(sunElevation: number, haze: number, gain = 1): Daylight {
  const elevation = MathUtils.degToRad(sunElevation);
  const dust = MathUtils.lerp(DUSTINESS[0], DUSTINESS[1], haze * Math.sqrt(haze));
  const atmosphere = new Atmosphere(elevation, dust);
  const day = MathUtils.smoothstep(sunElevation, 0, 16);
  const [skyGain, fillGain] = [MathUtils.lerp(1, SKY_GAIN, day), MathUtils.lerp(1.1, FILL.gain, day)];
  const { azimuths, elevations } = SKY_TABLE;
  const sky = new Float32Array(4 * azimuths * elevations);
  const [skylight, skyGlow, colour] = [new Vector3(), new Vector3(), new Vector3()];
  const sunlight = new Vector3().fromArray(atmosphere.sunlight).multiply(BALANCE);
  const aureole = new Vector3().fromArray(new Atmosphere(AUREOLE.lowering * elevation, dust).sunlight).normalize();
  let weights = 0;
  for (let row = 0; row < elevations; row++) {
    const sinElevation = (row / (elevations - 1)) ** 2;
    const ring = atmosphere.ringAt(sinElevation);
    for (let column = 0; column < azimuths; column++) {
      const cosAzimuth = 1 - 2 * (column / (azimuths - 1)) ** 2;
      const fromSun = Math.hypot(Math.acos(cosAzimuth), AUREOLE.flattening * sinElevation) / AUREOLE.angle;
      colour.fromArray(ring(cosAzimuth)).multiply(BALANCE);
      const inAureole = AUREOLE.share * (1 - day) * Math.exp(-0.5 * fromSun * fromSun);
      colour.lerp(aureole.clone().multiplyScalar(colour.length()), inAureole);
      colour.toArray(sky, 4 * (row * azimuths + column));
      // The share of the dome that this entry stands for.
      const area = row / Math.sqrt(1 - (column / azimuths) ** 2);
      skylight.addScaledVector(colour, area * (sinElevation + 0.1));
      skyGlow.addScaledVector(colour, area * cosAzimuth * Math.sqrt(1 - sinElevation * sinElevation));
      weights += area * (sinElevation + 0.1);
    }
  }
  // Hills face a low sun more than level ground does.
  const brightness = sunlight.y * Math.min(1, 0.12 + Math.sin(elevation)) + skylight.y / weights;
  const exposure = (gain * NOON) / brightness ** ADAPTATION;
  skylight.lerp(new Vector3().setScalar(skylight.y), FILL.whitening);
  const brightest = MathUtils.lerp(BRIGHTEST_SKY.dusk, BRIGHTEST_SKY.day, day);
  for (let at = 0; at < sky.length; at += 4) {
    colour.fromArray(sky, at).multiplyScalar((skyGain * exposure) / gain);
    colour.multiplyScalar(gain / Math.hypot(1, Math.max(colour.x, colour.z) / brightest)).toArray(sky, at);
  }
  return {
    sunlight: sunlight.multiplyScalar(exposure),
    skylight: skylight.multiplyScalar((fillGain * exposure) / weights),
    skyGlow: skyGlow.multiplyScalar((fillGain * exposure) / weights).min(skylight.clone().multiplyScalar(0.65)),
    sky,
  };
}
