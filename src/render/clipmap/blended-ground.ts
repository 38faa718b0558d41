// The levels of a clipmap, each blended into its parent by distance from the eye, as shaders/terrain/clipmap.glsl does.
import { MathUtils } from 'three';
import { interpolateOnTriangles } from '../../scenery/barycentric.ts';
import type { ClipmapLevel } from '../../scenery/clipmap-level.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { NearGround } from '../camera/near-ground.ts';
import { CLIPMAP_BLEND, CLIPMAP_REACH, type ClipmapView } from './layout.ts';

/** A map that does not wrap repeats after this many cells, which is never. */
const NO_PERIOD = 2 ** 16;

export class BlendedGround implements NearGround {
  readonly eye: ClipmapView;
  readonly levels: readonly ClipmapLevel[];
  readonly shares: readonly number[];
  readonly reaches: readonly number[];
  readonly period: number;

  /** `shares` says how far each level has come in, from 0 to 1. None may be above its parent's. */
  constructor(scenery: Scenery, view: ClipmapView, levels: readonly ClipmapLevel[], shares: readonly number[]) {
    this.eye = view;
    this.shares = shares.filter((share) => share > 0);
    this.levels = levels.slice(0, this.shares.length);
    this.reaches = this.shares.map((share, n) => (share * CLIPMAP_REACH * view.cell) / 2 ** (n + 1));
    this.period = scenery.wrap ? scenery.width - 1 : NO_PERIOD;
  }

  levelAt(x: number, z: number): number {
    const { eye, reaches, shares } = this;
    const distance = Math.sqrt((x - eye.x) ** 2 + (z - eye.z) ** 2 + eye.clearance ** 2);
    let level = 0;
    for (let n = 0; n < reaches.length && distance < reaches[n]; n++)
      level += shares[n] * (1 - MathUtils.smoothstep(distance, CLIPMAP_BLEND * reaches[n], reaches[n]));
    return level;
  }

  heightAt(level: number, column: number, row: number, coarse: number): number {
    const finer = Math.ceil(level);
    if (finer === 0) return coarse;
    const fine = this.#read(finer, 'heights', column, row);
    if (finer === level) return fine;
    return MathUtils.lerp(fine, finer > 1 ? this.#read(finer - 1, 'heights', column, row) : coarse, finer - level);
  }

  waterAt(level: number, column: number, row: number): number {
    return this.#read(Math.ceil(level), 'water', column, row);
  }

  #read(level: number, raster: 'heights' | 'water', column: number, row: number): number {
    const square = this.levels[level - 1];
    const { width, [raster]: values } = square;
    const scale = 1 << level;
    const x = Math.min(width - 2, MathUtils.euclideanModulo(column * scale - square.x, this.period * scale));
    const y = Math.min(width - 2, MathUtils.euclideanModulo(row * scale - square.y, this.period * scale));
    const i = Math.floor(y) * width + Math.floor(x);
    return interpolateOnTriangles(values[i], values[i + 1], values[i + width], values[i + width + 1], x % 1, y % 1);
  }
}
