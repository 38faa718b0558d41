// A region of a finer level, made in windows. Any thread can make any of them, and they agree wherever they meet.
import { dimensionsWithin, LAYER_NAMES, mapLayers } from '../../heightfield.ts';
import { sampleBilinear } from '../../raster/bilinear.ts';
import { type Grid, gridOf, indexIn, LAST_ERODED_CELLS, type Region, splitRegion } from '../../raster/grid.ts';
import type { SharedWork, Work } from '../../stages/work.ts';
import type { Hydrology, Terrain } from '../../terrain.ts';
import type { ErosionBase } from './base.ts';
import { BLOCK_SIDE } from './block.ts';
import { type ErodedWindow, erodeWindow, samplesFor } from './window.ts';

function paste(to: Grid, { x, y, width, height, values }: Grid): void {
  for (let row = 0; row < height; row++)
    to.values.set(values.subarray(row * width, (row + 1) * width), indexIn(to, x, y + row));
}

/** The places in a window of the samples that span a region's side, with their numbers. */
function placesIn(start: number, length: number, whole: number, samples: number): [number, number][] {
  const places = Array.from({ length: samples }, (_, n): [number, number] => [
    n,
    (n * (whole - 1)) / (samples - 1) - start,
  ]);
  return places.filter(([, place]) => place >= 0 && place <= length - 1);
}

/** Fills layers that span the region with fewer samples. A lake stays level over the heights as they are read there. */
function pasteCoarsely(layers: Hydrology, window: ErodedWindow, region: Region): void {
  const { x, y, width, height, values: heights } = window.heights;
  const { width: across, height: down } = layers.water;
  const columns = placesIn(x - region.x, width, region.width, across);
  for (const [row, south] of placesIn(y - region.y, height, region.height, down)) {
    for (let n = 0; n < columns.length; n++) {
      const east = columns[n][1];
      const from = Math.floor(south) * width + Math.floor(east);
      const to = row * across + columns[n][0];
      layers.flow.values[to] = window.flow.values[from];
      layers.sediment.values[to] = window.sediment.values[from];
      layers.river.values[to] = window.river.values[from];
      const depth = window.water.values[from];
      if (depth > 0)
        layers.water.values[to] = Math.max(
          0,
          depth + (heights[from] - sampleBilinear(heights, width, height, east, south)),
        );
    }
  }
}

/** Without `fullLayers`, the layers have no more samples than a model's largest level. */
export function* erodeRegion(base: ErosionBase, region: Region, fullLayers: boolean): Work<Terrain, never> {
  const coarse = !fullLayers && Math.max(region.width, region.height) > LAST_ERODED_CELLS + 1;
  const [width, height] = dimensionsWithin(region, LAST_ERODED_CELLS + 1);
  const heights = gridOf(region);
  const hydrology = mapLayers(() => gridOf(coarse ? { cells: LAST_ERODED_CELLS, x: 0, y: 0, width, height } : region));
  // Neighbours share their border, so that every place between two samples lies in one window.
  const tasks = splitRegion(region, BLOCK_SIDE).map((part) => ({
    ...part,
    width: Math.min(part.width + 1, region.x + region.width - part.x),
    height: Math.min(part.height + 1, region.y + region.height - part.y),
  }));
  // Each window is pasted before the next is made, so all can have the same memory.
  const memory = new Float32Array(Math.max(...tasks.map(samplesFor)));
  const shared: SharedWork<ErosionBase, Region, ErodedWindow> = {
    context: base,
    tasks,
    perform: (window) => erodeWindow(base, window, { memory }),
    complete(window) {
      paste(heights, window.heights);
      if (coarse) pasteCoarsely(hydrology, window, region);
      else for (const name of LAYER_NAMES) paste(hydrology[name], window[name]);
    },
  };
  const count = tasks.length;
  yield { progress: 0, shared };
  for (let window = tasks.shift(); window; window = tasks.shift()) {
    shared.complete(shared.perform(window));
    yield { progress: 1 - tasks.length / count };
  }
  const ratio = region.cells / base.scale.cells;
  const { spacingX, spacingY, roads } = base;
  return { heights, hydrology, spacingX: spacingX / ratio, spacingY: spacingY / ratio, ...(roads && { roads }) };
}
