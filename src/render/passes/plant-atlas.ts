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
import { breathe, inStretches } from '../breathe.ts';
import type { Gpu } from '../gpu/gpu.ts';
import { ATLAS } from '../scatter/layout.ts';
import { PLANTS, plantCorners } from '../scatter/plant-shapes.ts';

/** For each kind of plant: its first column in the atlas, how many it has, and its radius. */
export const PLANT_COLUMNS = PLANTS.map(({ shapes, radius }, kind) => [
  PLANTS.slice(0, kind).reduce((sum, plant) => sum + plant.shapes, 0),
  shapes,
  radius,
]);

/** Grows every plant and draws it from each height. A GPU with small textures gets a smaller atlas. */
export async function drawPlantAtlas(gpu: Gpu): Promise<Texture> {
  const [width, height] = [ATLAS.shapes * ATLAS.cellWidth, ATLAS.views * ATLAS.cellHeight].map((side) =>
    Math.min(side, gpu.renderer.capabilities.maxTextureSize),
  );
  const passes = [];
  for (const [kind, [first, shapes, radius]] of PLANT_COLUMNS.entries()) {
    for (let shape = 0; shape < shapes; shape++) {
      const corners = new InterleavedBuffer((await inStretches(plantCorners(kind, shape))) as Float32Array, 5);
      const geometry = gpu.own(new InstancedBufferGeometry());
      geometry.setAttribute('position', new InterleavedBufferAttribute(corners, 3, 0));
      geometry.setAttribute('aLeaf', new InterleavedBufferAttribute(corners, 2, 3));
      geometry.instanceCount = ATLAS.views;
      const pass = gpu.pass<{ uColumn: number; uRadius: number }>(
        { vertex: atlasVertex, fragment: atlasFragment, side: DoubleSide },
        geometry,
      );
      pass.uniforms.set({ uColumn: first + shape, uRadius: radius });
      passes.push(pass);
      await breathe();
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
