import {
  DataTexture,
  DataUtils,
  HalfFloatType,
  LinearFilter,
  MathUtils,
  Matrix3,
  RGBAFormat,
  Vector2,
  Vector3,
} from 'three';
import { directionAt } from '../camera/pose.ts';
import type { ViewContext } from '../camera/view-context.ts';
import { type Daylight, SKY_TABLE } from './daylight.ts';

export interface SkyUniforms {
  uSun: Vector3;
  uSunward: Vector2;
  uSunAxes: Matrix3;
  uSunlight: Vector3;
  uSkylight: Vector3;
  uSkyGlow: Vector3;
  uHaze: Vector3;
  uMist: number;
  uHazeStart: number;
}

/** Haze for each map width: that of molecules, which is blue, and that of dust at `haze` 1, which is nearly white. */
const BLUE_HAZE = new Vector3(0.29, 0.46, 0.72);
const WHITE_HAZE = new Vector3(0.9, 1, 1.1);
/** The mist in the valleys at `haze` 1, for each map width. */
const MIST = 40;
/** Those hold for a map this many metres wide. Others get between the same for each width and the same for each metre. */
const TYPICAL_EXTENT = 20_000;
/** A block on its floor has haze only over this last stretch before its centre, and thinner by this factor. */
const BLOCK_HAZE = { depth: 0.7, thinning: 0.1 };

export function skyUniforms(
  { recipe, world, view }: ViewContext,
  { sunlight, skylight, skyGlow }: Daylight,
): SkyUniforms {
  const sun = directionAt(recipe.sunAzimuth, recipe.sunElevation);
  const [sunward, right] = [directionAt(recipe.sunAzimuth, 0), directionAt(recipe.sunAzimuth + 90, 0)];
  const travelling = world.tiled && recipe.camera !== 'orbit';
  const hazeStart = travelling ? 0 : Math.max(0, view.eye.distanceTo(world.centre) - BLOCK_HAZE.depth);
  const thinning = world.tiled ? 1 : MathUtils.lerp(1, BLOCK_HAZE.thinning, Math.min(1, hazeStart));
  // A crop has the air of its whole map.
  const share = world.extent / (world.scenery.whole?.extent ?? world.extent);
  const scale = thinning * share * MathUtils.clamp(Math.sqrt(1 / (share * world.metre * TYPICAL_EXTENT)), 0.3, 2);
  const haze = BLUE_HAZE.clone()
    .multiplyScalar(2 * Math.sqrt(recipe.haze))
    .addScaledVector(WHITE_HAZE, recipe.haze ** 2.5);
  return {
    uSun: sun,
    uSunward: new Vector2(sunward.x, sunward.z),
    uSunAxes: new Matrix3().fromArray([...right, ...sun.clone().cross(right), ...sun]),
    uSunlight: sunlight,
    uSkylight: skylight,
    uSkyGlow: skyGlow,
    uHaze: haze.multiplyScalar(scale),
    uMist: MIST * scale * recipe.haze ** 3,
    uHazeStart: hazeStart,
  };
}

/** Half floats can be filtered everywhere, even where they cannot be drawn to. */
export function skyTexture({ sky }: Daylight): DataTexture {
  const halves = Uint16Array.from(sky, DataUtils.toHalfFloat);
  const texture = new DataTexture(halves, SKY_TABLE.azimuths, SKY_TABLE.elevations, RGBAFormat, HalfFloatType);
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}
