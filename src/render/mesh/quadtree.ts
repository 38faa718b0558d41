// Continuous distance-dependent level of detail (CDLOD, Strugar 2009): a quadtree of patches, culled by the frustum.
import { Box3, type Frustum, MathUtils, Vector4 } from 'three';
import type { View } from '../camera/view.ts';
import type { MapCopy, WorldTransform } from '../camera/world-transform.ts';
import { CLIPMAP_REACH } from '../clipmap/layout.ts';

/** Cells along the edge of the one small mesh that is drawn many times over. */
export const PATCH_CELLS = 32;

/** A patch starts to turn into its parent at this share of its range. */
export const MORPH_START = 0.8;

/** Cells across the map when all of it is in view. 400,000 triangles allow 447; the near half of the map has twice this. */
export const SCREEN_CELLS = 256;

/** Tiled land fills the whole view, so its detail ends as near as if the block fitted at this distance. */
const TILED_FIT = 1.4;

/**
 * In patches. With a shorter range, a patch could start to morph while a finer one still touches it. Land with finer ground
 * has square cells, and needs less.
 */
const LEAST_RANGE = { any: 12, near: 5 };

/** The finer ground has several more rings of patches, so each gets this share of the usual range. */
const NEAR_SHARE = 0.6;
/** In cells of the map: the finer ground is taken to stay within this height of the samples round it. */
const NEAR_SLACK = 3;

export interface Patch extends MapCopy {
  /** The north-west sample, and the samples from one vertex to the next. */
  readonly x: number;
  readonly y: number;
  readonly step: number;
}

export interface Lod {
  /** As `uLodEye` in cdlod.glsl. */
  readonly eye: Vector4;
  /** A patch gives way to its parent at this distance times its step. */
  readonly range: number;
  /** The same for a step of less than a sample, on the finer ground near the eye. */
  readonly nearRange: number;
}

/**
 * The distance that decides detail ignores each point's own height. Neighbouring patches then differ by one level at
 * most, however steep the land, which is what keeps the surface free of cracks.
 */
export function lodFor(world: WorldTransform, view: View, cellsInView: number): Lod {
  const { eye, orthographic, distance, clearance, fit } = view;
  const above = Math.max(0, eye.y - world.top);
  const height = orthographic ? 1.03 * distance : Math.min(distance || Infinity, (above + clearance) / 2);
  const cells = Math.max(world.scenery.width, world.scenery.height) - 1;
  const rangeInCells = Math.max(
    PATCH_CELLS * (world.near ? LEAST_RANGE.near : LEAST_RANGE.any),
    1.96 * cellsInView * Math.min(fit.distance, world.tiled ? TILED_FIT : Infinity),
  );
  // A finer mesh than that would show nothing more, since no level reaches further.
  const nearCells = MathUtils.clamp(
    NEAR_SHARE * rangeInCells,
    PATCH_CELLS * LEAST_RANGE.near,
    CLIPMAP_REACH / MORPH_START,
  );
  return {
    eye: new Vector4(eye.x, eye.z, height, orthographic ? 0 : 1),
    range: rangeInCells / cells,
    nearRange: nearCells / cells,
  };
}

/** Lowers a box to the ground under a small patch. As tall as the map, it would be in view from almost anywhere. */
function fitToGround(world: WorldTransform, view: View, { x, y, step, copyX, copyY }: Patch, box: Box3): void {
  const { width, height, heights, min, spacingX } = world.scenery;
  const [east, south] = [
    Math.min(width - 1, Math.ceil(x + PATCH_CELLS * step)),
    Math.min(height - 1, Math.ceil(y + PATCH_CELLS * step)),
  ];
  let [low, high] = [Infinity, -Infinity];
  for (let row = Math.floor(y); row <= south; row++) {
    for (let i = row * width + Math.floor(x); i <= row * width + east; i++) {
      low = Math.min(low, heights[i]);
      high = Math.max(high, heights[i]);
    }
  }
  // The block's sides hang from the patches at its edge, and copies may be flattened.
  const hanging = x === 0 || y === 0 || east === width - 1 || south === height - 1 || copyX !== 0 || copyY !== 0;
  const slack = NEAR_SLACK * spacingX + (high - low) / 4;
  if (!hanging) box.min.y = Math.min(view.eye.y, (low - slack - min) * world.heightScale);
  box.max.y = (Math.max(high, world.waterAt(box.min.x, box.min.z)) + slack - min) * world.heightScale;
}

/** The patches that cover what the camera sees, finer near the eye, and nearest first so that hidden pixels are skipped. */
export function selectPatches(
  world: WorldTransform,
  view: View,
  { eye, range, nearRange }: Lod,
  frustum: Frustum,
): Patch[] {
  const cellsX = world.scenery.width - 1;
  const cellsY = world.scenery.height - 1;
  const finest = 2 ** -(world.near?.levels.length ?? 0);
  const box = new Box3();
  const chosen: { patch: Patch; depth: number }[] = [];

  function visit(patch: Patch): void {
    const { x, y, step } = patch;
    if (x >= cellsX || y >= cellsY) return;
    const span = PATCH_CELLS * step;
    world.boxOver(patch, [x / cellsX, y / cellsY], [(x + span) / cellsX, (y + span) / cellsY], box);
    if (world.near && step < 1) fitToGround(world, view, patch, box);
    const across = Math.hypot(
      Math.max(0, box.min.x - eye.x, eye.x - box.max.x),
      Math.max(0, box.min.z - eye.y, eye.y - box.max.z),
    );
    if (!frustum.intersectsBox(box) || (world.tiled && across > view.reach)) return;
    const childRange = ((step > 1 ? range : nearRange) * step) / 2;
    if (step === finest || Math.hypot(across * eye.w, eye.z) >= childRange) chosen.push({ patch, depth: across });
    else
      for (const dy of [0, span / 2])
        for (const dx of [0, span / 2]) visit({ ...patch, x: x + dx, y: y + dy, step: step / 2 });
  }

  let step = 1;
  while (step * PATCH_CELLS < Math.max(cellsX, cellsY)) step *= 2;
  for (const copy of world.copiesNear(view.eye, view.reach)) visit({ x: 0, y: 0, step, ...copy });
  return chosen.sort((a, b) => a.depth - b.depth).map(({ patch }) => patch);
}
