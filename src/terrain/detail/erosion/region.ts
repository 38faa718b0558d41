// A region of a finer level, made in windows. Any thread can make any of them, and they agree wherever they meet.
import { LAYER_NAMES, mapLayers } from '../../heightfield.ts';
import { type Grid, gridOf, type Region, splitRegion } from '../../raster/grid.ts';
import type { SharedWork, Work } from '../../stages/work.ts';
import type { Terrain } from '../../terrain.ts';
import type { ErosionBase } from './base.ts';
import { BLOCK_SIDE } from './block.ts';
import { type ErodedWindow, erodeWindow, samplesFor } from './window.ts';

/** Layers with a longer side keep only every second sample, or they would take a gigabyte. */
const LONGEST_LAYER = 4097;

/** Copies a window into a grid that has every `step`th sample of `region`. */
function paste(to: Grid, from: Grid, region: Region, step: number): void {
  const [left, top] = [from.x - region.x, from.y - region.y];
  for (let row = top % step; row < from.height; row += step) {
    const line = from.values.subarray(row * from.width, (row + 1) * from.width);
    const start = ((top + row) / step) * to.width;
    if (step === 1) to.values.set(line, start + left);
    else
      for (let column = left % step; column < line.length; column += step)
        to.values[start + (left + column) / step] = line[column];
  }
}

export function* erodeRegion(base: ErosionBase, region: Region): Work<Terrain, never> {
  const step = Math.max(region.width, region.height) > LONGEST_LAYER ? 2 : 1;
  const [width, height] = [region.width, region.height].map((side) => Math.floor((side - 1) / step) + 1);
  const heights = gridOf(region);
  const hydrology = mapLayers(() =>
    gridOf({ cells: region.cells / step, x: region.x / step, y: region.y / step, width, height }),
  );
  // Each window is pasted before the next is made, so all can have the same memory.
  const tasks = splitRegion(region, BLOCK_SIDE);
  const memory = new Float32Array(Math.max(...tasks.map(samplesFor)));
  const shared: SharedWork<ErosionBase, Region, ErodedWindow> = {
    context: base,
    tasks,
    perform: (window) => erodeWindow(base, window, { memory }),
    complete(window) {
      paste(heights, window.heights, region, 1);
      for (const name of LAYER_NAMES) paste(hydrology[name], window[name], region, step);
    },
  };
  const count = tasks.length;
  yield { progress: 0, shared };
  for (let window = tasks.shift(); window; window = tasks.shift()) {
    shared.complete(shared.perform(window));
    yield { progress: 1 - tasks.length / count };
  }
  const ratio = region.cells / base.scale.cells;
  return { heights, hydrology, spacingX: base.spacingX / ratio, spacingY: base.spacingY / ratio };
}
