import { encode, type ImageData, type PngEncoderOptions } from 'fast-png';
import { gzipSync } from 'fflate';
import { joinBytes, viewOf } from '../codec.ts';
import { pngChunks, SIGNATURE_BYTES } from './chunks.ts';

const METRES_IN_AN_INCH = 0.0254;

/** fast-png reads this chunk but does not write it. */
function resolutionChunk(dpi: number): Uint8Array {
  const chunk = new Uint8Array(21);
  const view = viewOf(chunk);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi / METRES_IN_AN_INCH));
  // The unit is the metre.
  chunk[16] = 1;
  // A gzip file ends with the same checksum of its content, and then its length.
  const packed = gzipSync(chunk.subarray(4, 17));
  view.setUint32(17, viewOf(packed).getUint32(packed.length - 8, true));
  return chunk;
}

/** fast-png puts text after the pixels, where GDAL and others never look. This moves it up behind the header. */
export function encodePng(image: ImageData, options?: PngEncoderOptions, dpi?: number): Uint8Array {
  const bytes = encode(image, options);
  const [header, ...rest] = pngChunks(bytes);
  const [texts, others] = [true, false].map((wanted) =>
    rest.filter(({ type }) => (type === 'tEXt') === wanted).map(({ whole }) => whole),
  );
  return joinBytes([
    bytes.subarray(0, SIGNATURE_BYTES),
    header.whole,
    ...(dpi ? [resolutionChunk(dpi)] : []),
    ...texts,
    ...others,
  ]);
}
