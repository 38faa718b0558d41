import { DoubleSide, Vector2, type Vector3, type WebGLRenderTarget } from 'three';
import atlasFragment from '../../../shaders/flat/atlas.frag.glsl';
import placeholderFragment from '../../../shaders/flat/placeholder.frag.glsl';
import plotFragment from '../../../shaders/flat/plot.frag.glsl';
import slopeFragment from '../../../shaders/flat/slope.frag.glsl';
import surfaceVertex from '../../../shaders/flat/surface.vert.glsl';
import wallFragment from '../../../shaders/flat/wall.frag.glsl';
import wallVertex from '../../../shaders/terrain/wall.vert.glsl';
import { type Colour, fromHex } from '../../recipe/colormaps.ts';
import { PARAMETERS } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { plotHasCoast } from '../../scenery/colormap-position.ts';
import { contourInterval } from '../../scenery/nice-numbers.ts';
import { directionAt } from '../camera/pose.ts';
import type { Rectangle } from '../camera/viewport.ts';
import type { Pass } from '../gpu/gpu.ts';
import type { Program } from '../gpu/program.ts';
import type { SurfaceGeometry, WallGeometry } from '../mesh/patch-geometry.ts';
import { LegendPass } from './legend.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { PreparedShot } from './shot.ts';

/** The background and the block's sides in each style, as sRGB values. */
const COLOURS: Record<Recipe['style'], { background: Colour; wall: Colour }> = {
  natural: { background: fromHex('4f586b'), wall: fromHex('6b5d50') },
  atlas: { background: fromHex('f5f1e8'), wall: fromHex('d9cfbd') },
  plot: { background: fromHex('ffffff'), wall: fromHex('ffffff') },
  slope: { background: fromHex('12101c'), wall: fromHex('3a2a2c') },
};

/** Style `plot` rules land in metres with at most this many lines each way; any more would merge and hide its shape. */
const PLOT_LINES = 128;

interface FlatUniforms {
  uRiseRange: Vector2;
  uShading: number;
  uPlotCoast: boolean;
  uPlotStride: number;
  uPlotLine: number;
  uContourInterval: number;
  uLineScale: number;
  uBackground: Colour;
  uHasGuide: boolean;
  uPlaceholderSun: Vector3;
}

/** Draws `atlas`, `plot`, `slope` and the placeholder for `natural`. They have no light to add up, so they write sRGB values in one pass. */
export class FlatStyles {
  readonly #gpu: SharedGpu;
  readonly #surfaces: Record<Recipe['style'] | 'mesh', Pass<FlatUniforms>>;
  readonly #walls: Pass<{ uWallColour: Colour }>;
  readonly #legend: LegendPass;

  constructor(gpu: SharedGpu, surface: SurfaceGeometry, walls: WallGeometry) {
    const pass = (program: Program): Pass<FlatUniforms> => gpu.pass({ vertex: surfaceVertex, ...program }, surface);
    const plot = { fragment: plotFragment, side: DoubleSide };
    this.#gpu = gpu;
    this.#surfaces = {
      natural: pass({ fragment: placeholderFragment }),
      atlas: pass({ fragment: atlasFragment }),
      slope: pass({ fragment: slopeFragment }),
      plot: pass(plot),
      mesh: pass({ ...plot, transparent: true, depthTest: false, forceSinglePass: true }),
    };
    this.#walls = gpu.pass({ vertex: wallVertex, fragment: wallFragment, side: DoubleSide }, walls);
    this.#legend = new LegendPass(gpu);
  }

  passesFor(recipe: Recipe): [Pass<FlatUniforms>, ...Pass[]] {
    const { style } = recipe;
    if (style === 'plot') return [this.#surfaces[recipe.shading === 'mesh' ? 'mesh' : style]];
    return [this.#surfaces[style], this.#walls, ...(style === 'atlas' && recipe.legend ? [this.#legend.pass] : [])];
  }

  draw(shot: PreparedShot, tile: Rectangle, target: WebGLRenderTarget): void {
    const { scenery, recipe } = shot;
    const { background, wall } = COLOURS[recipe.style];
    const passes = this.passesFor(recipe);
    passes[0].uniforms.set({
      uRiseRange: new Vector2(scenery.minRise, scenery.maxRise),
      uShading: PARAMETERS.shading.options.indexOf(recipe.shading),
      uPlotCoast: plotHasCoast(recipe.colormap, scenery.native),
      uPlotStride: scenery.native ? 1 : Math.ceil((Math.max(scenery.width, scenery.height) - 1) / PLOT_LINES),
      uPlotLine: shot.view.plotLine,
      uContourInterval: contourInterval(scenery, recipe.contours),
      uLineScale: shot.viewport.lineScale,
      uBackground: background,
      uPlaceholderSun: directionAt(recipe.sunAzimuth, recipe.sunElevation),
      uHasGuide: shot.guide !== undefined,
    });
    this.#walls.uniforms.set({ uWallColour: wall });
    if (passes.includes(this.#legend.pass)) this.#legend.place(shot, tile);
    if (shot.transparent) this.#gpu.clear(target);
    else this.#gpu.clear(target, background, 1);
    this.#gpu.draw(target, ...passes);
  }
}
