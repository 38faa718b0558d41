import { DoubleSide } from 'three';
import type { Film } from '../film.ts';
import type { Gpu, Pass } from '../gpu/gpu.ts';
import type { SurfaceGeometry, WallGeometry } from '../patch-geometry.ts';

/** Finds what each pixel sees. The costly shading then runs once for each pixel, however small the triangles are. */
export class HitPasses {
  readonly #gpu: Gpu;
  readonly #block: Pass[];
  readonly #ocean: Pass;

  constructor(gpu: Gpu, surface: SurfaceGeometry, walls: WallGeometry) {
    this.#gpu = gpu;
    this.#block = [
      gpu.pass({ vertex: 'heights patch surface.vert', fragment: 'heights maths camera record surface.frag' }, surface),
      gpu.pass(
        {
          vertex: 'heights patch wall.vert',
          fragment: 'heights colormap maths camera record cover-rules wall.frag',
          side: DoubleSide,
        },
        walls,
      ),
    ];
    this.#ocean = gpu.pass({ fragment: 'heights maths camera record ocean.frag' });
  }

  passesFor(ocean: boolean): Pass[] {
    return ocean ? [...this.#block, this.#ocean] : this.#block;
  }

  draw(film: Film, ocean: boolean, scatter: readonly Pass[]): void {
    this.#gpu.clear(film.hits);
    this.#gpu.draw(film.hits, ...scatter, ...this.passesFor(ocean));
    this.#gpu.shared.set({ uHits: film.hits.texture });
  }
}
