import { type GeoTIFFImage, getDecoder } from 'geotiff';
import { unzlibChecked } from '../checksums.ts';
import { isLosslessWebp } from '../pictures/heights.ts';
import { bytesOf } from '../quantise.ts';
import { unpackLzw } from './lzw.ts';

export interface Unpacked {
  /** A copy of its own, which may be changed. */
  readonly bytes: Uint8Array;
  /** The samples in a pixel, where the compression decides them. */
  readonly stride?: number;
  /** 0 for each pixel that has no value. */
  readonly mask?: Uint8Array | null;
}

/** `length` is the number of bytes that a whole block has. */
type Unpack = (packed: Uint8Array, length: number) => Unpacked | Promise<Unpacked>;

const [JPEG, DEFLATE, PACKBITS, LERC, ZSTD, WEBP] = [7, 8, 32773, 34887, 50000, 50001];
export const UNREAD_COMPRESSIONS: Record<number, string | undefined> = {
  ...{ 2: 'CCITT', 3: 'CCITT', 4: 'CCITT', 6: 'old-style JPEG', 34712: 'JPEG 2000', 34925: 'LZMA' },
  ...{ 50002: 'JPEG XL', 52546: 'JPEG XL' },
};

const inflate: Unpack = (packed, length) => ({ bytes: unzlibChecked(packed, length) });
const copy: Unpack = (packed) => ({ bytes: new Uint8Array(packed) });

async function fromGeotiff(compression: number, JPEGTables?: unknown): Promise<Unpack> {
  const decoder = await getDecoder(compression, { predictor: 1, JPEGTables } as never);
  return async (packed) => ({ bytes: new Uint8Array(await decoder.decode(new Uint8Array(packed).buffer)) });
}

/** geotiff gives the decoder no length, and it then never stops on a damaged block. */
async function zstd(): Promise<Unpack> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  return (packed, length) => {
    const bytes = decoder.decode(packed, length);
    if (bytes.length === 0) throw new Error('a block is damaged, or its checksum is wrong');
    return { bytes };
  };
}

/** geotiff drops the mask, in which LERC keeps the missing samples. */
async function lerc({ fileDirectory }: GeoTIFFImage): Promise<Unpack> {
  const Lerc = await (await import('../bundled/lerc.ts')).loadLerc();
  const wrapping = ((await fileDirectory.loadValue('LercParameters')) as number[] | undefined)?.[1];
  const unwrap = wrapping === 2 ? await zstd() : wrapping === 1 ? inflate : copy;
  return async (packed, length) => {
    // Noise can come out a little larger than it went in.
    const { bytes: blob } = await unwrap(packed, 2 * length + 4096);
    const { width, height } = Lerc.getBlobInfo(blob);
    if (width * height > length) throw new Error('a block is larger than it should be');
    const { pixels, depthCount, mask } = Lerc.decode(blob, { returnInterleaved: true });
    return { bytes: new Uint8Array(bytesOf(pixels[0])), stride: depthCount, mask };
  };
}

async function webp(): Promise<Unpack> {
  const { webpColours } = await import('../pictures/colours.ts');
  return async (packed) => ({ bytes: new Uint8Array((await webpColours(packed)).data), stride: 4 });
}

export function isLossy(compression: number, block: Uint8Array): boolean {
  return compression === JPEG || (compression === WEBP && !isLosslessWebp(block));
}

/** Undefined for a compression that Massif does not read. */
export async function unpackerFor(compression: number, image: GeoTIFFImage): Promise<Unpack | undefined> {
  if (compression === 1) return copy;
  if (compression === 5) return (packed, length) => ({ bytes: unpackLzw(packed, length) });
  if (compression === DEFLATE || compression === 32946) return inflate;
  if (compression === PACKBITS) return fromGeotiff(compression);
  if (compression === ZSTD) return zstd();
  if (compression === JPEG) return fromGeotiff(JPEG, await image.fileDirectory.loadValue('JPEGTables'));
  if (compression === LERC) return lerc(image);
  return compression === WEBP ? webp() : undefined;
}
