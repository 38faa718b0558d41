// How many levels of finer ground a view has, and how far each reaches.
import { applies } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { Pose } from '../camera/pose.ts';
import { WorldTransform } from '../camera/world-transform.ts';

/** In a level's own samples: the side of its square, and how far from the eye it shows. */
export const CLIPMAP_SIDE = 896;
export const CLIPMAP_REACH = 384;
/** A level starts to turn into its parent at this share of its reach. */
export const CLIPMAP_BLEND = 0.7;
export const MOST_LEVELS = 6;
/** Ground whose samples are this many metres apart gets no finer level. */
const FINE_ENOUGH = 0.75;

/** Where the eye is among the levels. It follows from the scenery's own heights, so no level depends on another. */
export interface ClipmapView {
  /** In world units: the eye, and its height above the ground. */
  readonly x: number;
  readonly z: number;
  readonly clearance: number;
  /** The scenery's sample that is nearest to the eye. */
  readonly centre: readonly [number, number];
  /** The world width of one of the scenery's cells. */
  readonly cell: number;
  readonly levels: number;
}

/** Undefined if the view needs no finer ground. */
export function clipmapViewOf(scenery: Scenery, recipe: Recipe): ClipmapView | undefined {
  if (!scenery.origin || !recipe.nearDetail || !applies('nearDetail', recipe)) return undefined;
  const world = new WorldTransform(scenery, recipe);
  const { eye, clearance, orthographic } = new Pose(recipe, world);
  const { x, z } = eye;
  const gaps = world.tiled ? [] : [Math.abs(x) - world.sizeX / 2, Math.abs(z) - world.sizeZ / 2];
  const distance = Math.hypot(clearance, ...gaps.map((gap) => Math.max(0, gap)));
  const cell = world.sizeX / (scenery.width - 1);
  const levels = Math.min(
    MOST_LEVELS,
    Math.ceil(Math.log2(cell / (FINE_ENOUGH * world.metre))),
    Math.floor(Math.log2((CLIPMAP_REACH * cell) / distance)),
  );
  return levels > 0 && !orthographic ? { x, z, clearance, centre: world.cellAt(x, z), cell, levels } : undefined;
}
