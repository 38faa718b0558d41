import type { ReadJob, Samples } from './codec.ts';
import { samplesOfPixels } from './pictures/heights.ts';
import type { SampleKind } from './sample-types.ts';

/** A raster of one band or more, all of one type. */
export interface Bands extends Pick<Samples, 'width' | 'height' | 'noData'> {
  readonly count: number;
  readonly kind: SampleKind;
  readonly bits: number;
  /** The band that is 0 where data is missing. */
  readonly alpha?: number;
  readonly lossy?: boolean;
  read(bands: readonly number[]): Promise<Float32Array[]> | Float32Array[];
}

async function colourSamples(bands: Bands, job: ReadJob): Promise<Samples> {
  const { width, height, alpha, noData, lossy } = bands;
  const planes = await bands.read([0, 1, 2, ...(alpha ? [alpha] : [])]);
  const data = new Uint8Array(4 * width * height).fill(255);
  for (const [n, plane] of planes.entries()) for (let i = 0; i < plane.length; i++) data[4 * i + n] = plane[i];
  const [red, green, blue] = planes;
  for (let i = 0; i < red.length; i++)
    if (Number.isNaN(red[i]) || (red[i] === noData && green[i] === noData && blue[i] === noData)) data[4 * i + 3] = 0;
  return samplesOfPixels({ width, height, data, channels: 4, depth: 8, lossy }, job);
}

/** The first band, or the heights that three bands of bytes stand for as colours. */
export async function samplesOfBands(bands: Bands, job: ReadJob): Promise<Samples> {
  const { width, height, count, kind, bits, alpha, noData } = bands;
  const others = count - (alpha ? 2 : 1);
  if (others >= 2 && kind === 'uint' && bits === 8) return colourSamples(bands, job);
  if (job.encoding.startsWith('terra'))
    job.note(`It has no 8-bit colours for ${job.encoding}, and was read as heights.`);
  if (others > 0) job.note(`It has ${count} bands. The first was read as heights.`);
  const [heights, opacity] = await bands.read(alpha ? [0, alpha] : [0]);
  if (opacity) for (let i = 0; i < heights.length; i++) if (opacity[i] === 0) heights[i] = NaN;
  return { width, height, heights, noData, eightBit: bits <= 8 };
}
