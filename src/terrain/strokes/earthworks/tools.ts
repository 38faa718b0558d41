import {
  distancesAlong,
  isEarthwork,
  isOutline,
  LEVEL_SHARE,
  riseOf,
  type Stroke,
} from '../../../recipe/strokes/stroke.ts';
import { clamp, mix, positivePart, smoothstep } from '../../math/exact-math.ts';
import { type Geotransform, regionTransform, sampleFromNorthWest } from '../geometry/geotransform.ts';
import { passesNear, resamplePolyline } from '../geometry/polyline.ts';
import {
  type LinePart,
  type Polyline,
  polylineOf,
  rasteriseInParts,
  rasterisePolyline,
} from '../geometry/rasterise-polyline.ts';
import type { EarthworkMap, EarthworkSite } from './earthwork-map.ts';
import { GradedRoad } from './road-grade.ts';

// Heights are in metres, and distances in map widths.

/** In metres a metre. Cuts and banks are steeper only where they would pass the rim. */
const BANK_SLOPE = 0.55;
/** A level is the mean of the ground at this many places along a stroke, at most. */
const LEVEL_PROBES = 64;
/** The finest level that `smooth` averages on. */
const FINEST_SMOOTHING = 256;
/** A plan keeps its first earthworks up to this much memory, and prepares the others again for each use. */
const KEPT_BYTES = 1 << 24;

interface Earthwork {
  /** Does one stroke's work on any samples. What it does to one depends on no other. */
  apply(transform: Geotransform, heights: Float32Array, flattened: Uint8Array): void;
  /** The memory that it keeps beside its stroke. */
  readonly bytes: number;
}

export function earthworksIn(strokes: readonly Stroke[]): Stroke[] {
  return strokes.filter(isEarthwork);
}

/** How far from its line a road is level. It is never so narrow that it slips between samples that are `step` apart. */
export function bedWidthOf(radius: number, step: number): number {
  return clamp(0.75 * step, LEVEL_SHARE.road * radius, 0.7 * radius);
}

/** The same for a road or a flattened patch. */
export function levelWidthOf(
  { tool, radius }: Pick<Stroke, 'tool' | 'radius'>,
  { filled }: Polyline,
  { stepX }: Geotransform,
): number {
  if (tool === 'road') return bedWidthOf(radius, stepX);
  return filled ? 0 : LEVEL_SHARE.flatten * radius;
}

function shift(stroke: Stroke, { extent }: EarthworkSite): Earthwork {
  const rise = riseOf(stroke, extent) * (stroke.tool === 'lower' ? -1 : 1);
  const apply: Earthwork['apply'] = (transform, heights) =>
    rasterisePolyline(transform, polylineOf(stroke), stroke.radius, (i, distance) => {
      heights[i] += rise * smoothstep(1, 0.15, distance / stroke.radius);
    });
  return { apply, bytes: 0 };
}

/** The mean of the ground at a place, and `apart` from it in eight directions. */
function meanAround({ transform, heights }: EarthworkSite, east: number, south: number, apart: number): number {
  let sum = 0;
  for (let y = -1; y <= 1; y++)
    for (let x = -1; x <= 1; x++) sum += sampleFromNorthWest(transform, heights, east + x * apart, south + y * apart);
  return sum / 9;
}

/** Where two linear readings have the weights of a quadratic B-spline, in samples, and the second one's share. */
function splineTaps(place: number): [number, number, number] {
  const middle = Math.floor(place + 0.5);
  const past = place - middle + 0.5;
  const [before, after] = [((1 - past) * (1 - past)) / 2, (past * past) / 2];
  const half = (1 - before - after) / 2;
  return [middle - before / (before + half), middle + after / (after + half), after + half];
}

/** A value between coarse samples, without the creases that a linear reading leaves. */
function splineAt(transform: Geotransform, values: Float32Array, east: number, south: number): number {
  const { cells } = transform.region;
  const [[left, right, across], [upper, lower, down]] = [splineTaps(east * cells), splineTaps(south * cells)];
  const row = (y: number): number =>
    mix(
      sampleFromNorthWest(transform, values, left / cells, y / cells),
      sampleFromNorthWest(transform, values, right / cells, y / cells),
      across,
    );
  return mix(row(upper), row(lower), down);
}

function smooth(stroke: Stroke, site: EarthworkSite): Earthwork {
  const { radius, strength } = stroke;
  const { top, wrap } = site.transform;
  let cells = FINEST_SMOOTHING;
  while (cells > 4 && 1 / cells < 0.35 * radius * strength) cells /= 2;
  function levelWith(
    across: number,
    valueAt: (east: number, south: number) => number,
    margin: number,
  ): [Geotransform, Float32Array] {
    const [width, height] = wrap ? [across, across] : [across + 1, Math.floor(top * across) + 2];
    const transform = { ...regionTransform({ cells: across, x: 0, y: 0, width, height }, wrap), top };
    const values = new Float32Array(width * height);
    rasterisePolyline(transform, polylineOf(stroke), radius + margin, (i) => {
      values[i] = valueAt((i % width) / across, Math.floor(i / width) / across);
    });
    return [transform, values];
  }
  const [coarse, means] = levelWith(cells, (east, south) => meanAround(site, east, south, 0.6 / cells), 5 / cells);
  const [fine, evened] = levelWith(
    FINEST_SMOOTHING,
    (east, south) => splineAt(coarse, means, east, south),
    2 / FINEST_SMOOTHING,
  );
  const apply: Earthwork['apply'] = (transform, heights) => {
    const { region, stepX, stepY } = transform;
    rasterisePolyline(transform, polylineOf(stroke), radius, (i, distance) => {
      const row = (i / region.width) | 0;
      const even = sampleFromNorthWest(
        fine,
        evened,
        (region.x + i - row * region.width) * stepX,
        (region.y + row) * stepY,
      );
      heights[i] = mix(heights[i], even, smoothstep(1, 0.4, distance / radius) * Math.min(1, 2 * strength));
    });
  };
  return { apply, bytes: evened.byteLength };
}

function flatten(stroke: Stroke, site: EarthworkSite): Earthwork {
  const { radius, points } = stroke;
  const line = polylineOf(stroke);
  const probes = resamplePolyline(points, distancesAlong(points)[points.length - 1] / LEVEL_PROBES);
  const grounds = probes.map(([east, north]) => meanAround(site, east, site.transform.top - north, 0.4 * radius));
  const level = stroke.height ?? grounds.reduce((sum, ground) => sum + ground) / grounds.length;
  const apply: Earthwork['apply'] = (transform, heights, flattened) => {
    const inner = levelWidthOf(stroke, line, transform);
    rasterisePolyline(transform, line, radius, (i, distance) => {
      heights[i] = mix(level, heights[i], smoothstep(inner, radius, distance));
      if (distance <= inner) flattened[i] = 1;
    });
  };
  return { apply, bytes: 0 };
}

function road(stroke: Stroke, site: EarthworkSite): Earthwork {
  const { radius } = stroke;
  const { extent } = site;
  const graded = new GradedRoad(stroke, site);
  const parts = (): Iterable<LinePart> => graded.parts();
  const line = polylineOf(stroke);
  const apply: Earthwork['apply'] = (transform, heights, flattened) => {
    const bed = levelWidthOf(stroke, line, transform);
    rasteriseInParts(transform, line, parts, radius, (i, distance, level) => {
      if (flattened[i]) return;
      const beyond = positivePart(distance - bed);
      const room = BANK_SLOPE * beyond * extent;
      const banked = clamp(heights[i], level - room, level + room);
      const share = beyond / (radius - bed);
      heights[i] = mix(banked, heights[i], share * share * smoothstep(0, 1, share));
    });
  };
  return { apply, bytes: graded.bytes };
}

const TOOLS = { raise: shift, lower: shift, smooth, flatten, road };

function prepare(stroke: Stroke, site: EarthworkSite): Earthwork {
  return TOOLS[stroke.tool as keyof typeof TOOLS](stroke, site);
}

function earthworksNear({ transform }: EarthworkMap, strokes: readonly Stroke[]): Stroke[] {
  return earthworksIn(strokes).filter(
    (stroke) => isOutline(stroke) || passesNear(transform, stroke.points, stroke.radius),
  );
}

/** Does each earthwork on a whole map in turn. */
export function applyEarthworks(strokes: readonly Stroke[], map: EarthworkMap): void {
  const drawn = earthworksNear(map, strokes);
  if (drawn.length === 0) return;
  const site = { ...map, flattened: new Uint8Array(map.heights.length) };
  for (const stroke of drawn) prepare(stroke, site).apply(site.transform, site.heights, site.flattened);
}

/**
 * Gives a function that does the earthworks on any samples of a land, to the levels that they have on the whole `map`,
 * which is used up.
 */
export function planEarthworks(
  strokes: readonly Stroke[],
  map: EarthworkMap,
): (transform: Geotransform, heights: Float32Array) => void {
  const drawn = earthworksNear(map, strokes);
  if (drawn.length === 0) return () => {};
  const site = { ...map, flattened: new Uint8Array(map.heights.length) };
  const kept: Earthwork[] = [];
  for (let bytes = 0; kept.length < drawn.length && bytes < KEPT_BYTES; ) {
    const work = prepare(drawn[kept.length], site);
    work.apply(site.transform, site.heights, site.flattened);
    kept.push(work);
    bytes += work.bytes;
  }
  return (transform, heights) => {
    const flattened = new Uint8Array(heights.length);
    for (const work of kept) work.apply(transform, heights, flattened);
    if (kept.length === drawn.length) return;
    const copy = { ...site, heights: site.heights.slice(), flattened: site.flattened.slice() };
    for (const stroke of drawn.slice(kept.length)) {
      const work = prepare(stroke, copy);
      work.apply(copy.transform, copy.heights, copy.flattened);
      work.apply(transform, heights, flattened);
    }
  };
}
