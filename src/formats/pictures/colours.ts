import { imageSize } from 'image-size';
import { pictureKindOf } from '../catalogue.ts';
import { blaming, checkDimensions, viewOf } from '../codec.ts';
import { pngChunks } from '../png/chunks.ts';
import { pngColours } from '../png/pixels.ts';
import { cmykRefusal } from '../reading/unsupported-formats.ts';

/** Four bytes a pixel, rows from the top. */
export interface Colours {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** The markers that start a JPEG's frame, whose header gives its number of channels. */
const JPEG_FRAMES = [0xc0, 0xc1, 0xc2, 0xc9, 0xca];

function isCmykJpeg(bytes: Uint8Array): boolean {
  for (let at = 2; at + 9 < bytes.length && bytes[at] === 0xff; at += 2 + viewOf(bytes).getUint16(at + 2))
    if (JPEG_FRAMES.includes(bytes[at + 1])) return bytes[at + 9] === 4;
  return false;
}

async function jpegColours(bytes: Uint8Array): Promise<Colours> {
  if (isCmykJpeg(bytes)) throw cmykRefusal('JPEG');
  const { decodeJpeg } = await import('../bundled/jpeg.ts');
  // Given half a file, it only warns, and makes up the rest.
  const warnings: string[] = [];
  const picture = await decodeJpeg(bytes, (warning) => warnings.push(warning));
  if (warnings.some((warning) => /premature end|corrupt jpeg data: bad/i.test(warning))) throw new Error(warnings[0]);
  return picture;
}

export async function webpColours(bytes: Uint8Array): Promise<Colours> {
  return (await import('../bundled/webp.ts')).decodeWebp(bytes);
}

/** The colours of a PNG, JPEG or WebP file. */
export async function readPicture(bytes: Uint8Array): Promise<Colours> {
  const kind = pictureKindOf(bytes);
  if (!kind) throw new Error('It is not a PNG, JPEG or WebP picture.');
  if (kind === 'PNG') return pngColours(bytes, pngChunks(bytes));
  return blaming(`The ${kind} is damaged, cut short, or of a kind that Massif cannot read`, () => {
    const { width, height } = imageSize(bytes);
    checkDimensions(width, height);
    return (kind === 'JPEG' ? jpegColours : webpColours)(bytes);
  });
}
