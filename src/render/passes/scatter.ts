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
import type { Gpu, Pass } from '../gpu/gpu.ts';
import { BATCH_SIZE } from '../scatter/layout.ts';
import type { Planting } from '../scatter/planting.ts';
import type { PreparedShot } from '../shot.ts';
import { drawPlantAtlas, PLANT_COLUMNS } from './plant-atlas.ts';

const SHADOW_SIDE = 2048;
const THINGS_IN_A_ROW = 2048;
/** In metres: the least distance over which the shadow map's texels double in size. */
const FINEST_SPREAD = 14;
const STONY: Record<Layer, boolean> = { tufts: false, stones: true, rocks: true, boulders: true, trees: false };
const CASTERS: readonly Layer[] = ['stones', 'rocks', 'boulders', 'trees'];

interface CardUniforms {
  uInstanceRange: [number, number];
  uInstanceFade: [number, number];
  uPlantVariants: number[];
}

function cardBatch(): InstancedBufferGeometry {
  const cards = Array.from({ length: BATCH_SIZE }, (_, card) => card);
  const corners = cards.flatMap((card) => [-1, -1, card, 1, -1, card, 1, 1, card, -1, 1, card]);
  const geometry = new InstancedBufferGeometry();
  geometry.setAttribute('position', new BufferAttribute(Float32Array.from(corners), 3));
  return geometry.setIndex(cards.flatMap((card) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * card + corner)));
}

function shadowTarget(side: number): WebGLRenderTarget {
  const depthTexture = new DepthTexture(side, side);
  depthTexture.compareFunction = LessEqualCompare;
  depthTexture.minFilter = depthTexture.magFilter = LinearFilter;
  return new WebGLRenderTarget(side, side, { format: RedFormat, depthTexture });
}

/** Stands trees, stones and grass on the land, and draws the map of their shadows. */
export class ScatterPasses {
  readonly #gpu: Gpu;
  readonly #layers: {
    layer: Layer;
    cards: InstancedBufferGeometry;
    seen: Pass<CardUniforms>;
    caster: Pass<CardUniforms>;
  }[];
  #shadows: WebGLRenderTarget;
  #atlas: Promise<void> | undefined;
  #planting: Planting | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#layers = (Object.keys(STONY) as Layer[]).map((layer) => {
      const cards = gpu.own(cardBatch());
      const pass = (defines: Record<string, string>): Pass<CardUniforms> =>
        gpu.pass(
          {
            vertex: impostorVertex,
            fragment: STONY[layer] ? stoneFragment : plantFragment,
            defines: STONY[layer] ? { ...defines, STONES: '' } : defines,
            side: DoubleSide,
          },
          cards,
        );
      return { layer, cards, seen: pass({}), caster: pass({ SHADOW_PASS: '' }) };
    });
    // A shader may not be drawn without a depth texture to compare with, even if it never does.
    this.#shadows = gpu.own(shadowTarget(1));
    gpu.clear(this.#shadows);
    gpu.shared.set({ uScatterShadows: this.#shadows.depthTexture, uShadowMapSize: 1, uImpostorAtlas: null });
  }

  async prepare({ beds }: Planting): Promise<void> {
    const layers = this.#layers.filter(({ layer }) => beds[layer]);
    if (beds.trees || beds.tufts)
      this.#atlas ??= drawPlantAtlas(this.#gpu).then((uImpostorAtlas) => this.#gpu.shared.set({ uImpostorAtlas }));
    await Promise.all([this.#atlas, this.#gpu.compile(layers.flatMap(({ seen, caster }) => [seen, caster]))]);
  }

  /** Readies a shot's things and their shadows, and gives the passes that draw them. */
  update({ planting, stage, view, pace }: PreparedShot): Pass[] {
    const { shared, renderer } = this.#gpu;
    const layers = this.#layers.filter(({ layer }) => planting?.beds[layer]);
    const casters = pace === 'rest' ? layers.filter(({ layer }) => CASTERS.includes(layer)) : [];
    const reach = Math.max(0, ...Object.values(planting?.beds ?? {}).map(({ fade }) => fade[1]));
    const centre = planting?.nearest ?? view.eye;
    shared.set({
      uHasScatterShadows: casters.length > 0,
      uTreeFade: new Vector2(...(planting?.beds.trees?.fade ?? [0, 0])),
      uShadowCentre: centre,
      uShadowWarp: new Vector2(FINEST_SPREAD * stage.metre + centre.distanceTo(view.eye), reach),
    });
    if (planting && planting !== this.#planting && layers.length > 0) {
      this.#planting = planting;
      this.#upload(planting, Math.min(THINGS_IN_A_ROW, renderer.capabilities.maxTextureSize));
      if (casters.length > 0) this.#drawShadows(casters.map(({ caster }) => caster));
    }
    return layers.map(({ seen }) => seen);
  }

  #upload({ things, beds }: Planting, width: number): void {
    const rows = Math.ceil((things.length / 4 + BATCH_SIZE) / width);
    const padded = new Float32Array(4 * width * rows);
    padded.set(things);
    const texture = new DataTexture(padded, width, rows, RGBAFormat, FloatType);
    texture.needsUpdate = true;
    this.#gpu.shared.replace({ uInstances: texture });
    for (const { layer, cards, seen, caster } of this.#layers) {
      const bed = beds[layer];
      if (!bed) continue;
      cards.instanceCount = Math.ceil((bed.range[1] - bed.range[0]) / BATCH_SIZE);
      for (const { uniforms } of [seen, caster])
        uniforms.set({ uInstanceRange: bed.range, uInstanceFade: bed.fade, uPlantVariants: PLANT_COLUMNS.flat() });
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
