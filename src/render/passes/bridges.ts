import { BufferGeometry, DoubleSide, type Vector3 } from 'three';
import fragment from '../../../shaders/scatter/bridge.frag.glsl';
import vertex from '../../../shaders/scatter/bridge.vert.glsl';
import type { Bridge } from '../../scenery/road-plans.ts';
import type { WorldTransform } from '../camera/world-transform.ts';
import type { Pass } from '../gpu/gpu.ts';
import { bridgeGeometry } from '../scatter/bridge-mesh.ts';
import type { SharedGpu } from './shared-uniforms.ts';

/** In metres: how far from its centre the shadow map holds bridges, where no trees take it further. */
const SHADOW_REACH = 3000;
/** In map widths: how far off the copies of a wrapping map have their bridges. */
const COPIES_REACH = 0.5;

/** Draws the land's bridges into the G-buffer and into the shadow map. */
export class BridgePasses {
  readonly gBuffer: Pass;
  readonly shadow: Pass;
  readonly #gpu: SharedGpu;
  #shown: { bridges?: readonly Bridge[]; key: string } | undefined;

  constructor(gpu: SharedGpu) {
    const empty = gpu.own(new BufferGeometry());
    this.#gpu = gpu;
    this.gBuffer = gpu.pass({ vertex, fragment, side: DoubleSide }, empty);
    this.shadow = gpu.pass({ vertex, fragment, side: DoubleSide, defines: { SHADOW_PASS: '' } }, empty);
  }

  /** Builds the mesh if the land has changed. Gives the reach that the shadow map needs round its `centre`. */
  show(world: WorldTransform, centre: Vector3): number {
    const { bridges } = world;
    const copies = world.beyond === 'copies' ? world.copiesNear(centre, COPIES_REACH) : [{ copyX: 0, copyY: 0 }];
    const key = JSON.stringify([world.heightScale, copies]);
    if (bridges !== this.#shown?.bridges || key !== this.#shown?.key) {
      this.#shown = { bridges, key };
      this.#gpu.free(this.gBuffer.mesh.geometry);
      this.gBuffer.mesh.geometry = this.shadow.mesh.geometry = this.#gpu.own(bridgeGeometry(world, copies));
    }
    return SHADOW_REACH * world.metre;
  }
}
