import { AmbiguousFileError, type ReadJob, Refusal, type Samples } from '../codec.ts';

/** A picture's samples, side by side. An even number of channels ends with alpha. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
  readonly channels: number;
  /** Bits in a sample. */
  readonly depth: number;
  readonly palette?: readonly (readonly number[])[];
  /** The one colour that is clear. */
  readonly transparency?: ArrayLike<number>;
  /** Compression has changed its colours a little. */
  readonly lossy?: boolean;
}

/** A grey picture that was saved with lossy colour keeps its channels this close. */
const LOSSY_GREY = 4;

type Decoding = (red: number, green: number, blue: number) => number;

const DECODINGS = {
  'terrain-rgb': (red, green, blue) => (65536 * red + 256 * green + blue) / 10 - 10000,
  terrarium: (red, green, blue) => 256 * red + green + blue / 256 - 32768,
  brightness: (red, green, blue) => (2126 * red + 7152 * green + 722 * blue) / 10000,
} satisfies Record<string, Decoding>;

export function isLosslessWebp(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4096)).includes('VP8L');
}

function isGrey({ data, channels, palette, lossy }: Pixels): boolean {
  if (channels < 3) return palette?.every(([red, green, blue]) => red === green && green === blue) ?? true;
  const slack = lossy ? LOSSY_GREY : 0;
  for (let i = 0; i < data.length; i += channels)
    if (Math.abs(data[i] - data[i + 1]) > slack || Math.abs(data[i] - data[i + 2]) > slack) return false;
  return true;
}

/** A clear pixel is missing data. */
function heightsOf(pixels: Pixels, decoding: Decoding | undefined): Float32Array {
  const { data, channels, transparency } = pixels;
  const palette = channels === 1 ? pixels.palette : undefined;
  const heights = new Float32Array(pixels.width * pixels.height);
  const step = channels < 3 ? 0 : 1;
  for (let i = 0, at = 0; i < heights.length; i++, at += channels) {
    if (palette) {
      const [red, green, blue, alpha] = palette[data[at]] ?? [0, 0, 0, 0];
      heights[i] = alpha === 0 ? NaN : decoding ? decoding(red, green, blue) : data[at];
      continue;
    }
    const [red, green, blue] = [data[at], data[at + step], data[at + 2 * step]];
    const keyed =
      transparency && red === transparency[0] && green === transparency[step] && blue === transparency[2 * step];
    const clear = channels % 2 === 0 ? data[at + channels - 1] === 0 : keyed;
    heights[i] = clear ? NaN : (decoding ?? DECODINGS.brightness)(red, green, blue);
  }
  return heights;
}

/** The heights that a picture stands for, in whatever container it came. */
export function samplesOfPixels(pixels: Pixels, job: ReadJob): Samples {
  const { width, height, channels, depth, palette, lossy } = pixels;
  const encoding = job.encoding === 'auto' && isGrey(pixels) ? 'brightness' : job.encoding;
  if (encoding === 'auto') {
    if (channels > 1)
      throw new AmbiguousFileError(
        'Its colours may be Mapbox’s Terrain-RGB, Terrarium, or just a picture.',
        'encoding',
      );
    job.note('Its palette’s indices were read as heights, as GDAL does. Set the encoding to use its colours.');
  }
  const unitless = encoding === 'auto' || encoding === 'brightness';
  if (!unitless && (depth > 8 || (channels < 3 && !palette)))
    throw new Refusal(`${encoding} needs 8-bit colour, which this file has not.`);
  if (!unitless && lossy)
    job.note(`Its lossy compression spoils ${encoding}: expect spikes. Look for the same tile as a PNG.`);
  const heights = heightsOf(pixels, encoding === 'auto' ? undefined : DECODINGS[encoding]);
  return { width, height, heights, unitless, eightBit: unitless && depth <= 8, ...(!unitless && { heightUnit: 1 }) };
}
