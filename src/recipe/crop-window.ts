import type { Settings } from './parameters.ts';

export interface Dimensions {
  readonly width: number;
  readonly height: number;
}

/** In samples, from the whole map's north-west corner. */
export interface CropWindow extends Dimensions {
  readonly x: number;
  readonly y: number;
}

export type Crop = Pick<Settings, 'crop' | 'cropHeight' | 'cropEast' | 'cropNorth'>;

/** The samples that a crop keeps. Near an edge the window stops there, and keeps its size. */
export function cropWindow(whole: Dimensions, { crop, cropHeight, cropEast, cropNorth }: Crop): CropWindow {
  function span(samples: number, share: number, middle: number): [number, number] {
    const kept = Math.max(1, Math.floor((samples - 1) * share + 0.5)) + 1;
    return [Math.min(samples - kept, Math.max(0, Math.floor(middle * (samples - 1) - (kept - 1) / 2 + 0.5))), kept];
  }
  const [x, width] = span(whole.width, crop, cropEast);
  const [y, height] = span(whole.height, cropHeight || crop, 1 - cropNorth);
  return { x, y, width, height };
}

export const NO_CROP: Crop = { crop: 1, cropHeight: 0, cropEast: 0.5, cropNorth: 0.5 };

export function keepsPart({ crop, cropHeight }: Crop): boolean {
  return crop < 1 || (cropHeight > 0 && cropHeight < 1);
}

/** Whether a recipe's own land is cropped. Links from before `fineDetail` may hold a crop that they never showed. */
export function cropsGeneratedLand(recipe: Crop & Pick<Settings, 'fineDetail'>): boolean {
  return recipe.fineDetail === 'erosion' && keepsPart(recipe);
}

/** Uneroded `classic` land cannot skip to a window, so its crops come from a whole map of at most this many cells. */
const CLASSIC_CELLS = 4096;

/** The window that a crop keeps of generated land, on the finest level on which it fits into `size` samples. */
export function generatedWindow(
  recipe: Crop & Pick<Settings, 'size' | 'generator' | 'erosion'>,
): CropWindow & { readonly cells: number } {
  const windowOn = (cells: number): CropWindow => cropWindow({ width: cells + 1, height: cells + 1 }, recipe);
  const fits = ({ width, height }: CropWindow): boolean => Math.max(width, height) <= recipe.size;
  const most = recipe.generator === 'classic' && recipe.erosion === 0 ? CLASSIC_CELLS : Infinity;
  let cells = recipe.size - 1;
  while (cells < most && fits(windowOn(2 * cells))) cells *= 2;
  return { cells, ...windowOn(cells) };
}
