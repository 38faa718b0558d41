import { DoubleSide } from 'three';
import oceanFragment from '../../../shaders/g-buffer/ocean.frag.glsl';
import surfaceFragment from '../../../shaders/g-buffer/surface.frag.glsl';
import surfaceVertex from '../../../shaders/g-buffer/surface.vert.glsl';
import wallFragment from '../../../shaders/g-buffer/wall.frag.glsl';
import wallVertex from '../../../shaders/terrain/wall.vert.glsl';
import type { Pass } from '../gpu/gpu.ts';
import type { SurfaceGeometry, WallGeometry } from '../mesh/patch-geometry.ts';
import type { Film } from './film.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { ShaderNeeds } from './shot.ts';

/** Fills the G-buffer. Deferred shading then runs once for each pixel, however small the triangles are. */
export class GBufferPasses {
  readonly #gpu: SharedGpu;
  readonly #block: Pass[];
  readonly #nearBlock: Pass[];
  readonly #ocean: Pass;

  constructor(gpu: SharedGpu, surface: SurfaceGeometry, walls: WallGeometry) {
    this.#gpu = gpu;
    [this.#block, this.#nearBlock] = [undefined, { NEAR_DETAIL: '' }].map((defines) => [
      gpu.pass({ vertex: surfaceVertex, fragment: surfaceFragment, defines }, surface),
      gpu.pass({ vertex: wallVertex, fragment: wallFragment, side: DoubleSide, defines }, walls),
    ]);
    this.#ocean = gpu.pass({ fragment: oceanFragment });
  }

  passesFor({ near }: ShaderNeeds, ocean: boolean): Pass[] {
    return [...(near ? this.#nearBlock : this.#block), ...(ocean ? [this.#ocean] : [])];
  }

  draw(shot: ShaderNeeds, film: Film, ocean: boolean, scatter: readonly Pass[]): void {
    this.#gpu.clear(film.gBuffer);
    this.#gpu.draw(film.gBuffer, ...scatter, ...this.passesFor(shot, ocean));
    this.#gpu.shared.set({ uGBuffer: film.gBuffer.texture });
  }
}
