// A picture at a very low resolution, by the floating horizon method: one ray over the heights for each column.
import { clamp } from '../terrain/math/exact-math.ts';
import { type CoarseLand, indexAt, type Point } from './coarse-land.ts';

export interface Camera extends Point {
  /** The azimuth that it looks towards, in radians: 0 south, and a quarter turn east. */
  readonly heading: number;
  /** Half the field of view from top to bottom, as a tangent. */
  readonly lens: number;
}

export const COLUMNS = 16;
/** A little wider than a 16:9 screen, since the panel pushes the middle of the view aside. */
export const ASPECT = 1.9;
/** Steps along a ray, in map widths. Each is longer than the last, as a pixel's footprint is. */
export const DISTANCES = Float32Array.from({ length: 56 }, (_, step) => 0.008 * 1.103 ** step);
/** At least this share of the picture's height stays clear above the highest peak. */
const HEADROOM = 0.17;

/** The stretches of surface that a camera sees, column by column and nearest first. Each cast overwrites the last. */
export interface RayFan {
  readonly land: CoarseLand;
  /** The level of fog, which hides all that lies below it. */
  readonly fogTop: number;
  /** Where each column's stretches start in the lists below, and where the last one's end. */
  readonly starts: Uint16Array;
  readonly steps: Uint8Array;
  readonly samples: Int32Array;
  /** How far each reaches up the picture, from 0 at its foot to 1 at its top. */
  readonly tops: Float32Array;
  readonly skyline: Float32Array;
  /** Each column's direction, for each unit of distance ahead. */
  readonly east: Float32Array;
  readonly south: Float32Array;
  /** The tangent by which the camera looks up. */
  pitch: number;
}

export function rayFanOver(land: CoarseLand, fogTop: number): RayFan {
  const most = COLUMNS * DISTANCES.length;
  return {
    land,
    fogTop,
    starts: new Uint16Array(COLUMNS + 1),
    steps: new Uint8Array(most),
    samples: new Int32Array(most),
    tops: new Float32Array(most),
    skyline: new Float32Array(COLUMNS),
    east: new Float32Array(COLUMNS),
    south: new Float32Array(COLUMNS),
    pitch: 0,
  };
}

/** Casts the rays, and pitches the camera so that the sky takes about this share of the picture. */
export function castRays(fan: RayFan, { x, y, z, heading, lens }: Camera, sky: number): void {
  const { land, starts, steps, samples, tops, skyline, fogTop } = fan;
  const { surface } = land;
  const [aheadX, aheadZ] = [Math.sin(heading), Math.cos(heading)];
  let [count, mean, highest] = [0, 0, 0];
  for (let column = 0; column < COLUMNS; column++) {
    const right = ((2 * column + 1) / COLUMNS - 1) * ASPECT * lens;
    const east = aheadX - right * aheadZ;
    const south = aheadZ + right * aheadX;
    // The sky's share lies above the horizon, so the picture's foot is never below this.
    let horizon = -2 * lens * (1 - sky);
    for (let step = 0; step < DISTANCES.length; step++) {
      const distance = DISTANCES[step];
      if (y + horizon * distance > land.top) {
        if (horizon >= 0) break;
        continue;
      }
      const sample = indexAt(land, x + east * distance, z + south * distance);
      const rise = Math.max(surface[sample], fogTop) - y;
      if (rise <= horizon * distance) continue;
      horizon = rise / distance;
      steps[count] = step;
      samples[count] = sample;
      tops[count++] = horizon;
    }
    fan.east[column] = east;
    fan.south[column] = south;
    starts[column + 1] = count;
    // The surroundings go on to the horizon, past the last step.
    skyline[column] = Math.max(0, horizon);
    mean += skyline[column] / COLUMNS;
    highest = Math.max(highest, skyline[column]);
  }
  const top = Math.max(mean + 2 * lens * sky, highest + 2 * lens * HEADROOM);
  fan.pitch = top - lens;
  for (let n = 0; n < count; n++) tops[n] = clamp(1 - (top - tops[n]) / (2 * lens), 0, 1);
  for (let column = 0; column < COLUMNS; column++) skyline[column] = 1 - (top - skyline[column]) / (2 * lens);
}
