import { CanvasTexture, type Texture, Vector4 } from 'three';
import type { Rectangle } from '../camera/viewport.ts';
import type { Pass } from '../gpu/gpu.ts';
import { IMAGE_PROGRAM } from '../gpu/program.ts';
import { drawLegend, LEGEND } from '../overlays/legend.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { Shot } from './shot.ts';

/** Lays the key to the colours over a corner of the picture. */
export class LegendPass {
  readonly pass: Pass<{ uImage: Texture; uRectangle: Vector4 }>;
  #key = '';

  constructor(gpu: SharedGpu) {
    this.pass = gpu.pass({ ...IMAGE_PROGRAM, transparent: true });
  }

  place({ scenery, recipe, viewport }: Shot, tile: Rectangle): void {
    const { safeArea } = viewport;
    const scale = Math.min(
      viewport.lineScale,
      (0.36 * safeArea.height) / LEGEND.height,
      (0.25 * safeArea.width) / LEGEND.width,
    );
    const key = [
      scenery.min,
      scenery.max,
      scenery.shore,
      scenery.unitless.heights,
      recipe.colormap,
      recipe.stops,
      recipe.contours,
      scale,
    ].join();
    if (key !== this.#key)
      this.pass.uniforms.replace({ uImage: new CanvasTexture(drawLegend(scenery, recipe, scale)) });
    this.#key = key;
    const [width, height] = [LEGEND.width, LEGEND.height].map((side) => Math.ceil(side * scale));
    const left = Math.round(safeArea.x + LEGEND.margin * scale) - tile.x;
    const bottom = Math.round(safeArea.y + safeArea.height - LEGEND.margin * scale) - tile.y;
    this.pass.uniforms.set({
      uRectangle: new Vector4(
        (2 * left) / tile.width - 1,
        1 - (2 * bottom) / tile.height,
        (2 * width) / tile.width,
        (2 * height) / tile.height,
      ),
    });
  }
}
