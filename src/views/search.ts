// Random search for cameras, and hill climbing from the best of them.
import { CLEARANCE } from '../recipe/camera.ts';
import { clamp, mix } from '../terrain/math/exact-math.ts';
import { hashToUnit, keyFor } from '../terrain/math/hash.ts';
import type { Point } from './coarse-land.ts';
import { type Composition, compositionOf } from './composition.ts';
import { rising, type Span, type ViewKind, within } from './kinds.ts';
import { ASPECT, type Camera, type RayFan } from './ray-fan.ts';

export interface Candidate {
  readonly camera: Camera;
  readonly score: number;
}

const TRIES = 100;
const CLIMBS = 28;
/** Places are drawn until one suits the kind, at most this often for each try. */
const DRAWS = 30;
/** A peak is the highest of this many random samples. */
const PEAK_DRAWS = 40;
/** The eye keeps above the tallest trees, in metres, of the ground within this reach, in map widths. */
const TREETOPS = { metres: 45, reach: 0.004 };
/** The eye keeps this far above fog, as a share of the land's height, to be clear of its billows. */
const ABOVE_FOG = 0.36;
/** Land that is taller than this, in map widths, is looked at from no further off, or the eye would leave the map. */
const TALLEST = 0.17;
/** Cameras that are nearer than this in map widths, and in radians, show the same view. */
const SAME_VIEW = { distance: 0.15, turn: 0.7 };

/** What every picture needs: sharp land with relief and depth, a peak near a third, enough sky, and no sign of the map's edge. */
function scoreOf(composition: Composition, kind: ViewKind): number {
  const { sky, water, slivers, carpet, blurred, seam, steep, zones, depth, wall, ridges, prominence, peakAside } =
    composition;
  const placing = mix(1, within(peakAside, [0.15, 0.4], 0.25), rising(prominence, 0.05, 0.3));
  return (
    kind.merit(composition) *
    Math.exp(-14 * blurred - 0.9 * slivers - 30 * seam) *
    within(sky, [0.2, kind.sky + 0.1], 0.08) *
    within(water, [0, 0.4], 0.08) *
    within(carpet, [0, 0.14 + 0.4 * water], 0.16) *
    within(wall, [0, 0.27], 0.16) *
    rising(steep + 0.2 * water, 0.2, 0.05) *
    rising(zones + 0.3 * water, 0.25, 0.2) *
    rising(Math.max(0, depth - 1), 2.5, 0.14) *
    rising(ridges, 1.5, 0.5) *
    placing
  );
}

export function isSameView(a: Camera, b: Camera): boolean {
  return (
    Math.hypot(a.x - b.x, a.z - b.z) < SAME_VIEW.distance && Math.cos(a.heading - b.heading) > Math.cos(SAME_VIEW.turn)
  );
}

/** The least and greatest height of the eye at a place, or undefined if the kind has no eye there. */
function heightsAt({ land, fogTop }: RayFan, { over, altitude }: ViewKind, x: number, z: number): Span | undefined {
  const sample = land.indexAt(x, z);
  if ((over === 'water' && !land.water[sample]) || (land.beyond !== 'sea' && land.margin(x, z) < 0)) return undefined;
  const ground = land.highestNear(x, z, TREETOPS.reach);
  const { scale } = land;
  const base = over === 'water' ? land.surface[sample] : land.floor;
  const trees = land.water[sample] && ground === land.surface[sample] ? 0 : TREETOPS.metres * land.metre;
  const least = Math.max(
    ground + Math.max(CLEARANCE, trees),
    base + altitude[0] * land.rise,
    fogTop + ABOVE_FOG * scale,
  );
  const most = base + altitude[1] * scale + CLEARANCE;
  return least <= most ? [least, most] : undefined;
}

/** The `count` best cameras of a kind that show different views. The same land always gives the same ones. */
export function searchCameras(fan: RayFan, kind: ViewKind, count: number): Candidate[] {
  const { land } = fan;
  const key = keyFor(0, 'views');
  let draws = 0;
  const random = (): number => hashToUnit(key, draws++);
  const between = ([least, most]: Span): number => mix(least, most, random());
  const spread = Math.min(land.scale, TALLEST);

  function rate(camera: Camera): Candidate {
    fan.cast(camera, kind.sky);
    return { camera, score: scoreOf(compositionOf(fan, camera), kind) };
  }
  function drawPeak(): number {
    let peak = Math.floor(random() * land.surface.length);
    for (let n = 1; n < PEAK_DRAWS; n++) {
      const other = Math.floor(random() * land.surface.length);
      if (land.surface[other] > land.surface[peak]) peak = other;
    }
    return peak;
  }
  /** A lake is too small to be hit by chance, so the later draws are from the water itself. */
  function drawPlace(peak: Point, draw: number): Pick<Point, 'x' | 'z'> {
    const { waterSamples } = land;
    if (kind.over === 'water' && draw > DRAWS / 4 && waterSamples.length > 0)
      return land.pointOf(waterSamples[Math.floor(random() * waterSamples.length)]);
    const [bearing, distance] = [2 * Math.PI * random(), spread * between(kind.distance)];
    return { x: peak.x - distance * Math.sin(bearing), z: peak.z - distance * Math.cos(bearing) };
  }
  function drawCamera(): Camera | undefined {
    const peak = land.pointOf(drawPeak());
    for (let n = 0; n < DRAWS; n++) {
      const { x, z } = drawPlace(peak, n);
      const heights = heightsAt(fan, kind, x, z);
      if (!heights) continue;
      const lens = between(kind.lens);
      const heading = Math.atan2(peak.x - x, peak.z - z) + (Math.sign(random() - 0.5) * ASPECT * lens) / 3;
      return { x, y: between(heights), z, lens, heading };
    }
    return undefined;
  }
  function climb(start: Candidate): Candidate {
    let best = start;
    for (let n = 0; n < CLIMBS; n++) {
      const { camera } = best;
      const nudge = (most: number): number => most * (random() - random()) * (1 - (0.7 * n) / CLIMBS);
      // Every other step is short enough to stay on a lake.
      const stride = (n % 2 ? 0.08 : 0.4) * spread;
      const [x, z] = [camera.x + nudge(stride), camera.z + nudge(stride)];
      const heights = heightsAt(fan, kind, x, z);
      if (!heights) continue;
      const y = clamp(camera.y + nudge(0.12 * land.rise), ...heights);
      const next = rate({
        x,
        y,
        z,
        heading: camera.heading + nudge(0.25),
        lens: clamp(camera.lens + nudge(0.06), ...kind.lens),
      });
      if (next.score > best.score) best = next;
    }
    return best;
  }

  const tried = Array.from({ length: TRIES }, drawCamera).flatMap((camera) => (camera ? [rate(camera)] : []));
  const found: Candidate[] = [];
  for (const start of tried.sort((a, b) => b.score - a.score)) {
    if (found.length === count) break;
    if (!found.some(({ camera }) => isSameView(camera, start.camera))) found.push(climb(start));
  }
  return found;
}
