import {
  DoubleSide,
  InstancedBufferGeometry,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  LinearMipmapLinearFilter,
  type Texture,
  WebGLRenderTarget,
} from 'three';
import atlasFragment from '../../../shaders/scatter/impostor-atlas.frag.glsl';
import atlasVertex from '../../../shaders/scatter/impostor-atlas.vert.glsl';
import { runTimeSliced, yieldToPage } from '../../time/time-slicing.ts';
import { ATLAS } from '../scatter/gpu-layout.ts';
import { buildPlantVertices, PLANTS } from '../scatter/plant-meshes.ts';
import type { SharedGpu } from './shared-uniforms.ts';

/** For each kind of plant: its first column in the atlas, how many it has, and its radius. */
export const PLANT_COLUMNS = PLANTS.map(({ variants, radius }, kind) => [
  PLANTS.slice(0, kind).reduce((sum, plant) => sum + plant.variants, 0),
  variants,
  radius,
]);

/** Builds every plant's mesh and draws it from each elevation. A GPU with small textures gets a smaller atlas. */
export async function drawImpostorAtlas(gpu: SharedGpu): Promise<Texture> {
  const [width, height] = [ATLAS.variants * ATLAS.cellWidth, ATLAS.views * ATLAS.cellHeight].map((side) =>
    Math.min(side, gpu.renderer.capabilities.maxTextureSize),
  );
  const passes = [];
  for (const [kind, [first, variants, radius]] of PLANT_COLUMNS.entries()) {
    for (let variant = 0; variant < variants; variant++) {
      const vertices = new InterleavedBuffer(
        (await runTimeSliced(gpu.clock, buildPlantVertices(kind, variant))) as Float32Array,
        5,
      );
      const geometry = gpu.own(new InstancedBufferGeometry());
      geometry.setAttribute('position', new InterleavedBufferAttribute(vertices, 3, 0));
      geometry.setAttribute('aLeaf', new InterleavedBufferAttribute(vertices, 2, 3));
      geometry.instanceCount = ATLAS.views;
      const pass = gpu.pass<{ uColumn: number; uRadius: number }>(
        { vertex: atlasVertex, fragment: atlasFragment, side: DoubleSide },
        geometry,
      );
      pass.uniforms.set({ uColumn: first + variant, uRadius: radius });
      passes.push(pass);
      await yieldToPage(gpu.clock);
    }
  }
  await gpu.compile(passes);
  const target = gpu.own(
    new WebGLRenderTarget(width, height, { generateMipmaps: true, minFilter: LinearMipmapLinearFilter }),
  );
  gpu.clear(target);
  gpu.draw(target, ...passes);
  for (const { mesh } of passes) gpu.free(mesh.geometry);
  return target.texture;
}
