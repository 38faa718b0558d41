// Signed distance fields of drawn shores.
import { areaWithin, distancesAlong, type Stroke, type Tool } from '../../../recipe/strokes/stroke.ts';
import { clamp, mix, saturate } from '../../math/exact-math.ts';
import { limitSlopes } from '../../raster/eikonal.ts';
import { MODEL_WIDTH } from '../../raster/model-units.ts';
import { smoothField } from '../../raster/smooth.ts';
import { polylineOf, rasterisePolyline } from '../geometry/rasterise-polyline.ts';
import type { SketchRaster } from './sketch-raster.ts';

/** Where strokes of one tool have put land or water. */
export interface ShoreDistance {
  /** Model metres from its shore: above 0 inside, and below 0 outside. */
  readonly inside: Float32Array;
  /** That of the stroke which made each part. */
  readonly strength: Float32Array;
}

/** How far a shore strays from its stroke: as a share of the stroke's own breadth, and at most, in map widths. It stays within the radius too. */
const BAYS = { share: 0.22, most: 0.02 };
/** Samples on each side of a shore within which its distance is kept exactly. */
const NEAR = 2;

/** How far the middle of a stroke lies from its edge, roughly. */
function breadthOf(stroke: Stroke, filled: boolean | undefined): number {
  if (!filled) return 1.6 * stroke.radius;
  return Math.abs(areaWithin(stroke.points)) / distancesAlong(stroke.points)[stroke.points.length - 1];
}

/** Carries the distance on from the shore to every sample. */
function fromShore({ lattice, transform }: SketchRaster, near: Float32Array): Float32Array {
  const cell = MODEL_WIDTH * transform.stepX;
  const values = near.map((samples) => (Math.abs(samples) < NEAR ? Math.abs(samples) * cell : 2 * MODEL_WIDTH));
  const { border, steps } = lattice;
  // A steep step between two samples is a shore too.
  for (let i = 0; i < near.length; i++)
    if (near[i] * near[i + steps[border[i]]] < 0 || near[i] * near[i + steps[border[i] + 2]] < 0)
      values[i] = Math.min(values[i], cell);
  limitSlopes({ ...lattice.region, values }, new Float32Array(values.length).fill(cell), lattice.wrap);
  return values.map((distance, i) => (near[i] > 0 ? distance : -distance));
}

/** The shape that `tool` paints and `erasers` take away again, with bays and headlands. Undefined if it paints nothing. */
export function rasteriseShores(
  raster: SketchRaster,
  strokes: readonly Stroke[],
  tool: Tool,
  erasers: Tool[],
): ShoreDistance | undefined {
  const first = strokes.findIndex((stroke) => stroke.tool === tool);
  if (first < 0) return undefined;
  const { transform, lattice } = raster;
  const bays = raster.bays;
  const near = raster.blank(-NEAR);
  const strength = raster.blank(strokes[first].strength);
  for (const stroke of strokes.slice(first)) {
    if (stroke.tool !== tool && !erasers.includes(stroke.tool)) continue;
    const line = polylineOf(stroke);
    const edge = line.filled ? 0 : stroke.radius;
    const stray = Math.min(BAYS.most, stroke.radius, BAYS.share * breadthOf(stroke, line.filled));
    // Land and sea stray opposite ways, so that one shore suits both.
    const sway = stroke.tool === 'land' ? stray : -stray;
    rasterisePolyline(transform, line, edge + 2 * stray + (NEAR + 1) * transform.stepX, (i, distance) => {
      const samples = clamp((edge - distance + sway * clamp(bays[i], -2, 2)) / transform.stepX, -NEAR, NEAR);
      if (stroke.tool !== tool) near[i] = Math.min(near[i], -samples);
      else {
        near[i] = Math.max(near[i], samples);
        strength[i] = mix(strength[i], stroke.strength, saturate(1 + samples / NEAR));
      }
    });
  }
  return { inside: fromShore(raster, near), strength: smoothField({ lattice, values: strength }, 12).values };
}
