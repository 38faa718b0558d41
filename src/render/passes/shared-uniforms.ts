import {
  type Data3DTexture,
  type DataArrayTexture,
  Matrix3,
  type Texture,
  Vector2,
  Vector3,
  type Vector4,
} from 'three';
import type { Colour } from '../../recipe/colormaps.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { FLAT_SEA_DEPTH } from '../../scenery/colormap-position.ts';
import type { Material } from '../../scenery/cover-rules.ts';
import { coverThresholds } from '../../scenery/cover-thresholds.ts';
import { paletteOf } from '../../scenery/palette.ts';
import type { View } from '../camera/view.ts';
import type { Rectangle } from '../camera/viewport.ts';
import type { WorldTransform } from '../camera/world-transform.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { SkyUniforms } from '../sky/aerial-perspective.ts';
import type { WeatherUniforms } from '../sky/weather.ts';

// The values that several passes read. The shader that declares each one says what it means.

/** Keeps a pixel's place positive in tiles that overhang the picture. */
const NOISE_MARGIN = 4096;

interface LandUniforms {
  uCells: Vector2;
  uMapSize: Vector2;
  uHeightRange: Vector2;
  uHeightScale: number;
  uShore: number;
  uSeaDeepening: number;
  uSeaSurface: number;
  uShowLakes: boolean;
  uTiled: boolean;
  uMirrored: boolean;
  uFoothills: number;
  uMetre: number;
  uHasPaving: boolean;
}

interface CoverUniforms {
  uPalette: Record<Material, Colour>;
  uCoverEdges: Vector3;
  uTreeLine: number;
  uCoverLevels: Vector3;
  uMetresPerUnit: number;
  uBedding: number;
}

interface CameraUniforms {
  uEye: Vector3;
  uForward: Vector3;
  uOrthographic: boolean;
  uPixelToOffset: Matrix3;
  uPixelSize: Vector2;
  uTileOrigin: Vector2;
  uFarFade: number;
}

interface ShotUniforms {
  uOcean: boolean;
  uLodEye: Vector4;
  uLodRanges: [number, number];
  uGlideShare: number;
  uPageSize: [number, number];
  uSampleOffsets: Vector4;
  uJitter: number;
  uWeatherSteps: number;
  uHasScatterShadows: boolean;
  uTreeFade: Vector2;
  uShadowCentre: Vector3;
  uShadowWarp: Vector2;
  uShadowMapSize: number;
}

interface ClipmapUniforms {
  uClipmapSurfaces: DataArrayTexture;
  uClipmapImages: DataArrayTexture;
  uClipmapEye: Vector3;
  uClipmapShares: number[];
  uClipmapReaches: number[];
  uClipmapCorners: Vector2[];
  uClipmapPeriod: number;
  uClipmapShadowSteps: number;
}

export type BakedTexture = 'uNormalMap' | 'uAmbientOcclusion' | 'uHorizonMap' | 'uFloorShadow' | 'uAlbedo';
type MapTexture = 'uLakes' | 'uCover' | 'uColormap' | 'uHeightMorph' | 'uGuide';
type DetailTexture =
  'uDetailNoise' | 'uRockNoise' | 'uSkyTable' | 'uGBuffer' | 'uInstances' | 'uImpostorAtlas' | 'uScatterShadows';

export interface SharedUniforms
  extends LandUniforms,
    CoverUniforms,
    CameraUniforms,
    ShotUniforms,
    ClipmapUniforms,
    SkyUniforms,
    WeatherUniforms,
    Record<BakedTexture | MapTexture | DetailTexture, Texture | null> {
  uHeights: DataArrayTexture;
  uCloudNoise: Data3DTexture | null;
}

/** The GPU as the passes know it. */
export type SharedGpu = Gpu<SharedUniforms>;

export function landUniforms(world: WorldTransform): LandUniforms {
  const { scenery } = world;
  return {
    uCells: new Vector2(scenery.width - 1, scenery.height - 1),
    uMapSize: new Vector2(world.sizeX, world.sizeZ),
    uHeightRange: new Vector2(scenery.min, scenery.max),
    uHeightScale: world.heightScale,
    uShore: scenery.shore,
    uSeaDeepening: scenery.flatSea ? FLAT_SEA_DEPTH : 0,
    uSeaSurface: world.seaSurface,
    uShowLakes: world.wet && scenery.lakes !== undefined,
    uTiled: world.tiled,
    uMirrored: world.beyond === 'mirrors',
    uFoothills: world.foothills,
    uMetre: world.metre,
    uHasPaving: scenery.cover.paved !== undefined,
  };
}

export function coverUniforms({ scenery }: WorldTransform, recipe: Recipe): CoverUniforms {
  const { snowEdge, forestEdge, snowfall, treeLine, shore, summit, relief, metres } = coverThresholds(scenery, recipe);
  return {
    uPalette: paletteOf(recipe),
    uCoverEdges: new Vector3(snowEdge, forestEdge, snowfall),
    uTreeLine: treeLine,
    uCoverLevels: new Vector3(shore, summit, Math.max(relief, 1e-20)),
    uMetresPerUnit: metres,
    uBedding: 0.3 + 0.7 * recipe.terraces,
  };
}

/** `tile` may lie off the pixel grid by less than half a pixel, which moves the rays but not the noise. */
export function cameraUniforms(world: WorldTransform, view: View, tile: Rectangle): CameraUniforms {
  const [left, bottom] = view.offsetOf(tile.x, tile.y + tile.height);
  const across = view.right.clone().divideScalar(view.scaleX);
  const upwards = view.up.clone().divideScalar(view.scaleY);
  const corner = view.right.clone().multiplyScalar(left).addScaledVector(view.up, bottom);
  return {
    uEye: view.eye,
    uForward: view.back.clone().negate(),
    uOrthographic: view.orthographic,
    uPixelToOffset: new Matrix3().fromArray([...across, ...upwards, ...corner]),
    uPixelSize: view.orthographic ? new Vector2(1 / view.scaleY, 0) : new Vector2(0, 1 / view.scaleY),
    uTileOrigin: new Vector2(tile.x, view.viewport.height - tile.y - tile.height).round().addScalar(NOISE_MARGIN),
    uFarFade: world.tiled ? 1 / view.reach : 0,
  };
}
