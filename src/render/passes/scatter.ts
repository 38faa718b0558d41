import {
  BufferAttribute,
  DataTexture,
  DepthTexture,
  DoubleSide,
  FloatType,
  InstancedBufferGeometry,
  LessEqualCompare,
  LinearFilter,
  RedFormat,
  RGBAFormat,
  Vector2,
  WebGLRenderTarget,
} from 'three';
import impostorVertex from '../../../shaders/scatter/impostor.vert.glsl';
import plantFragment from '../../../shaders/scatter/plant.frag.glsl';
import stoneFragment from '../../../shaders/scatter/stone.frag.glsl';
import type { Layer } from '../../scenery/scatter.ts';
import type { WorldTransform } from '../camera/world-transform.ts';
import type { Pass } from '../gpu/gpu.ts';
import { BATCH_SIZE } from '../scatter/gpu-layout.ts';
import type { ScatterInstances } from '../scatter/instance-selection.ts';
import type { BridgePasses } from './bridges.ts';
import { drawImpostorAtlas, PLANT_COLUMNS } from './impostor-atlas.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { PreparedShot } from './shot.ts';

const SHADOW_SIDE = 2048;
const INSTANCES_PER_ROW = 2048;
/** In metres: the least distance over which the shadow map's texels double in size. */
const FINEST_SPREAD = 14;
const STONY: Record<Layer, boolean> = { tufts: false, stones: true, rocks: true, boulders: true, trees: false };
const CASTERS: readonly Layer[] = ['stones', 'rocks', 'boulders', 'trees'];

interface ImpostorUniforms {
  uInstanceRange: [number, number];
  uInstanceFade: [number, number];
  uPlantVariants: number[];
}

function billboardBatch(): InstancedBufferGeometry {
  const billboards = Array.from({ length: BATCH_SIZE }, (_, billboard) => billboard);
  const corners = billboards.flatMap((billboard) => [
    -1,
    -1,
    billboard,
    1,
    -1,
    billboard,
    1,
    1,
    billboard,
    -1,
    1,
    billboard,
  ]);
  const geometry = new InstancedBufferGeometry();
  geometry.setAttribute('position', new BufferAttribute(Float32Array.from(corners), 3));
  return geometry.setIndex(
    billboards.flatMap((billboard) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * billboard + corner)),
  );
}

function shadowTarget(side: number): WebGLRenderTarget {
  const depthTexture = new DepthTexture(side, side);
  depthTexture.compareFunction = LessEqualCompare;
  depthTexture.minFilter = depthTexture.magFilter = LinearFilter;
  return new WebGLRenderTarget(side, side, { format: RedFormat, depthTexture });
}

/** Draws trees, stones and grass as impostors, and any bridges, into the G-buffer and into a shadow map. */
export class ScatterPasses {
  readonly #gpu: SharedGpu;
  readonly #layers: {
    layer: Layer;
    billboards: InstancedBufferGeometry;
    gBuffer: Pass<ImpostorUniforms>;
    shadow: Pass<ImpostorUniforms>;
  }[];
  #shadows: WebGLRenderTarget;
  #atlas: Promise<void> | undefined;
  #bridges: BridgePasses | undefined;
  #instances: ScatterInstances | undefined;

  constructor(gpu: SharedGpu) {
    this.#gpu = gpu;
    this.#layers = (Object.keys(STONY) as Layer[]).map((layer) => {
      const billboards = gpu.own(billboardBatch());
      const pass = (defines: Record<string, string>): Pass<ImpostorUniforms> =>
        gpu.pass(
          {
            vertex: impostorVertex,
            fragment: STONY[layer] ? stoneFragment : plantFragment,
            defines: STONY[layer] ? { ...defines, STONES: '' } : defines,
            side: DoubleSide,
          },
          billboards,
        );
      return { layer, billboards, gBuffer: pass({}), shadow: pass({ SHADOW_PASS: '' }) };
    });
    // A shader may not be drawn without a depth texture to compare with, even if it never does.
    this.#shadows = gpu.own(shadowTarget(1));
    gpu.clear(this.#shadows);
    gpu.shared.set({ uScatterShadows: this.#shadows.depthTexture, uShadowMapSize: 1, uImpostorAtlas: null });
  }

  /** The code that draws bridges is loaded with the first scenery that has one. */
  async prepare({ spans }: ScatterInstances, world: WorldTransform): Promise<void> {
    const layers = this.#layers.filter(({ layer }) => spans[layer]);
    if (spans.trees || spans.tufts)
      this.#atlas ??= drawImpostorAtlas(this.#gpu).then((uImpostorAtlas) => this.#gpu.shared.set({ uImpostorAtlas }));
    await Promise.all([this.#atlas, this.#gpu.compile(layers.flatMap(({ gBuffer, shadow }) => [gBuffer, shadow]))]);
    if (!world.bridges) return;
    const { BridgePasses } = await import('./bridges.ts');
    this.#bridges ??= new BridgePasses(this.#gpu);
    await this.#gpu.compile([this.#bridges.gBuffer, this.#bridges.shadow]);
  }

  /** Readies a shot's instances and their shadows, and gives the passes that draw them. */
  update({ instances, world, view, quality }: PreparedShot): Pass[] {
    const { shared, renderer } = this.#gpu;
    const layers = this.#layers.filter(({ layer }) => instances?.spans[layer]);
    const centre = instances?.nearest ?? view.eye;
    const bridges = world.bridges && this.#bridges ? [this.#bridges] : [];
    const casters = quality === 'rest' ? [...layers.filter(({ layer }) => CASTERS.includes(layer)), ...bridges] : [];
    const reach = Math.max(
      bridges[0]?.show(world, centre) ?? 0,
      ...Object.values(instances?.spans ?? {}).map(({ fade }) => fade[1]),
    );
    shared.set({
      uHasScatterShadows: casters.length > 0,
      uTreeFade: new Vector2(...(instances?.spans.trees?.fade ?? [0, 0])),
      uShadowCentre: centre,
      uShadowWarp: new Vector2(FINEST_SPREAD * world.metre + centre.distanceTo(view.eye), reach),
    });
    if (instances && instances !== this.#instances && layers.length + bridges.length > 0) {
      this.#instances = instances;
      this.#upload(instances, Math.min(INSTANCES_PER_ROW, renderer.capabilities.maxTextureSize));
      if (casters.length > 0) this.#drawShadows(casters.map(({ shadow }) => shadow));
    }
    return [...layers, ...bridges].map(({ gBuffer }) => gBuffer);
  }

  #upload({ data, spans }: ScatterInstances, width: number): void {
    const rows = Math.ceil((data.length / 4 + BATCH_SIZE) / width);
    const padded = new Float32Array(4 * width * rows);
    padded.set(data);
    const texture = new DataTexture(padded, width, rows, RGBAFormat, FloatType);
    texture.needsUpdate = true;
    this.#gpu.shared.replace({ uInstances: texture });
    for (const { layer, billboards, gBuffer, shadow } of this.#layers) {
      const span = spans[layer];
      if (!span) continue;
      billboards.instanceCount = Math.ceil((span.range[1] - span.range[0]) / BATCH_SIZE);
      for (const { uniforms } of [gBuffer, shadow])
        uniforms.set({ uInstanceRange: span.range, uInstanceFade: span.fade, uPlantVariants: PLANT_COLUMNS.flat() });
    }
  }

  #drawShadows(casters: readonly Pass[]): void {
    const gpu = this.#gpu;
    if (this.#shadows.width === 1) {
      gpu.free(this.#shadows);
      this.#shadows = gpu.own(shadowTarget(Math.min(SHADOW_SIDE, gpu.renderer.capabilities.maxTextureSize)));
      gpu.shared.set({ uScatterShadows: this.#shadows.depthTexture, uShadowMapSize: this.#shadows.width });
    }
    gpu.clear(this.#shadows);
    gpu.draw(this.#shadows, ...casters);
  }
}
