import { mix, saturate } from '../terrain/math/exact-math.ts';
import type { Point } from './coarse-land.ts';
import { rising, type ViewKind, within } from './kinds.ts';
import { type Camera, COLUMNS, DISTANCES, type RayFan } from './ray-fan.ts';

export interface Sun {
  /** In radians. */
  readonly azimuth: number;
  readonly elevation: number;
  readonly inPicture: boolean;
  /** From 0 to 1. */
  readonly score: number;
}

/** A point of the land in the picture. The nearer it is to the skyline, the more it is the subject. */
export interface Probe extends Point {
  readonly subject: number;
  readonly gradient: readonly [number, number];
}

const PROBE_ROWS = 7;
/** Probes that are no more the subject than this are the foreground, which must not be one dark mass. */
const FOREGROUND = 0.1;
const AZIMUTHS = 3;
const ELEVATIONS = 7;
const RADIANS = Math.PI / 180;

/** The land under a grid of pixels of the picture that the fan has just cast. */
export function probesOf(fan: RayFan, camera: Camera): Probe[] {
  const { land, starts, tops, skyline } = fan;
  const highest = Math.max(...skyline);
  const probes: Probe[] = [];
  for (let column = 0; column < COLUMNS; column++) {
    let n = starts[column];
    for (let row = (column % 2) / 2 + 0.25; row < PROBE_ROWS; row += 1) {
      const up = (highest * row) / PROBE_ROWS;
      while (n < starts[column + 1] && tops[n] < up) n++;
      if (n === starts[column + 1] || land.water[fan.samples[n]] || land.surface[fan.samples[n]] < fan.fogTop) continue;
      const distance = DISTANCES[fan.steps[n]];
      const [x, z] = [camera.x + fan.east[column] * distance, camera.z + fan.south[column] * distance];
      probes.push({
        x,
        y: land.surface[fan.samples[n]],
        z,
        subject: (up / highest) ** 2,
        gradient: land.gradientAt(x, z),
      });
    }
  }
  return probes;
}

/** Puts the sun where it lights the subject, and leaves some of the land in shade, near the `liked` share of the kind's elevations. */
export function placeSun(
  { land }: RayFan,
  camera: Camera,
  probes: readonly Probe[],
  kind: ViewKind,
  liked: number,
): Sun {
  const suns: Sun[] = [];
  for (let n = 0; n < 2 * AZIMUTHS; n++) {
    const aside = (n % 2 ? -1 : 1) * mix(...kind.sunAside, (n >> 1) / (AZIMUTHS - 1));
    const azimuth = camera.heading + aside * RADIANS;
    const [east, south] = [Math.sin(azimuth), Math.cos(azimuth)];
    const horizons = probes.map((probe) => land.horizonFrom(probe, azimuth));
    const openSky = land.horizonFrom(camera, azimuth);
    for (let step = 0; step < ELEVATIONS; step++) {
      const height = step / (ELEVATIONS - 1);
      const elevation = kind.sunElevation[0] * (kind.sunElevation[1] / kind.sunElevation[0]) ** height * RADIANS;
      const tangent = Math.tan(elevation);
      let [lit, subjectLit, subject, frontLit, front] = [0, 0, 1e-9, 1e-9, 1e-9];
      for (const [at, probe] of probes.entries()) {
        const facing = tangent - probe.gradient[0] * east - probe.gradient[1] * south;
        const light = horizons[at] < tangent ? saturate(facing / 0.35) : 0;
        lit += light / probes.length;
        subjectLit += light * probe.subject;
        subject += probe.subject;
        if (probe.subject > FOREGROUND) continue;
        frontLit += light;
        front++;
      }
      const inPicture = kind.sunAside[1] < 45;
      const score = inPicture
        ? within(openSky, [-1, tangent - 0.028], 0.01)
        : within(lit, [mix(0.2, 0.42, saturate(elevation / 0.1)), 0.72], 0.18) *
          rising(subjectLit / subject, 0.6, 0.1) *
          rising(frontLit / front, 0.2, 0.55) *
          1.2;
      suns.push({ azimuth, elevation, inPicture, score: score * (1 - 0.55 * Math.abs(height - liked)) });
    }
  }
  return suns.reduce((best, sun) => (sun.score > best.score ? sun : best));
}
