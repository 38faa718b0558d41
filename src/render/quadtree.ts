import { Box3, type Frustum, Vector4 } from 'three';
import type { Copy, Stage } from './stage.ts';
import type { View } from './view.ts';

/** Cells along the edge of the one small mesh that is drawn many times over. */
export const PATCH_CELLS = 32;

/** A patch starts to turn into its parent at this share of its range. */
export const MORPH_START = 0.8;

/** Cells across the map when all of it is in view. 400,000 triangles allow 447; the near half of the map has twice this. */
export const SCREEN_CELLS = 256;

/** Tiled land fills the whole view, so its detail ends as near as if the block fitted at this distance. */
const TILED_FIT = 1.4;

export interface Patch extends Copy {
  /** The north-west sample, and the samples from one vertex to the next. */
  readonly x: number;
  readonly y: number;
  readonly step: number;
}

export interface Detail {
  /** As `uLodEye` in patch.glsl. */
  readonly eye: Vector4;
  /** A patch gives way to its parent at this distance times its step. */
  readonly range: number;
}

/**
 * The distance that decides detail ignores each point's own height. Neighbouring patches then differ by one level at
 * most, however steep the land, which is what keeps the surface free of cracks.
 */
export function detailFor(stage: Stage, view: View, cellsInView: number): Detail {
  const { eye, orthographic, distance, clearance, fit } = view;
  const above = Math.max(0, eye.y - stage.top);
  const height = orthographic ? 1.03 * distance : Math.min(distance || Infinity, (above + clearance) / 2);
  const cells = Math.max(stage.scenery.width, stage.scenery.height) - 1;
  // Below 12 patches to the range, a patch could start to morph while a finer one still touches it.
  const rangeInCells = Math.max(
    12 * PATCH_CELLS,
    1.96 * cellsInView * Math.min(fit.distance, stage.tiled ? TILED_FIT : Infinity),
  );
  return { eye: new Vector4(eye.x, eye.z, height, orthographic ? 0 : 1), range: rangeInCells / cells };
}

/** The patches that cover what the camera sees, finer near the eye, and nearest first so that hidden pixels are skipped. */
export function choosePatches(stage: Stage, view: View, { eye, range }: Detail, frustum: Frustum): Patch[] {
  const cellsX = stage.scenery.width - 1;
  const cellsY = stage.scenery.height - 1;
  const box = new Box3();
  const chosen: { patch: Patch; depth: number }[] = [];

  function visit(patch: Patch): void {
    const { x, y, step } = patch;
    if (x >= cellsX || y >= cellsY) return;
    const span = PATCH_CELLS * step;
    stage.boxOver(patch, [x / cellsX, y / cellsY], [(x + span) / cellsX, (y + span) / cellsY], box);
    const across = Math.hypot(
      Math.max(0, box.min.x - eye.x, eye.x - box.max.x),
      Math.max(0, box.min.z - eye.y, eye.y - box.max.z),
    );
    if (!frustum.intersectsBox(box) || (stage.tiled && across > view.reach)) return;
    if (step === 1 || Math.hypot(across * eye.w, eye.z) >= (range * step) / 2) chosen.push({ patch, depth: across });
    else
      for (const dy of [0, span / 2])
        for (const dx of [0, span / 2]) visit({ ...patch, x: x + dx, y: y + dy, step: step / 2 });
  }

  let step = 1;
  while (step * PATCH_CELLS < Math.max(cellsX, cellsY)) step *= 2;
  for (const copy of stage.copiesNear(view.eye, view.reach)) visit({ x: 0, y: 0, step, ...copy });
  return chosen.sort((a, b) => a.depth - b.depth).map(({ patch }) => patch);
}
