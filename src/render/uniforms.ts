import { type Camera, Color, type IUniform, Matrix4, SRGBColorSpace, Texture, Vector2, Vector3 } from 'three';
import { type Colour, colormapOf, fromHex } from '../recipe/colormaps.ts';
import { PARAMETERS } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { FLAT_SEA_DEPTH, plotHasCoast } from '../scenery/levels.ts';
import { daylightAt } from './daylight.ts';
import { bearing } from './pose.ts';
import { contourInterval } from './round-steps.ts';
import type { Stage } from './stage.ts';
import type { View } from './view.ts';

/** The background and the block's sides in each style, as sRGB values. Style `natural` paints over both. */
export const STYLE_COLOURS: Record<Recipe['style'], { paper: Colour; wall: Colour }> = {
  natural: { paper: fromHex('b4bcc6'), wall: fromHex('6b5d50') },
  atlas: { paper: fromHex('f5f1e8'), wall: fromHex('d9cfbd') },
  plot: { paper: fromHex('ffffff'), wall: fromHex('ffffff') },
  slope: { paper: fromHex('12101c'), wall: fromHex('3a2a2c') },
};

/** Style `plot` rules land in metres with at most this many lines each way; any more would merge and hide its shape. */
const PLOT_LINES = 128;

/** The values that all shaders share, by the names they declare. */
export class Uniforms {
  readonly all: Record<string, IUniform> = {};

  set(values: Record<string, unknown>): void {
    for (const [name, value] of Object.entries(values)) {
      this.all[name] ??= { value };
      this.all[name].value = value;
    }
  }

  /** Like `set`, and frees the textures that these replace. */
  replace(textures: Record<string, Texture | null>): void {
    for (const name of Object.keys(textures)) {
      const old: unknown = this.all[name]?.value;
      if (old instanceof Texture) old.dispose();
    }
    this.set(textures);
  }
}

function linear([red, green, blue]: Colour): Color {
  return new Color().setRGB(red, green, blue, SRGBColorSpace);
}

export function stageUniforms(stage: Stage, recipe: Recipe): Record<string, unknown> {
  const { scenery } = stage;
  const { rock, sand, forest } = colormapOf(recipe);
  const { sunlight, skylight, zenith, horizon, glow } = daylightAt(recipe.sunElevation);
  const sunward = bearing(recipe.sunAzimuth, 0);
  return {
    uCells: new Vector2(scenery.width - 1, scenery.height - 1),
    uMapSize: new Vector2(stage.sizeX, stage.sizeZ),
    uHeightRange: new Vector2(scenery.min, scenery.max),
    uRiseRange: new Vector2(scenery.minRise, scenery.maxRise),
    uRise: stage.rise,
    uShore: scenery.shore,
    uSeaDeepening: scenery.flatSea ? FLAT_SEA_DEPTH : 0,
    uSeaSurface: stage.seaSurface,
    uShowLakes: stage.wet && scenery.lakes !== undefined,
    uWrap: stage.endless,
    uRock: linear(rock),
    uSand: linear(sand),
    uForest: linear(forest),
    uBedding: 0.25 + 0.75 * recipe.terraces,
    uSnowShare: recipe.snow,
    uForestShare: recipe.forest,
    uShading: PARAMETERS.shading.options.indexOf(recipe.shading),
    uPlotCoast: plotHasCoast(recipe.colormap, scenery.native),
    uPlotStride: scenery.native ? 1 : Math.ceil((Math.max(scenery.width, scenery.height) - 1) / PLOT_LINES),
    uContourInterval: contourInterval(scenery, recipe.contours),
    uPaper: STYLE_COLOURS[recipe.style].paper,
    uWallColour: STYLE_COLOURS[recipe.style].wall,
    uSun: bearing(recipe.sunAzimuth, recipe.sunElevation),
    uSunward: new Vector2(sunward.x, sunward.z),
    uSunlight: sunlight,
    uSkylight: skylight,
    uZenith: zenith,
    uHorizon: horizon,
    uGlow: glow,
    uHaze: recipe.haze * (0.12 + 1.4 * recipe.haze * recipe.haze),
  };
}

export function viewUniforms(stage: Stage, view: View, camera: Camera): Record<string, unknown> {
  return {
    uEye: view.eye,
    uParallelView: view.orthographic ? view.back.clone().negate() : new Vector3(),
    uHazeStart: stage.endless ? 0 : Math.max(0, view.eye.distanceTo(stage.centre) - 0.75),
    uFarFade: stage.endless ? 1 / view.reach : 0,
    uScreenToWorld: new Matrix4().extractRotation(camera.matrixWorld).multiply(camera.projectionMatrixInverse),
    uPlotLine: view.plotLine,
  };
}
