// Random search for cameras, and hill climbing from the best of them.
import { CLEARANCE } from '../recipe/camera.ts';
import { clamp, mix } from '../terrain/math/exact-math.ts';
import { hashToUnit, keyFor } from '../terrain/math/hash.ts';
import { type CoarseLand, highestNear, indexAt, marginAt, type Point, pointOf } from './coarse-land.ts';
import { type Composition, compositionOf } from './composition.ts';
import { rising, type Span, type ViewKind, within } from './kinds.ts';
import { ASPECT, type Camera, castRays, type RayFan } from './ray-fan.ts';

export interface Candidate {
  readonly camera: Camera;
  readonly score: number;
}

type Random = () => number;

const TRIES = 84;
const CLIMBS = 34;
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
    Math.exp(-14 * blurred - 1.6 * slivers - 30 * seam - 5 * composition.plateau) *
    within(sky, [0.2, kind.sky + 0.1], 0.08) *
    within(water, [0, 0.4], 0.08) *
    within(carpet, [0, 0.14 + 0.4 * water], 0.16) *
    within(wall, [0, 0.25], 0.11) *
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
  const sample = indexAt(land, x, z);
  if ((over === 'water' && !land.water[sample]) || (land.beyond !== 'sea' && marginAt(land, x, z) < 0))
    return undefined;
  const ground = highestNear(land, x, z, TREETOPS.reach);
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

function rate(fan: RayFan, kind: ViewKind, camera: Camera): Candidate {
  castRays(fan, camera, kind.sky);
  return { camera, score: scoreOf(compositionOf(fan, camera), kind) };
}

/** The same numbers every time, so that the same land gives the same views. */
function randomsFor(purpose: string): Random {
  const key = keyFor(0, purpose);
  let draws = 0;
  return () => hashToUnit(key, draws++);
}

function drawPeak(land: CoarseLand, random: Random): Point {
  let peak = Math.floor(random() * land.count);
  for (let n = 1; n < PEAK_DRAWS; n++) {
    const other = Math.floor(random() * land.count);
    if (land.surface[other] > land.surface[peak]) peak = other;
  }
  return pointOf(land, peak);
}

function drawCamera(fan: RayFan, kind: ViewKind, random: Random): Camera | undefined {
  const { land } = fan;
  const { waterSamples } = land;
  const between = (span: Span): number => mix(span[0], span[1], random());
  const peak = drawPeak(land, random);
  for (let n = 0; n < DRAWS; n++) {
    const bearing = 2 * Math.PI * random();
    const distance = Math.min(land.scale, TALLEST) * between([land.closeness * kind.distance[0], kind.distance[1]]);
    // A lake is too small to be hit by chance, so the later draws are from the water itself.
    const { x, z } =
      kind.over === 'water' && n > DRAWS / 4
        ? pointOf(land, waterSamples[Math.floor(random() * waterSamples.length)])
        : { x: peak.x - distance * Math.sin(bearing), z: peak.z - distance * Math.cos(bearing) };
    const heights = heightsAt(fan, kind, x, z);
    if (!heights) continue;
    const lens = between(kind.lens);
    const heading = Math.atan2(peak.x - x, peak.z - z) + (Math.sign(random() - 0.5) * ASPECT * lens) / 3;
    return { x, y: between(heights), z, heading, lens };
  }
  return undefined;
}

/** The `count` best of some random cameras of a kind that show different views, best first. */
export function drawCameras(fan: RayFan, kind: ViewKind, count: number): Candidate[] {
  if (fan.land.waterSamples.length < (kind.leastWater ?? 0) * fan.land.count) return [];
  const random = randomsFor('views');
  const tried: Candidate[] = [];
  for (let n = 0; n < TRIES; n++) {
    const camera = drawCamera(fan, kind, random);
    if (camera) tried.push(rate(fan, kind, camera));
  }
  const found: Candidate[] = [];
  for (const next of tried.sort((a, b) => b.score - a.score))
    if (found.length < count && !found.some(({ camera }) => isSameView(camera, next.camera))) found.push(next);
  return found;
}

export function climb(fan: RayFan, kind: ViewKind, start: Candidate): Candidate {
  const { land } = fan;
  const random = randomsFor('climbs');
  let best = start;
  for (let n = 0; n < CLIMBS; n++) {
    const { camera } = best;
    const nudge = (most: number): number => most * (random() - random()) * (1 - (0.7 * n) / CLIMBS);
    // Every other step is short enough to stay on a lake.
    const stride = (n % 2 ? 0.08 : 0.4) * Math.min(land.scale, TALLEST);
    const [x, z] = [camera.x + nudge(stride), camera.z + nudge(stride)];
    const heights = heightsAt(fan, kind, x, z);
    if (!heights) continue;
    const y = clamp(camera.y + nudge(0.12 * land.rise), ...heights);
    const heading = camera.heading + nudge(0.25);
    const next = rate(fan, kind, { x, y, z, heading, lens: clamp(camera.lens + nudge(0.06), ...kind.lens) });
    if (next.score > best.score) best = next;
  }
  return best;
}
