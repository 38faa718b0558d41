import { PARAMETERS } from '../../recipe/parameters.ts';
import { DRY, seaSurface } from '../../scenery/colormap-position.ts';
import { seaLevelsOf } from '../../scenery/sea-level.ts';
import type { Heightfield } from '../../terrain/heightfield.ts';
import { viewOf, type WriteJob } from '../codec.ts';
import { extentsOf } from '../default-sizes.ts';
import { clipHeights, heightRangeOf } from '../height-range.ts';
import { faceNormal, type Surface, simplify, surfaceHeights } from './simplify.ts';

const HEADER_BYTES = 80;
const FACET_BYTES = 50;
/** The land's height in a print, as a share of its longer side. */
const RISE = { flat: 0.04, better: 0.08 };

function leastOf({ positions }: Surface, axis: number): number {
  return positions.reduce((low, value, i) => (i % 3 === axis ? Math.min(low, value) : low), Infinity);
}

/** In millimetres, with x east, y north and z up, from the base's south-west corner. `datum` lies at the base's top. */
function printPoints(surface: Surface, millimetresPerMetre: number, base: number, datum: number): number[] {
  const { positions } = surface;
  const [west, northEdge] = [leastOf(surface, 0), leastOf(surface, 2)];
  const points: number[] = [];
  for (let at = 0; at < positions.length; at += 3) {
    const [east, north, up] = [positions[at] - west, -northEdge - positions[at + 2], positions[at + 1] - datum];
    points.push(
      ...[east * millimetresPerMetre, north * millimetresPerMetre, up * millimetresPerMetre + base].map(Math.fround),
    );
  }
  return points;
}

/** Adds walls and a floor that share the surface's own rim vertices, so that every edge has exactly two faces. */
function closeSolid(points: number[], faces: number[], sizeX: number, sizeY: number): void {
  const tolerance = 1e-6 * Math.max(sizeX, sizeY);
  const onRim = (v: number): boolean =>
    Math.min(points[3 * v], points[3 * v + 1], sizeX - points[3 * v], sizeY - points[3 * v + 1]) < tolerance;
  const bearing = (v: number): number => Math.atan2(points[3 * v + 1] / sizeY - 0.5, points[3 * v] / sizeX - 0.5);
  const count = points.length / 3;
  const rim = Array.from({ length: count }, (_, v) => v)
    .filter(onRim)
    .sort((a, b) => bearing(a) - bearing(b));
  for (const v of rim) points.push(points[3 * v], points[3 * v + 1], 0);
  points.push(sizeX / 2, sizeY / 2, 0);
  for (let n = 0; n < rim.length; n++) {
    const next = (n + 1) % rim.length;
    faces.push(
      rim[n],
      count + n,
      count + next,
      rim[n],
      count + next,
      rim[next],
      count + rim.length,
      count + next,
      count + n,
    );
  }
}

/** Clipped to the job's range, and with the sea lowered. */
function printedHeights(field: Heightfield, job: WriteJob, millimetresPerMetre: number): Float32Array {
  const surface = surfaceHeights(field, job);
  const heights = clipHeights(surface, heightRangeOf({ heights: surface }, job));
  if (job.seaDrop === 0) return heights;
  const sea = seaSurface(seaLevelsOf(field), job.look.waterLevel);
  if (sea === DRY) job.note('It has no sea to lower.');
  return heights.map((height, i) => (field.heights[i] < sea ? height - job.seaDrop / millimetresPerMetre : height));
}

/** A watertight binary STL. */
export function write(field: Heightfield, job: WriteJob): Uint8Array {
  const extents = extentsOf(field);
  const scale = job.printSize / Math.max(...extents);
  const [sizeX, sizeY] = extents.map((extent) => extent * scale);
  const { exaggeration } = job.look;
  const surface = simplify(field, job, printedHeights(field, job, scale * exaggeration));
  const datum = Number.isNaN(job.lowest) ? leastOf(surface, 1) : Math.fround(Math.fround(job.lowest) * exaggeration);
  const points = printPoints(surface, scale, job.printBase, datum);
  const faces = Array.from(surface.indices);
  closeSolid(points, faces, sizeX, sizeY);

  const bytes = new Uint8Array(HEADER_BYTES + 4 + (FACET_BYTES * faces.length) / 3);
  const view = viewOf(bytes);
  const ratio = `1:${Number((1000 / scale).toPrecision(4))}`;
  // A header that started with "solid" would be taken for a text STL.
  bytes.set(new TextEncoder().encode(`Massif terrain, millimetres, scale ${ratio}`.padEnd(HEADER_BYTES)));
  view.setUint32(HEADER_BYTES, faces.length / 3, true);
  for (let f = 0, at = HEADER_BYTES + 4; f < faces.length; f += 3, at += FACET_BYTES) {
    const normal = faceNormal(points, faces[f], faces[f + 1], faces[f + 2]);
    const length = Math.hypot(...normal);
    for (let n = 0; n < 3; n++) {
      view.setFloat32(at + 4 * n, normal[n] / length, true);
      for (let corner = 0; corner < 3; corner++)
        view.setFloat32(at + 12 * (corner + 1) + 4 * n, points[3 * faces[f + corner] + n], true);
    }
  }
  const tallest = points.reduce((high, value, i) => (i % 3 === 2 ? Math.max(high, value) : high), 0);
  job.note(`${[sizeX, sizeY, tallest].map((size) => size.toFixed(1)).join(' × ')} mm, at ${ratio}.`);
  const rise = (tallest - job.printBase) / job.printSize;
  const better = Math.min(PARAMETERS.exaggeration.max, Math.ceil((exaggeration * RISE.better) / rise));
  if (rise < RISE.flat)
    job.note(
      `It is nearly flat at this scale. Crop it${better > exaggeration ? `, or try an exaggeration of ${better}` : ''}.`,
    );
  return bytes;
}
