import { pictureKindOf } from '../catalogue.ts';
import type { Contents, ReadJob } from '../codec.ts';
import { readPicture } from './colours.ts';
import { isLosslessWebp, samplesOfPixels } from './heights.ts';

/** A JPEG or a WebP. */
export async function read(bytes: Uint8Array, job: ReadJob): Promise<Contents> {
  const { width, height, data } = await readPicture(bytes);
  const lossy = pictureKindOf(bytes) === 'JPEG' || !isLosslessWebp(bytes);
  return { samples: samplesOfPixels({ width, height, data, channels: 4, depth: 8, lossy }, job) };
}
