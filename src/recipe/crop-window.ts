import type { Settings } from './parameters.ts';

export interface Dimensions {
  readonly width: number;
  readonly height: number;
}

/** In samples, from the file's north-west corner. */
export interface CropWindow extends Dimensions {
  readonly x: number;
  readonly y: number;
}

export type Crop = Pick<Settings, 'crop' | 'cropHeight' | 'cropEast' | 'cropNorth'>;

/** The samples of a file that a crop keeps. Near an edge the window stops there, and keeps its size. */
export function cropWindow(whole: Dimensions, { crop, cropHeight, cropEast, cropNorth }: Crop): CropWindow {
  function span(samples: number, share: number, middle: number): [number, number] {
    const kept = Math.max(1, Math.floor((samples - 1) * share + 0.5)) + 1;
    return [Math.min(samples - kept, Math.max(0, Math.floor(middle * (samples - 1) - (kept - 1) / 2 + 0.5))), kept];
  }
  const [x, width] = span(whole.width, crop, cropEast);
  const [y, height] = span(whole.height, cropHeight || crop, 1 - cropNorth);
  return { x, y, width, height };
}
