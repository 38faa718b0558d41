import {
  ClampToEdgeWrapping,
  HalfFloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  RedFormat,
  RepeatWrapping,
  RGBAFormat,
  RGFormat,
  UnsignedByteType,
  WebGLRenderTarget,
} from 'three';
import albedoFragment from '../../../shaders/bake/albedo.frag.glsl';
import ambientOcclusionFragment from '../../../shaders/bake/ambient-occlusion.frag.glsl';
import floorShadowFragment from '../../../shaders/bake/floor-shadow.frag.glsl';
import horizonMapFragment from '../../../shaders/bake/horizon-map.frag.glsl';
import normalMapFragment from '../../../shaders/bake/normal-map.frag.glsl';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Pass } from '../gpu/gpu.ts';
import type { BakedTexture, SharedGpu } from './shared-uniforms.ts';
import type { PreparedShot, ShaderNeeds } from './shot.ts';

/** The longest side of each light map: at rest, and while a slow GPU is in motion. */
const SIDES = {
  skyView: { rest: 1024, motion: 128 },
  sunHorizon: { rest: 2048, motion: 256 },
  floor: { rest: 256, motion: 64 },
  albedo: { rest: 768, motion: 96 },
};

const COLOURED_BY = ['colormap', 'stops', 'snow', 'snowLine', 'forest', 'treeLine'] as const;

const BAKED_FOR: Record<Recipe['style'], readonly BakedTexture[]> = {
  natural: ['uNormalMap', 'uAmbientOcclusion', 'uHorizonMap', 'uFloorShadow', 'uAlbedo'],
  atlas: ['uNormalMap', 'uAmbientOcclusion'],
  slope: ['uNormalMap'],
  plot: [],
};

function bakedFor({ recipe, placeholder }: ShaderNeeds): readonly BakedTexture[] {
  return placeholder ? ['uNormalMap'] : BAKED_FOR[recipe.style];
}

interface BakeSpec {
  readonly size: readonly number[];
  /** It is drawn again when one of these changes. */
  readonly inputs: readonly unknown[];
  readonly repeats: boolean;
}

function specsFor({ world, recipe, quality, transparent }: PreparedShot): Record<BakedTexture, BakeSpec> {
  const { scenery, heightScale, seaSurface, beyond } = world;
  const cells = [scenery.width - 1, scenery.height - 1];
  const longest = Math.max(...cells);
  const sized = (side: number): number[] => cells.map((count) => Math.ceil((count * side) / longest));
  const land = [scenery, heightScale, seaSurface, world.tiled && beyond, world.foothills];
  const repeats = beyond === 'copies';
  // A coarse map gets shadows finer than its samples, or their edges would be as blocky as it is.
  const shadowSide = Math.max(512, beyond === 'mirrors' ? 2 * longest : longest);
  return {
    uNormalMap: { size: cells, inputs: [scenery, heightScale, repeats], repeats },
    uAmbientOcclusion: {
      size: sized(Math.min(SIDES.skyView[quality], longest, Math.max(256, longest / 2))),
      inputs: land,
      repeats,
    },
    uHorizonMap: {
      size: sized(Math.min(SIDES.sunHorizon[quality], shadowSide)),
      inputs: [...land, recipe.sunAzimuth],
      repeats: world.tiled,
    },
    uFloorShadow: {
      size: [0, 1].map(() => (world.tiled ? 1 : SIDES.floor[quality])),
      inputs: [...land, beyond === 'sea' && !transparent, recipe.sunAzimuth, recipe.sunElevation],
      repeats: false,
    },
    uAlbedo: {
      size: sized(Math.min(SIDES.albedo[quality], longest)),
      inputs: [...land, ...COLOURED_BY.map((name) => recipe[name])],
      repeats,
    },
  };
}

/** Textures that are drawn when the terrain or the sun changes, so that a frame only has to read them. */
export class Bakes {
  readonly #gpu: SharedGpu;
  readonly #passes: Record<BakedTexture, Pass>;
  readonly #baked = new Map<BakedTexture, { target: WebGLRenderTarget; inputs: readonly unknown[] }>();

  constructor(gpu: SharedGpu) {
    this.#gpu = gpu;
    this.#passes = {
      uNormalMap: gpu.pass({ fragment: normalMapFragment }),
      uAmbientOcclusion: gpu.pass({ fragment: ambientOcclusionFragment }),
      uHorizonMap: gpu.pass({ fragment: horizonMapFragment }),
      uFloorShadow: gpu.pass({ fragment: floorShadowFragment }),
      uAlbedo: gpu.pass({ fragment: albedoFragment, defines: { ALBEDO_BAKE: '' } }),
    };
  }

  passesFor(shot: ShaderNeeds): Pass[] {
    return bakedFor(shot).map((name) => this.#passes[name]);
  }

  /** Redraws what the style needs and is out of date. */
  update(shot: PreparedShot): void {
    const specs = specsFor(shot);
    for (const name of bakedFor(shot)) this.#bake(name, specs[name]);
  }

  #bake(name: BakedTexture, { size: [width, height], inputs, repeats }: BakeSpec): void {
    const gpu = this.#gpu;
    const old = this.#baked.get(name);
    if (old && old.target.width >= width && old.inputs.every((input, n) => input === inputs[n])) return;
    gpu.free(old?.target);
    const wrapping = repeats ? RepeatWrapping : ClampToEdgeWrapping;
    const target = new WebGLRenderTarget(width, height, {
      format: name === 'uNormalMap' ? RGFormat : name === 'uAlbedo' ? RGBAFormat : RedFormat,
      // Bytes leave faint steps on smooth hills.
      type: name === 'uNormalMap' && gpu.drawsFloats ? HalfFloatType : UnsignedByteType,
      depthBuffer: false,
      generateMipmaps: true,
      minFilter: LinearMipmapLinearFilter,
      magFilter: LinearFilter,
      wrapS: wrapping,
      wrapT: wrapping,
    });
    this.#baked.set(name, { target: gpu.own(target), inputs });
    gpu.draw(target, this.#passes[name]);
    gpu.shared.set({ [name]: target.texture });
  }
}
