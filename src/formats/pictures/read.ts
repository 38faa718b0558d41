import { pictureKindOf } from '../catalogue.ts';
import type { Contents, ReadJob } from '../codec.ts';
import { readPicture } from './colours.ts';
import { samplesOfPixels } from './heights.ts';

/** A JPEG or a WebP. */
export async function read(bytes: Uint8Array, job: ReadJob): Promise<Contents> {
  const { width, height, data } = await readPicture(bytes);
  // The lossless kind of WebP names its chunk VP8L.
  const lossy = pictureKindOf(bytes) === 'JPEG' || !String.fromCharCode(...bytes.subarray(0, 4096)).includes('VP8L');
  return { samples: samplesOfPixels({ width, height, data, channels: 4, depth: 8, lossy }, job) };
}
