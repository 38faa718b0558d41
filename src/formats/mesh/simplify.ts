import { CoverSampler } from '../../scenery/cover-sampler.ts';
import { sceneryOf } from '../../scenery/scenery.ts';
import type { Heightfield } from '../../terrain/heightfield.ts';
import { rangeOf } from '../../terrain/raster/grid.ts';
import type { WriteJob } from '../codec.ts';
import { USUAL_TRIANGLES } from '../default-sizes.ts';
import { GreedyMesh } from './greedy-mesh.ts';

export type MeshJob = Pick<WriteJob, 'triangles' | 'maxError' | 'waterSurface' | 'look' | 'note' | 'progress'>;

/** A surface in metres, centred over the origin: +X east, +Y up, +Z south. Triangles run anticlockwise seen from above. */
export interface Surface {
  readonly positions: Float32Array<ArrayBuffer>;
  readonly normals: Float32Array<ArrayBuffer>;
  /** Into an image with one pixel a sample, from its top left. */
  readonly uvs: Float32Array<ArrayBuffer>;
  readonly indices: Uint32Array<ArrayBuffer>;
}

/** As a share of the relief. Below this, more triangles only chase rounding errors. */
const LEAST_ERROR = 1e-6;

/** The coarse start adds this many points for each triangle that is allowed, and ends before its triangles are small. */
const STARTING_SHARE = 0.03;
const SAMPLES_A_STARTING_POINT = 800;

/** The ground, or the water over it if the job asks for that. */
export function surfaceHeights(field: Heightfield, job: MeshJob): Float32Array {
  if (!job.waterSurface) return field.heights;
  const sampler = new CoverSampler(sceneryOf(field), job.look);
  return field.heights.map((height, i) =>
    Math.max(height, sampler.waterAt(i % field.width, Math.floor(i / field.width))),
  );
}

/** The cross product of a triangle's sides: its normal, twice as long as its area. */
export function faceNormal(p: ArrayLike<number>, a: number, b: number, c: number): [number, number, number] {
  const [ux, uy, uz] = [p[3 * b] - p[3 * a], p[3 * b + 1] - p[3 * a + 1], p[3 * b + 2] - p[3 * a + 2]];
  const [vx, vy, vz] = [p[3 * c] - p[3 * a], p[3 * c + 1] - p[3 * a + 1], p[3 * c + 2] - p[3 * a + 2]];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

export function vertexNormals(positions: Float32Array, indices: Uint32Array): Float32Array<ArrayBuffer> {
  const normals = new Float32Array(positions.length);
  for (let t = 0; t < indices.length; t += 3) {
    const normal = faceNormal(positions, indices[t], indices[t + 1], indices[t + 2]);
    for (let corner = 0; corner < 3; corner++)
      for (let n = 0; n < 3; n++) normals[3 * indices[t + corner] + n] += normal[n];
  }
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]);
    for (let n = 0; n < 3; n++) normals[at + n] /= length;
  }
  return normals;
}

/** Greedy insertion (Garland and Heckbert 1995), until the error or the number of triangles is reached. */
export function simplify(field: Heightfield, job: MeshJob, heights = surfaceHeights(field, job)): Surface {
  const { width, height, spacingX, spacingY } = field;
  const { min, max } = rangeOf(heights);
  const most = job.triangles || (job.maxError ? Infinity : USUAL_TRIANGLES);
  const error = Math.max(job.maxError, LEAST_ERROR * (max - min));
  const mesh = new GreedyMesh(heights, width, height);
  mesh.start(
    max > min ? Math.floor(Math.min(STARTING_SHARE * most, heights.length / SAMPLES_A_STARTING_POINT)) : 0,
    error,
  );
  // Each point adds two triangles at most.
  for (let points = 1; max > min && mesh.getMaxError() > error && mesh.triangles.length / 3 + 2 <= most; points++) {
    mesh.refine();
    if (points % 4096 === 0) job.progress((2 * points) / Math.min(most, 2 * heights.length));
  }
  const count = mesh.coords.length / 2;
  const positions = new Float32Array(3 * count);
  const uvs = new Float32Array(2 * count);
  for (let v = 0; v < count; v++) {
    const [x, y] = [mesh.coords[2 * v], mesh.coords[2 * v + 1]];
    positions.set(
      [
        (x - (width - 1) / 2) * spacingX,
        heights[y * width + x] * job.look.exaggeration,
        (y - (height - 1) / 2) * spacingY,
      ],
      3 * v,
    );
    uvs.set([(x + 0.5) / width, (y + 0.5) / height], 2 * v);
  }
  const indices = Uint32Array.from(mesh.triangles);
  job.note(
    `A surface of ${indices.length / 3} triangles, ${mesh.getMaxError() > LEAST_ERROR * (max - min) ? `within ${Number(mesh.getMaxError().toPrecision(3))} m of the heights` : 'which keeps every height exactly'}.`,
  );
  return { positions, normals: vertexNormals(positions, indices), uvs, indices };
}
