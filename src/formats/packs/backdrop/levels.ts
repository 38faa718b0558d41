// The land round a crop as nested windows, each coarser and wider than the last, as in geometry clipmaps.
import { cropsGeneratedLand, cropWindow, keepsPart, NO_CROP } from '../../../recipe/crop-window.ts';
import type { Recipe } from '../../../recipe/recipe.ts';
import { MAX_VIEWER_SIZE } from '../../../recipe/sizes.ts';
import { MAX_COVER_SIDE } from '../../../scenery/cover.ts';
import { colourImage } from '../../../scenery/layer-images.ts';
import { sceneryOf } from '../../../scenery/scenery.ts';
import { buildHeightfield, toHeightfield } from '../../../terrain/generate.ts';
import { downsampleHeightfield, type Heightfield, type WholeMap } from '../../../terrain/heightfield.ts';
import { clamp } from '../../../terrain/math/exact-math.ts';
import { buildTerrain, type ErodedMap } from '../../../terrain/pipeline.ts';
import type { Raster, Region } from '../../../terrain/raster/grid.ts';
import { StageCache } from '../../../terrain/stages/stage.ts';
import { runToEnd } from '../../../terrain/stages/work.ts';
import { joinBytes, type WriteJob } from '../../codec.ts';
import { extentsOf } from '../../default-sizes.ts';
import { pngParts } from '../../png/encode-png.ts';
import { regionOf } from '../eroded-map.ts';

/** In metres east and south of the crop's north-west corner. */
export type Bounds = Readonly<Record<'west' | 'east' | 'north' | 'south', number>>;

export interface Level extends Bounds {
  /** Each of these spans the bounds. */
  readonly heights: Raster;
  readonly lakes?: Raster;
  /** A PNG, whose first pixel lies on the north-west corner. It ends one pixel short of the others. */
  readonly colours: { readonly png: Uint8Array; readonly width: number; readonly height: number };
}

/** Along a window's side. A crop with fewer has windows of its own size. */
const MOST_CELLS = 1024;
/** The first window is at least this many times as wide as the crop. */
const LEAST_SPAN = 1.2;

/** `west` and `north` are the metres from the field's edges to the crop's. */
function levelOf({ field, west, north }: WholeMap, look: Recipe): Level {
  const [across, down] = extentsOf(field);
  const scenery = sceneryOf(downsampleHeightfield(field, MAX_COVER_SIDE));
  const image = colourImage(scenery, look);
  // Engines want sides of 2ⁿ for their mipmaps.
  const [width, height] = [image.width - 1, image.height - 1];
  const whole = new Uint8Array(3 * image.width);
  function drawRow(y: number, row: Uint8Array): void {
    image.drawRow(y, whole);
    row.set(whole.subarray(0, row.length));
  }
  return {
    ...{ west: -west, east: across - west, north: -north, south: down - north },
    heights: { width: field.width, height: field.height, values: field.heights },
    lakes: scenery.lakes,
    colours: { png: joinBytes([...pngParts({ width, height, channels: 3, drawRow })]), width, height },
  };
}

/** Windows with the crop as near their middle as the map allows, on the levels that are finer than `coarsest`. */
function windowsRound(crop: Region, side: number, coarsest: number): Region[] {
  const windows: Region[] = [];
  for (let cells = crop.cells; cells > coarsest && cells >= side; cells /= 2) {
    const ratio = cells / crop.cells;
    if (cells > side && LEAST_SPAN * ratio * Math.max(crop.width, crop.height) > side) continue;
    const start = (from: number, samples: number): number =>
      clamp(Math.round(ratio * (from + (samples - 1) / 2) - side / 2), 0, cells - side);
    windows.push({
      cells,
      x: start(crop.x, crop.width),
      y: start(crop.y, crop.height),
      width: side + 1,
      height: side + 1,
    });
  }
  return windows;
}

/** Each window is built when it is asked for, so that one is held at a time. The last is the whole map. */
function generatedWindows(recipe: Recipe, whole: WholeMap, eroded?: ErodedMap): (() => WholeMap)[] {
  const side = Math.min(MOST_CELLS, recipe.size - 1);
  const regions = windowsRound(regionOf(recipe), side, whole.field.width - 1);
  const cache = new StageCache();
  const windows = regions.map((region) => (): WholeMap => {
    const level = { ...recipe, ...NO_CROP, size: region.cells + 1 };
    const field = toHeightfield(runToEnd(buildTerrain(level, { region, eroded, cache, previews: false })), level);
    return { field, west: whole.west - region.x * field.spacingX, north: whole.north - region.y * field.spacingY };
  });
  return regions.at(-1)?.cells === side ? windows : [...windows, () => whole];
}

/** A file's erosion and detail are made for the crop alone, so the rest has neither. */
function wholeFile(file: Heightfield, recipe: Recipe): WholeMap {
  const thinned = downsampleHeightfield(file, MAX_VIEWER_SIZE);
  const field = buildHeightfield({ ...recipe, ...NO_CROP, detail: 0, erosion: 0 }, thinned);
  const { x, y } = cropWindow(file, recipe);
  const [across, down] = extentsOf(field);
  return { field, west: (across * x) / (file.width - 1), north: (down * y) / (file.height - 1) };
}

function windowsOf({ recipe, whole }: Heightfield, job: WriteJob, eroded?: ErodedMap): (() => WholeMap)[] {
  const { source } = job;
  if (source) return keepsPart(job.recipe) ? [() => wholeFile(source, job.recipe)] : [];
  return recipe && whole && cropsGeneratedLand(recipe) ? generatedWindows(recipe, whole, eroded) : [];
}

/** Finest first. Undefined for land that is no crop, or whose surroundings are not known. */
export function backdropLevels(
  crop: Heightfield,
  job: WriteJob,
  eroded: ErodedMap | undefined,
  progress: (share: number) => void,
): Level[] | undefined {
  const windows = windowsOf(crop, job, eroded);
  const levels = windows.map((build, n) => {
    progress(n / windows.length);
    return levelOf(build(), job.look);
  });
  return levels.length > 0 ? levels : undefined;
}
