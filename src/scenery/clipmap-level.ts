// One of the nested squares of finer ground round the eye (geometry clipmaps, Losasso and Hoppe 2004).
import type { Recipe } from '../recipe/recipe.ts';
import type { Region } from '../terrain/raster/grid.ts';
import type { Bridge } from './road-plans.ts';

/** What finer levels of a scenery are made from: its recipe, and the region of one level that it shows. */
export interface LandOrigin {
  readonly recipe: Recipe;
  readonly region: Region;
}

/** A rectangle of samples. They count from the scenery's north-west corner, on a level with 2 ** `level` to each of its cells. */
export interface ClipmapWindow {
  readonly level: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Each has four bytes a sample. */
export interface ClipmapRasters {
  readonly heights: Float32Array;
  /** The surface of a lake or a broad river, carried a little way under its banks. Elsewhere it is `DRY`. */
  readonly water: Float32Array;
  /** As in `Cover`. */
  readonly ground: Uint8Array;
  readonly moistureMap: Uint8Array;
  readonly paved?: Uint8Array;
  /**
   * The slope eastwards and southwards as the sine of its angle, with 128 for level ground; the ambient occlusion; and the root
   * of the sine of a river's fall. A river's bed slopes the way that it flows.
   */
  readonly normals: Uint8Array;
}

export interface ClipmapLevel extends ClipmapWindow, ClipmapRasters {
  /** All the scenery's, as the finer levels have them. At size 513 its own belong to a coarser plan of the roads. */
  readonly bridges?: readonly Bridge[];
}

export const CLIPMAP_RASTERS = ['heights', 'water', 'ground', 'moistureMap', 'paved', 'normals'] as const;

/** Copies the samples that two windows of one level share. `from` is taken to lie `shiftX` and `shiftY` samples further on. */
export function copyOverlap(from: ClipmapLevel, to: ClipmapLevel, shiftX = 0, shiftY = 0): void {
  const [x, y] = [from.x + shiftX, from.y + shiftY];
  const [west, east] = [Math.max(x, to.x), Math.min(x + from.width, to.x + to.width)];
  const [north, south] = [Math.max(y, to.y), Math.min(y + from.height, to.y + to.height)];
  for (const name of CLIPMAP_RASTERS) {
    const [source, target] = [from[name], to[name]].map((raster) => raster && new Uint32Array(raster.buffer));
    for (let row = north; source && target && row < south && west < east; row++) {
      const start = (row - y) * from.width - x;
      target.set(source.subarray(start + west, start + east), (row - to.y) * to.width + west - to.x);
    }
  }
}

export function emptyLevel(window: ClipmapWindow, paved: boolean): ClipmapLevel {
  const count = window.width * window.height;
  const image = (): Uint8Array => new Uint8Array(4 * count);
  return {
    ...{ ...window, heights: new Float32Array(count), water: new Float32Array(count) },
    ...{ ground: image(), moistureMap: image(), normals: image(), paved: paved ? image() : undefined },
  };
}
