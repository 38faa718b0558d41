import { parentPort, workerData } from 'node:worker_threads';
import { buildBaseLevel } from '../../terrain/base-level.ts';
import { erodeWholeMap } from '../../terrain/pipeline.ts';
import type { Range } from '../../terrain/raster/grid.ts';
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

/** A copy of plain data whose arrays of numbers all threads can read without copying them. */
function shared<Value>(value: Value): Value {
  if (value instanceof Float32Array || value instanceof Int32Array) {
    const memory = new SharedArrayBuffer(value.byteLength);
    const copy = value instanceof Float32Array ? new Float32Array(memory) : new Int32Array(memory);
    copy.set(value);
    return copy as Value;
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, shared(part)])) as Value;
}

const { recipe, tileSize, range } = workerData as Job & { range?: Range };
const whole = runToEnd(erodeWholeMap(recipe), (share) => parentPort?.postMessage(share));
const eroded = shared(whole);
const world = { recipe, tileSize, eroded };
parentPort?.postMessage({
  world,
  range: range ?? heightRange(new World(world)),
  spacing: buildBaseLevel(recipe).extent / (recipe.size - 1),
} satisfies PreparedWorld);
