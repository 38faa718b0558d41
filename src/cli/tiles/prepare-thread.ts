import { parentPort, workerData } from 'node:worker_threads';
import { buildBaseLevel } from '../../terrain/base-level.ts';
import { erodeWholeMap } from '../../terrain/pipeline.ts';
import type { Grid, Range } from '../../terrain/raster/grid.ts';
import { runToEnd } from '../../terrain/stages/work.ts';
import type { Job } from './folder.ts';
import { heightRange } from './height-range.ts';
import { World, type WorldData } from './world.ts';

// The work that needs the whole map has a thread of its own, whose memory is all given back before the tiles start.

export interface PreparedWorld {
  readonly world: WorldData;
  readonly range: Range;
  readonly spacing: number;
}

function shared(grid: Grid): Grid {
  const values = new Float32Array(new SharedArrayBuffer(grid.values.byteLength));
  values.set(grid.values);
  return { ...grid, values };
}

const { recipe, tileSize, range } = workerData as Job & { range?: Range };
const whole = runToEnd(erodeWholeMap(recipe), (share) => parentPort?.postMessage(share));
const eroded = whole && {
  terrain: { ...whole.terrain, heights: shared(whole.terrain.heights) },
  water: shared(whole.water),
};
const world = { recipe, tileSize, eroded };
parentPort?.postMessage({
  world,
  range: range ?? heightRange(new World(world)),
  spacing: buildBaseLevel(recipe).extent / (recipe.size - 1),
} satisfies PreparedWorld);
