import { applies } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { seaSurface as seaSurfaceOf } from '../scenery/colormap-position.ts';
import { heightOfShare, metresPerUnit } from '../scenery/cover-thresholds.ts';
import { foothillsOf, lakeLevelAt, mirroredHeight, surroundingsOf, type Topography } from '../scenery/topography.ts';
import type { WorldScale } from '../scenery/weather-levels.ts';
import { dimensionsWithin } from '../terrain/heightfield.ts';

/** Finer ground near the eye holds up from this share of the usual distances. */
const NEAR_CLOSENESS = 0.55;

/** In world space: x east and z south of the map's middle, in map widths, and y up from its lowest point. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/**
 * The surface of land and water at a low resolution, with its surroundings, placed as the renderer places it.
 * It is no class, because V8 drops the code that it compiled for a class once the last instance has been collected.
 */
export interface CoarseLand extends WorldScale {
  readonly topography: Topography;
  /** The world height of the lowest surface, and the land's height above that. */
  readonly floor: number;
  readonly rise: number;
  /** The length that views are laid out by: the rise, unless the land is low. */
  readonly scale: number;
  /** Forest covers most of the land below this world height. */
  readonly forestTop: number;
  /** How plainly the rock shows its beds, from 0 to 1. */
  readonly bedding: number;
  /** How many times finer than usual the full heights are, and at least 1. */
  readonly fineness: number;
  /** The share of the usual distances from which the land bears looking at. */
  readonly closeness: number;
  readonly sizeX: number;
  readonly sizeZ: number;
  readonly beyond: ReturnType<typeof surroundingsOf>;
  readonly columns: number;
  readonly rows: number;
  /** The map's own samples. */
  readonly count: number;
  /** One value for each sample, and then the same again for the surroundings. */
  readonly surface: Float32Array;
  readonly water: Uint8Array;
  readonly waterSamples: number[];
}

const LONGEST_SIDE = 257;
/** Low land is looked at as if it were this tall: in metres, but at most in map widths. */
const LEAST_SCALE = { metres: 1800, widths: 0.08 };
/** Land with more cells across than this bears a closer look. */
const USUAL_CELLS = 1024;

function sampleMap(land: CoarseLand): void {
  const { topography, columns, rows, surface, water, seaSurface, heightScale } = land;
  const { width, height, heights, min } = topography;
  for (let row = 0, i = 0; row < rows; row++) {
    const y = Math.round((row * (height - 1)) / (rows - 1));
    for (let column = 0; column < columns; column++, i++) {
      const x = Math.round((column * (width - 1)) / (columns - 1));
      const level = Math.max(seaSurface, lakeLevelAt(topography, x, y));
      surface[i] = (Math.max(level, heights[y * width + x]) - min) * heightScale;
      water[i] = level > heights[y * width + x] ? 1 : 0;
      if (water[i]) land.waterSamples.push(i);
    }
  }
}

function copyToSurroundings({ topography, beyond, surface, water, count, heightScale, top }: CoarseLand): void {
  const foothills = beyond === 'mirrors' ? (foothillsOf(topography) - topography.min) * heightScale : top;
  for (let i = 0; i < count; i++) surface[count + i] = mirroredHeight(surface[i], foothills);
  water.copyWithin(count, 0, count);
}

export function coarseLandOf(topography: Topography, recipe: Recipe): CoarseLand {
  const { exaggeration, waterLevel, forest, terraces } = recipe;
  const { width, height, spacingX, spacingY, min, max } = topography;
  const extent = Math.max(spacingX * (width - 1), spacingY * (height - 1));
  const heightScale = exaggeration / extent;
  const metre = 1 / (extent * metresPerUnit(topography));
  const top = (max - min) * heightScale;
  const seaSurface = seaSurfaceOf(topography, waterLevel);
  const floor = Math.max(0, seaSurface - min) * heightScale;
  const [columns, rows] = dimensionsWithin(topography, LONGEST_SIDE);
  const land: CoarseLand = {
    topography,
    heightScale,
    seaSurface,
    top,
    metre,
    floor,
    rise: top - floor,
    scale: Math.max(top - floor, Math.min(LEAST_SCALE.metres * metre, LEAST_SCALE.widths)),
    forestTop: (heightOfShare(topography, forest) - min) * heightScale,
    bedding: terraces,
    fineness: Math.max(1, (width - 1) / USUAL_CELLS, (height - 1) / USUAL_CELLS),
    closeness: topography.whole && recipe.nearDetail && applies('nearDetail', recipe) ? NEAR_CLOSENESS : 1,
    sizeX: (spacingX * (width - 1)) / extent,
    sizeZ: (spacingY * (height - 1)) / extent,
    beyond: surroundingsOf(topography, seaSurface),
    columns,
    rows,
    count: columns * rows,
    surface: new Float32Array(2 * columns * rows).fill(floor),
    water: new Uint8Array(2 * columns * rows).fill(1),
    waterSamples: [],
  };
  sampleMap(land);
  if (land.beyond !== 'sea') copyToSurroundings(land);
  return land;
}

/** The sample nearest to a point, on the map or in its surroundings. */
export function indexAt(land: CoarseLand, x: number, z: number): number {
  let across = x / land.sizeX + 0.5;
  let down = z / land.sizeZ + 0.5;
  let first = 0;
  if (across < 0 || across > 1 || down < 0 || down > 1) {
    first = land.count;
    if (land.beyond === 'sea') return first;
    const mirrored = land.beyond === 'mirrors';
    across = mirrored ? Math.abs(across - 2 * Math.round(across / 2)) : across - Math.floor(across);
    down = mirrored ? Math.abs(down - 2 * Math.round(down / 2)) : down - Math.floor(down);
  }
  return first + ((down * (land.rows - 1) + 0.5) | 0) * land.columns + ((across * (land.columns - 1) + 0.5) | 0);
}

export function surfaceY(land: CoarseLand, x: number, z: number): number {
  return land.surface[indexAt(land, x, z)];
}

export function pointOf({ columns, rows, sizeX, sizeZ, surface }: CoarseLand, index: number): Point {
  return {
    x: ((index % columns) / (columns - 1) - 0.5) * sizeX,
    y: surface[index],
    z: (Math.floor(index / columns) / (rows - 1) - 0.5) * sizeZ,
  };
}

/** How far a point lies inside the map's edge. It is negative outside. */
export function marginAt({ sizeX, sizeZ }: CoarseLand, x: number, z: number): number {
  return Math.min(sizeX / 2 - Math.abs(x), sizeZ / 2 - Math.abs(z));
}

/** The highest surface within about `reach` of a point. */
export function highestNear(land: CoarseLand, x: number, z: number, reach: number): number {
  let highest = 0;
  for (let dz = -reach; dz <= reach; dz += reach)
    for (let dx = -reach; dx <= reach; dx += reach) highest = Math.max(highest, surfaceY(land, x + dx, z + dz));
  return highest;
}

/** The rise over run eastwards and southwards. */
export function gradientAt(land: CoarseLand, x: number, z: number): [number, number] {
  const step = land.sizeX / (land.columns - 1);
  return [
    (surfaceY(land, x + step, z) - surfaceY(land, x - step, z)) / (2 * step),
    (surfaceY(land, x, z + step) - surfaceY(land, x, z - step)) / (2 * step),
  ];
}

/** The steepest tangent up to the land from a point, in the direction of an azimuth in radians. Each step is `growth` times the last. */
export function horizonFrom(land: CoarseLand, { x, y, z }: Point, azimuth: number, growth: number): number {
  const [east, south] = [Math.sin(azimuth), Math.cos(azimuth)];
  let steepest = -1;
  for (let distance = 0.008; distance < 1.5; distance *= growth)
    steepest = Math.max(steepest, (surfaceY(land, x + east * distance, z + south * distance) - y) / distance);
  return steepest;
}
