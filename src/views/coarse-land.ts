import type { Recipe } from '../recipe/recipe.ts';
import { seaSurface } from '../scenery/colormap-position.ts';
import { heightOfShare, metresPerUnit } from '../scenery/cover-thresholds.ts';
import { foothillsOf, lakeLevelAt, mirroredHeight, surroundingsOf, type Topography } from '../scenery/topography.ts';
import type { WorldScale } from '../scenery/weather-levels.ts';
import { dimensionsWithin } from '../terrain/heightfield.ts';

/** In world space: x east and z south of the map's middle, in map widths, and y up from its lowest point. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

const LONGEST_SIDE = 257;
/** Low land is looked at as if it were this tall: in metres, but at most in map widths. */
const LEAST_SCALE = { metres: 1800, widths: 0.08 };
/** Land with more cells across than this bears a closer look. */
const USUAL_CELLS = 1024;

/** The surface of land and water at a low resolution, with its surroundings, placed as the renderer places it. */
export class CoarseLand implements WorldScale {
  readonly topography: Topography;
  readonly heightScale: number;
  readonly seaSurface: number;
  readonly top: number;
  readonly metre: number;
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
  readonly waterSamples: number[] = [];

  constructor(topography: Topography, { exaggeration, waterLevel, forest, terraces }: Recipe) {
    const { width, height, heights, spacingX, spacingY, min, max } = topography;
    const extent = Math.max(spacingX * (width - 1), spacingY * (height - 1));
    this.topography = topography;
    this.sizeX = (spacingX * (width - 1)) / extent;
    this.sizeZ = (spacingY * (height - 1)) / extent;
    this.heightScale = exaggeration / extent;
    this.metre = 1 / (extent * metresPerUnit(topography));
    this.top = (max - min) * this.heightScale;
    this.seaSurface = seaSurface(topography, waterLevel);
    this.floor = Math.max(0, this.seaSurface - min) * this.heightScale;
    this.rise = this.top - this.floor;
    this.scale = Math.max(this.rise, Math.min(LEAST_SCALE.metres * this.metre, LEAST_SCALE.widths));
    this.fineness = Math.max(1, (width - 1) / USUAL_CELLS, (height - 1) / USUAL_CELLS);
    this.forestTop = (heightOfShare(topography, forest) - min) * this.heightScale;
    this.bedding = terraces;
    this.beyond = surroundingsOf(topography, this.seaSurface);
    const [columns, rows] = dimensionsWithin(topography, LONGEST_SIDE);
    [this.columns, this.rows] = [columns, rows];
    this.count = columns * rows;
    this.surface = new Float32Array(2 * this.count).fill(this.floor);
    this.water = new Uint8Array(2 * this.count).fill(1);
    for (let row = 0, i = 0; row < rows; row++) {
      const y = Math.round((row * (height - 1)) / (rows - 1));
      for (let column = 0; column < columns; column++, i++) {
        const x = Math.round((column * (width - 1)) / (columns - 1));
        const level = Math.max(this.seaSurface, lakeLevelAt(topography, x, y));
        this.surface[i] = (Math.max(level, heights[y * width + x]) - min) * this.heightScale;
        this.water[i] = level > heights[y * width + x] ? 1 : 0;
        if (this.water[i]) this.waterSamples.push(i);
      }
    }
    if (this.beyond !== 'sea') this.#copyToSurroundings();
  }

  #copyToSurroundings(): void {
    const { topography, surface, count } = this;
    const foothills =
      this.beyond === 'mirrors' ? (foothillsOf(topography) - topography.min) * this.heightScale : this.top;
    for (let i = 0; i < count; i++) surface[count + i] = mirroredHeight(surface[i], foothills);
    this.water.copyWithin(count, 0, count);
  }

  /** The sample nearest to a point, on the map or in its surroundings. */
  indexAt(x: number, z: number): number {
    let across = x / this.sizeX + 0.5;
    let down = z / this.sizeZ + 0.5;
    let first = 0;
    if (across < 0 || across > 1 || down < 0 || down > 1) {
      first = this.count;
      if (this.beyond === 'sea') return first;
      const mirrored = this.beyond === 'mirrors';
      across = mirrored ? Math.abs(across - 2 * Math.round(across / 2)) : across - Math.floor(across);
      down = mirrored ? Math.abs(down - 2 * Math.round(down / 2)) : down - Math.floor(down);
    }
    return first + ((down * (this.rows - 1) + 0.5) | 0) * this.columns + ((across * (this.columns - 1) + 0.5) | 0);
  }

  surfaceY(x: number, z: number): number {
    return this.surface[this.indexAt(x, z)];
  }

  pointOf(index: number): Point {
    return {
      x: ((index % this.columns) / (this.columns - 1) - 0.5) * this.sizeX,
      y: this.surface[index],
      z: (Math.floor(index / this.columns) / (this.rows - 1) - 0.5) * this.sizeZ,
    };
  }

  /** How far a point lies inside the map's edge. It is negative outside. */
  margin(x: number, z: number): number {
    return Math.min(this.sizeX / 2 - Math.abs(x), this.sizeZ / 2 - Math.abs(z));
  }

  /** The highest surface within about `reach` of a point. */
  highestNear(x: number, z: number, reach: number): number {
    let highest = 0;
    for (let dz = -reach; dz <= reach; dz += reach)
      for (let dx = -reach; dx <= reach; dx += reach) highest = Math.max(highest, this.surfaceY(x + dx, z + dz));
    return highest;
  }

  /** The rise over run eastwards and southwards. */
  gradientAt(x: number, z: number): [number, number] {
    const step = this.sizeX / (this.columns - 1);
    return [
      (this.surfaceY(x + step, z) - this.surfaceY(x - step, z)) / (2 * step),
      (this.surfaceY(x, z + step) - this.surfaceY(x, z - step)) / (2 * step),
    ];
  }

  /** The steepest tangent up to the land from a point, in the direction of an azimuth in radians. */
  horizonFrom({ x, y, z }: Point, azimuth: number): number {
    const [east, south] = [Math.sin(azimuth), Math.cos(azimuth)];
    let steepest = -1;
    for (let distance = 0.008; distance < 1; distance *= 1.22)
      steepest = Math.max(steepest, (this.surfaceY(x + east * distance, z + south * distance) - y) / distance);
    return steepest;
  }
}
