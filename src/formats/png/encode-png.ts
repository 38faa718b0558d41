import { encode, type ImageData, type PngEncoderOptions } from 'fast-png';
import { joinBytes } from '../codec.ts';
import { pngChunks, SIGNATURE_BYTES } from './chunks.ts';

/** fast-png puts text after the pixels, where GDAL and others never look. This moves it up behind the header. */
export function encodePng(image: ImageData, options?: PngEncoderOptions): Uint8Array {
  const bytes = encode(image, options);
  const [header, ...rest] = pngChunks(bytes);
  const [texts, others] = [true, false].map((wanted) => rest.filter(({ type }) => (type === 'tEXt') === wanted));
  return joinBytes([bytes.subarray(0, SIGNATURE_BYTES), ...[header, ...texts, ...others].map(({ whole }) => whole)]);
}
