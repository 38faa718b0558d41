import { type Box3, MathUtils, Vector3 } from 'three';
import { applies } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { interpolateOnTriangles } from '../../scenery/barycentric.ts';
import { DRY, seaSurface } from '../../scenery/colormap-position.ts';
import { metresPerUnit } from '../../scenery/cover-thresholds.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { foothillsOf, lakeLevelAt, surroundingsOf } from '../../scenery/topography.ts';
import { deckLevelAt } from './bridge-deck.ts';
import type { NearGround } from './near-ground.ts';

/** How far the block reaches below the lowest point, in world units. */
export const BASE_DEPTH = 0.03;

/** pgfplots gives the heights this share of its box. */
const PLOT_BOX_RISE = 1 / 1.2;

/** One copy of a tiled map, counted eastwards and southwards from the map itself. */
export interface MapCopy {
  readonly copyX: number;
  readonly copyY: number;
}

/** Places the scenery in world space: its longer side is 1, its centre over the origin, and its lowest point at y = 0. */
export class WorldTransform {
  readonly scenery: Scenery;
  /** Finer ground round the eye, which the heights and the water below follow. */
  readonly near: NearGround | undefined;
  readonly sizeX: number;
  readonly sizeZ: number;
  /** The longer side in the map's own unit. */
  readonly extent: number;
  /** World units for each unit of height. */
  readonly heightScale: number;
  readonly top: number;
  /** The world heights of the bottom and top that the camera frames. */
  readonly framed: readonly [number, number];
  readonly seaSurface: number;
  /** The style shows water as a level surface. */
  readonly wet: boolean;
  /** The style shows a block with sides, and not a bare sheet. */
  readonly solid: boolean;
  /** Heights without a unit are stretched to fill pgfplots' box. */
  readonly boxed: boolean;
  /** The camera can travel on for ever over copies of the map. */
  readonly endless: boolean;
  /** What is drawn past the map's edges. */
  readonly beyond: 'nothing' | 'sea' | 'copies' | 'mirrors';
  /** Land goes on to the horizon. */
  readonly tiled: boolean;
  /** The world height above which that land is flattened. An orbiting camera looks down too steeply to be fooled. */
  readonly foothills: number;
  /** World units for each metre. */
  readonly metre: number;

  constructor(scenery: Scenery, recipe: Recipe, near?: NearGround) {
    const extentX = scenery.spacingX * (scenery.width - 1);
    const extentZ = scenery.spacingY * (scenery.height - 1);
    const extent = Math.max(extentX, extentZ);
    const relief = scenery.max - scenery.min;
    this.scenery = scenery;
    this.near = near;
    this.extent = extent;
    this.sizeX = extentX / extent;
    this.sizeZ = extentZ / extent;
    this.solid = recipe.style !== 'plot';
    this.boxed = !this.solid && scenery.native;
    this.wet = recipe.style === 'natural' || recipe.style === 'atlas';
    this.endless = recipe.camera !== 'orbit' && scenery.wrap;
    this.heightScale = recipe.exaggeration * (this.boxed && relief > 0 ? PLOT_BOX_RISE / relief : 1 / extent);
    this.top = relief * this.heightScale;
    const { min, max } = scenery.framed ?? scenery;
    this.framed = [(min - scenery.min) * this.heightScale, (max - scenery.min) * this.heightScale];
    this.seaSurface = this.wet ? seaSurface(scenery, recipe.waterLevel) : DRY;
    this.metre = 1 / (extent * metresPerUnit(scenery));
    this.beyond = this.#beyond(recipe);
    this.tiled = this.beyond === 'copies' || this.beyond === 'mirrors';
    const flattened = this.beyond === 'mirrors' && recipe.camera !== 'orbit';
    this.foothills = flattened ? (foothillsOf(scenery) - scenery.min) * this.heightScale : this.top;
  }

  #beyond(recipe: Recipe): WorldTransform['beyond'] {
    if (this.endless || (recipe.surroundings && applies('surroundings', recipe)))
      return surroundingsOf(this.scenery, this.seaSurface);
    return recipe.ocean && applies('ocean', recipe) && this.seaSurface > DRY ? 'sea' : 'nothing';
  }

  get bridges(): Scenery['bridges'] {
    return (this.near?.levels[0] ?? this.scenery).bridges;
  }

  /** The point that the camera circles before any panning. Most of a block's bulk is low, so it is below the middle. */
  get centre(): Vector3 {
    const [bottom, top] = this.framed;
    return new Vector3(0, bottom + (this.solid ? 0.2 * (top - bottom) - BASE_DEPTH / 2 : (top - bottom) / 2), 0);
  }

  contains(x: number, z: number): boolean {
    return this.endless || (Math.abs(x) <= this.sizeX / 2 && Math.abs(z) <= this.sizeZ / 2);
  }

  /** The map itself, or every copy that may lie within `reach` of a point. */
  copiesNear({ x, z }: Vector3, reach: number): MapCopy[] {
    const along = (middle: number, size: number): number[] => {
      const [first, last] = [-reach, reach].map((offset) => (this.tiled ? Math.round((middle + offset) / size) : 0));
      return Array.from({ length: last - first + 1 }, (_, n) => first + n);
    };
    return along(z, this.sizeZ).flatMap((copyY) => along(x, this.sizeX).map((copyX) => ({ copyX, copyY })));
  }

  /** Where a share of the way across the map lies in a copy, in map sides from the origin. */
  acrossCopy(share: number, copy: number): number {
    return (Math.min(1, share) - 0.5) * (this.beyond === 'mirrors' && copy % 2 ? -1 : 1) + copy;
  }

  /** Sets a box to hold all the land between two corners, which are shares of the map's sides. */
  boxOver({ copyX, copyY }: MapCopy, from: readonly number[], to: readonly number[], box: Box3): Box3 {
    const [x0, x1] = [this.acrossCopy(from[0], copyX) * this.sizeX, this.acrossCopy(to[0], copyX) * this.sizeX];
    const [z0, z1] = [this.acrossCopy(from[1], copyY) * this.sizeZ, this.acrossCopy(to[1], copyY) * this.sizeZ];
    box.min.set(Math.min(x0, x1), -BASE_DEPTH, Math.min(z0, z1));
    box.max.set(Math.max(x0, x1), this.top, Math.max(z0, z1));
    return box;
  }

  /** The position in samples; the nearest point of the map if (x, z) is off it. */
  cellAt(x: number, z: number): [number, number] {
    const onMap = (share: number): number => {
      if (this.beyond === 'mirrors') return MathUtils.pingpong(share);
      return this.tiled ? share - Math.floor(share) : Math.min(1, Math.max(0, share));
    };
    return [
      onMap(x / this.sizeX + 0.5) * (this.scenery.width - 1),
      onMap(z / this.sizeZ + 0.5) * (this.scenery.height - 1),
    ];
  }

  /** The ground's height in the heights' own unit, and its slope in degrees. */
  groundAt(x: number, z: number): { height: number; slope: number } {
    const { width, height, heights, spacingX, spacingY } = this.scenery;
    const [column, row] = this.cellAt(x, z);
    const level = this.near?.levelAt(x, z) ?? 0;
    if (level > 0) return this.#nearGroundAt(level, column, row);
    const west = Math.min(width - 2, Math.floor(column));
    const north = Math.min(height - 2, Math.floor(row));
    const i = north * width + west;
    const riseNorth = heights[i + 1] - heights[i];
    const riseSouth = heights[i + width + 1] - heights[i + width];
    const upper = heights[i] + riseNorth * (column - west);
    const lower = heights[i + width] + riseSouth * (column - west);
    const eastwards = (riseNorth + (riseSouth - riseNorth) * (row - north)) / spacingX;
    const slope = (Math.atan(Math.hypot(eastwards, (lower - upper) / spacingY)) * 180) / Math.PI;
    return { height: upper + (lower - upper) * (row - north), slope };
  }

  #nearGroundAt(level: number, column: number, row: number): { height: number; slope: number } {
    const { width, height, spacingX } = this.scenery;
    const ground = this.nearHeightAt(level, column, row);
    // Towards the map's middle, since the levels end at its edges.
    const [east, south] = [width / 2 - column, height / 2 - row].map((way) => (way < 0 ? -1 : 1) * 2 ** -level);
    const rises = [this.nearHeightAt(level, column + east, row), this.nearHeightAt(level, column, row + south)];
    const slope = Math.hypot(rises[0] - ground, rises[1] - ground) / Math.abs(east * spacingX);
    return { height: ground, slope: MathUtils.radToDeg(Math.atan(slope)) };
  }

  /** The ground's height at a position in samples, where the finer ground has this level. */
  nearHeightAt(level: number, column: number, row: number): number {
    const { width, height, heights } = this.scenery;
    const [west, north] = [Math.min(width - 2, Math.floor(column)), Math.min(height - 2, Math.floor(row))];
    const i = north * width + west;
    const corners = [heights[i], heights[i + 1], heights[i + width], heights[i + width + 1]] as const;
    const coarse = interpolateOnTriangles(...corners, column - west, row - north);
    return (this.near as NearGround).heightAt(level, column, row, coarse);
  }

  /** The level of the sea or lake here, which may be below the ground. */
  waterAt(x: number, z: number): number {
    const level = this.near?.levelAt(x, z);
    if (level) return Math.max(this.seaSurface, (this.near as NearGround).waterAt(level, ...this.cellAt(x, z)));
    return Math.max(this.seaSurface, this.wet ? lakeLevelAt(this.scenery, ...this.cellAt(x, z)) : DRY);
  }

  /** As `surfaceY`, but on the mesh's flat triangles, which can stand metres above the heights between their corners. */
  meshY(x: number, z: number): number {
    if (!this.contains(x, z)) return -BASE_DEPTH;
    if (this.near?.levelAt(x, z)) return this.surfaceY(x, z);
    const [column, row] = this.cellAt(x, z);
    const [east, south] = [column % 1, row % 1];
    const [stepX, stepZ] = [this.sizeX / (this.scenery.width - 1), this.sizeZ / (this.scenery.height - 1)];
    const corner = (dx: number, dz: number): number => this.surfaceY(x + (dx - east) * stepX, z + (dz - south) * stepZ);
    return interpolateOnTriangles(corner(0, 0), corner(1, 0), corner(0, 1), corner(1, 1), east, south);
  }

  /** As `meshY`, or the deck of a bridge over it. */
  footingY(x: number, z: number): number {
    const { height, spacingX, spacingY, min } = this.scenery;
    const [column, row] = this.cellAt(x, z);
    const deck = deckLevelAt(this.bridges ?? [], column * spacingX, (height - 1 - row) * spacingY);
    return Math.max(this.meshY(x, z), (deck - min) * this.heightScale);
  }

  /** The world height of the ground, or of the water over it. */
  surfaceY(x: number, z: number): number {
    return (Math.max(this.groundAt(x, z).height, this.waterAt(x, z)) - this.scenery.min) * this.heightScale;
  }
}
