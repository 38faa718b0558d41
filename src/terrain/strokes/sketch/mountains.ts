import { distancesAlong, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { fourthRoot, mix, positivePart, saturate, smoothstep, smoothstep01 } from '../../math/exact-math.ts';
import { fractalNoise1D, valueNoise2D } from '../../math/value-noise.ts';
import { decimate, type Field } from '../../raster/field.ts';
import { latticeAtLevel } from '../../raster/lattice.ts';
import { MODEL_WIDTH } from '../../raster/model-units.ts';
import { smoothField } from '../../raster/smooth.ts';
import { upsampleSmooth } from '../../raster/upsample.ts';
import { sampleAtPoint } from '../geometry/geotransform.ts';
import { keyOf, passesNear, perturbPolyline, piecesIn, resamplePolyline } from '../geometry/polyline.ts';
import { polylineOf, rasterisePolyline, valueAlong } from '../geometry/rasterise-polyline.ts';
import type { Coasts } from './coasts.ts';
import type { SketchRaster } from './sketch-raster.ts';

// Heights are in model metres, and distances in radii of the stroke.

/** At strength 1 a mountain stands `steepness` times its radius over the land around, and `tallest` at most. */
const MOUNTAIN = { steepness: 1.3, tallest: 3000, foot: 1.6 };
const VOLCANO = { steepness: 1.05, tallest: 3200, foot: 1.7, crater: 0.25, craterDepth: 0.2 };
/** How far a range's crest strays from the line, the length of its bends, and how far its cols dip. */
const CREST = { swing: 0.24, bend: 0.9, cols: 0.3 };
/** Shares by which noise changes a distance: broadly, and in bays towards the foot. It shrinks to `nearest` at most. */
const FOOT_STRAY = { mountain: 0.18, volcano: 0.09, bays: 0.13, nearest: 0.82 };
/** Spurs for each radius along a flank. */
const SPURS = 1.8;
/** Points along a range, for each radius. */
const CREST_POINTS = 4;
/** In metres a metre: the most that a mountain adds to the slope up from a drawn coast. */
const COAST_SLOPE = 1.1;
/** The share of the lower of two mountains that adds to the higher. */
const PILING = 0.3;
/** The level whose smooth copy is "the land around". */
const AROUND_CELLS = 32;

/** What `mountain` and `volcano` strokes do to the land. */
export interface Mountains {
  readonly lift: Field;
  /** How far the old valleys and ridges are wiped out, from 0 to 1. */
  readonly burial: Field;
  /** 1 on a volcano, which rivers have hardly eroded. */
  readonly youth: Field;
}

function flankOf(distance: number): number {
  const left = positivePart(1 - distance / MOUNTAIN.foot);
  return left * mix(left, 1, 0.4);
}

function coneOf(distance: number): number {
  const { crater, craterDepth, foot } = VOLCANO;
  const left = saturate((foot - distance) / (foot - crater));
  return left * mix(left, 1, 0.15) - craterDepth * (1 - smoothstep(0.4, 1, distance / crater));
}

/** A `sea` stroke sinks the mountains drawn before it. `spurs` is how deeply they are cut, for land that no river will cut. */
export function rasteriseMountains(
  raster: SketchRaster,
  strokes: readonly Stroke[],
  spurs: number,
  { inland }: Coasts,
): Mountains | undefined {
  const first = strokes.findIndex(({ tool }) => tool === 'mountain' || tool === 'volcano');
  if (first < 0) return undefined;
  const { transform, lattice } = raster;
  const [lift, burial, youth] = [raster.blank(), raster.blank(), raster.blank()];
  const outline = raster.noise('feet', 9, 0.55);

  const crags = raster.noise('crags', 20, 0.6);
  const { bays } = raster;
  const shortest = (offset: number): number => (lattice.wrap ? offset - Math.floor(offset + 0.5) : offset);

  function raise(stroke: Stroke): void {
    const { radius, strength } = stroke;
    const young = stroke.tool === 'volcano';
    const { steepness, tallest, foot } = young ? VOLCANO : MOUNTAIN;
    const reach = (foot * radius) / FOOT_STRAY.nearest;
    const spacing = Math.max(transform.stepX, radius / CREST_POINTS);
    const length = distancesAlong(stroke.points)[stroke.points.length - 1];
    // Its crest cuts corners by less than a piece, and strays by less than its radius.
    if (!passesNear(transform, stroke.points, reach + radius + length / piecesIn(length, spacing))) return;
    const height = strength * Math.min(tallest, steepness * radius * MODEL_WIDTH);
    // One that stands on drawn land keeps within its coast. One in the sea makes an island.
    const ashore =
      inland && sampleAtPoint(transform, inland.values, stroke.points[stroke.points.length >> 1]) > 0
        ? inland.values
        : undefined;
    const key = keyOf(stroke, raster.key);
    const crest = resamplePolyline(stroke.points, spacing);
    const points = young ? crest : perturbPolyline(crest, key, CREST.swing * radius, CREST.bend * CREST_POINTS);
    const tops = points.map((_, n) =>
      n === 0 ? 1 : 1 + CREST.cols * fractalNoise1D(key + 4, n / CREST_POINTS / CREST.bend),
    );
    const [easts, norths] = [0, 1].map((axis) => points.map((point) => point[axis]));
    rasterisePolyline(transform, { points }, reach, (i, away, along) => {
      const plain = away / radius;
      const stray =
        (young ? FOOT_STRAY.volcano : FOOT_STRAY.mountain) * outline[i] +
        FOOT_STRAY.bays * bays[i] * smoothstep01(plain - 0.4);
      const distance = plain * Math.max(FOOT_STRAY.nearest, 1 + stray);
      if (distance >= foot) return;
      const flank = young ? coneOf(distance) : flankOf(distance);
      const east = valueAlong(easts, along);
      const north = valueAlong(norths, along);
      const outEast = shortest((i % lattice.width) * transform.stepX - east);
      const outNorth = shortest(transform.top - Math.floor(i / lattice.width) * transform.stepY - north);
      // Noise that is read at nearly one distance from the crest runs down the slope, as spurs do.
      const stretch = (0.5 * radius + 0.3 * away) / (away + 1e-9);
      const x = (east + outEast * stretch) / radius;
      const y = (north + outNorth * stretch) / radius;
      const gully =
        0.8 * Math.abs(valueNoise2D(key, SPURS * x + 0.4 * crags[i], SPURS * y)) + 0.45 * Math.abs(crags[i]);
      const cut = spurs * (young ? 0.25 : 1) * Math.min(1.3, gully) * smoothstep(young ? 0.1 : -0.1, 0.5, distance);
      const free = height * flank * (1 - cut) * mix(1, valueAlong(tops, along), flank);
      const room = ashore ? COAST_SLOPE * positivePart(ashore[i]) : Infinity;
      const raised = free / fourthRoot(1 + (free * free * free * free) / (room * room * room * room + 1e-9));
      const buried =
        Math.min(1, (2 * room) / (height + 1)) * smoothstep(foot, 0.6, distance) * smoothstep(0, 0.4, strength);
      youth[i] = mix(youth[i], Number(young), (buried * raised) / (raised + 0.2 * lift[i] + 1));
      lift[i] = Math.max(lift[i], raised) + PILING * Math.min(lift[i], raised);
      burial[i] = Math.max(burial[i], buried);
    });
  }

  function sink(stroke: Stroke): void {
    const line = polylineOf(stroke);
    const edge = line.filled ? 0 : stroke.radius;
    const coast = 0.08;
    rasterisePolyline(transform, line, edge + coast, (i, distance) => {
      const left = saturate((distance - edge) / coast);
      lift[i] *= left;
      burial[i] *= left;
    });
  }

  for (const stroke of strokes.slice(first)) {
    if (stroke.tool === 'sea') sink(stroke);
    else if (stroke.tool === 'mountain' || stroke.tool === 'volcano') raise(stroke);
  }
  return { lift: { lattice, values: lift }, burial: { lattice, values: burial }, youth: { lattice, values: youth } };
}

/** How far the mountains raise some land. They stand on its broad shape, or on the sea's surface. */
export function upliftOf(land: Field, { lift, burial }: Mountains, seaLevel: number): Field {
  const { lattice, values: heights } = land;
  const around = upsampleSmooth(
    smoothField(decimate(smoothField(land, 2), latticeAtLevel(lattice, AROUND_CELLS)), 3),
    lattice,
  ).values;
  const { values } = decimate(lift, lattice);
  const buried = decimate(burial, lattice).values;
  for (let i = 0; i < values.length; i++) values[i] += 0.9 * buried[i] * (Math.max(around[i], seaLevel) - heights[i]);
  return { lattice, values };
}
