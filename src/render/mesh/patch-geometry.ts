import {
  type BufferGeometry,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  PlaneGeometry,
} from 'three';
import type { WorldTransform } from '../camera/world-transform.ts';
import { PATCH_CELLS, type Patch } from './quadtree.ts';

/** aPatch, aCopy and aOutward. */
const STRIDE = 7;

/** One small geometry, drawn once for each patch. */
class PatchGeometry extends InstancedBufferGeometry {
  #buffer = new InstancedInterleavedBuffer(new Float32Array(0), STRIDE);

  constructor(template: BufferGeometry) {
    super();
    this.setIndex(template.getIndex());
    this.setAttribute('position', template.getAttribute('position'));
  }

  protected setInstances(rows: readonly (readonly number[])[]): void {
    if (rows.length * STRIDE > this.#buffer.array.length) {
      // Disposing frees the old buffer, and makes three forget the instance count that it allowed.
      this.dispose();
      this.#buffer = new InstancedInterleavedBuffer(new Float32Array(2 * rows.length * STRIDE), STRIDE);
      this.setAttribute('aPatch', new InterleavedBufferAttribute(this.#buffer, 3, 0));
      this.setAttribute('aCopy', new InterleavedBufferAttribute(this.#buffer, 2, 3));
      this.setAttribute('aOutward', new InterleavedBufferAttribute(this.#buffer, 2, 5));
    }
    for (const [n, row] of rows.entries()) this.#buffer.set(row, n * STRIDE);
    this.#buffer.needsUpdate = true;
    this.instanceCount = rows.length;
  }
}

function rowOf({ x, y, step, copyX, copyY }: Patch, outward: readonly number[] = [0, 0]): number[] {
  return [x, y, step, copyX, copyY, ...outward];
}

/** The shader takes vertex positions for whole numbers, which turning and moving a plane may have blurred. */
function rounded(geometry: BufferGeometry): BufferGeometry {
  const { array } = geometry.getAttribute('position');
  array.set(array.map(Math.round));
  return geometry;
}

export class SurfaceGeometry extends PatchGeometry {
  constructor() {
    const plane = new PlaneGeometry(PATCH_CELLS, PATCH_CELLS, PATCH_CELLS, PATCH_CELLS);
    super(rounded(plane.rotateX(-Math.PI / 2).translate(PATCH_CELLS / 2, 0, PATCH_CELLS / 2)));
  }

  show(patches: readonly Patch[]): void {
    this.setInstances(patches.map((patch) => rowOf(patch)));
  }
}

/** The block's sides. They hang from the edge patches' own vertices, so they meet the surface at any level of detail. */
export class WallGeometry extends PatchGeometry {
  constructor() {
    super(rounded(new PlaneGeometry(PATCH_CELLS, 1, PATCH_CELLS, 1).translate(PATCH_CELLS / 2, 0.5, 0)));
  }

  show(patches: readonly Patch[], { scenery, solid, tiled }: WorldTransform): void {
    const rows: number[][] = [];
    for (const patch of solid && !tiled ? patches : []) {
      const span = PATCH_CELLS * patch.step;
      if (patch.x === 0) rows.push(rowOf(patch, [-1, 0]));
      if (patch.y === 0) rows.push(rowOf(patch, [0, -1]));
      if (patch.x + span >= scenery.width - 1) rows.push(rowOf(patch, [1, 0]));
      if (patch.y + span >= scenery.height - 1) rows.push(rowOf(patch, [0, 1]));
    }
    this.setInstances(rows);
  }
}
