import type { WritableFormat, WriteSettings } from './catalogue.ts';
import { defaultSizes, type EngineName, type SampleGrid, USUAL_TRIANGLES } from './default-sizes.ts';
import { packGrid } from './pack-grid.ts';

// It loads no codec, so the page can warn before an export starts. The figures are the command line's peaks, rounded up.

/** For each sample of a raster: its resampled height, and the file with its working copies. */
const BYTES_A_SAMPLE: Partial<Record<WritableFormat, number>> = {
  png: 8,
  r16: 8,
  r32: 12,
  tif: 12,
  exr: 16,
  asc: 40,
  csv: 36,
  tex: 280,
};
const BYTES_A_PACK_SAMPLE = 16;
const BACKDROP_BYTES = 130e6;
const BYTES_A_TRIANGLE = 400;
/** The land with its layers and its cover, in the page and again in the worker. */
const BYTES_A_LAND_SAMPLE = 80;
const LAYER_SAMPLES = 2049 * 2049;

/** Roughly the most memory that an export takes in the page. */
export function exportBytes(
  land: SampleGrid,
  format: WritableFormat,
  settings: Partial<WriteSettings>,
  isCrop = false,
): number {
  if (format === 'json') return 0;
  const samples = land.width * land.height;
  const held = 8 * samples + BYTES_A_LAND_SAMPLE * Math.min(samples, LAYER_SAMPLES);
  if (format === 'zip') {
    const { width, height } = packGrid(land, settings.engine as EngineName, settings);
    const backdrop = isCrop ? BACKDROP_BYTES : 0;
    return held + backdrop + BYTES_A_PACK_SAMPLE * Math.max(width * height, (settings.textureSize ?? 0) ** 2);
  }
  const perSample = BYTES_A_SAMPLE[format];
  if (perSample) {
    const { width = 0, height = 0 } = defaultSizes(land, format, settings);
    return held + perSample * width * height;
  }
  const triangles = settings.triangles || (settings.maxError ? Infinity : USUAL_TRIANGLES);
  return held + (format === 'svg' ? 0 : BYTES_A_TRIANGLE * Math.min(triangles, 2 * samples));
}
