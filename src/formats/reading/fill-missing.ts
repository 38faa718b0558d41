import { isFlatSea } from '../../scenery/sea-level.ts';
import { fillVoids } from '../../terrain/raster/fill-voids.ts';
import { rangeOf } from '../../terrain/raster/grid.ts';
import type { Located } from '../geo/locate.ts';
import { checkOutliers, countMissing } from './missing.ts';
import type { FilesJob } from './read-files.ts';

/** In metres: the sea's bed, where there is too little of it to be known by its zeros. */
const SHALLOW_SEA = -1;

const counted = (count: number): string => `${count} missing ${count === 1 ? 'sample was' : 'samples were'}`;

function reachesEdge({ width, heights }: Located): boolean {
  for (let i = 0; i < heights.length; i += width) if (Number.isNaN(heights[i] + heights[i + width - 1])) return true;
  return heights.subarray(0, width).includes(NaN) || heights.subarray(-width).includes(NaN);
}

/** Gives every sample a height, in place, and counts those that had none. An outlier is always filled in, never made sea. */
export function fillMissing(land: Located & { readonly inMetres: boolean }, job: FilesJob): number {
  const { width, height, heights } = land;
  const declared = countMissing(heights);
  if (declared === heights.length) throw new Error('Every sample in it is marked as missing.');
  const sea =
    declared > 0 && job.missing === 'sea'
      ? new Uint8Array(heights.length).map((_, i) => Number(Number.isNaN(heights[i])))
      : undefined;
  const mayBeSea = !sea && reachesEdge(land);
  if (land.inMetres) checkOutliers(land, job);
  const missing = countMissing(heights);
  if (sea) {
    const level = isFlatSea(declared / heights.length, rangeOf(heights).max) ? 0 : SHALLOW_SEA;
    for (let i = 0; i < heights.length; i++) if (sea[i]) heights[i] = level;
    job.note(`${counted(declared)} made sea, ${level === 0 ? 'at 0 m' : `${-level} m deep`}.`);
  }
  const filled = missing - (sea ? declared : 0);
  if (filled > 0) {
    job.note(`${counted(filled)} filled in from the land around.`, mayBeSea ? 'missing as sea' : undefined);
    fillVoids(heights, width, height);
  }
  return missing;
}
