import type { DecodedPng } from 'fast-png';
import { AmbiguousFileError, type Contents, type ReadJob } from '../codec.ts';
import {
  LAND_FILE_KEY,
  LAND_ID_KEY,
  LAYER_KEY,
  parseJson,
  parseRecipe,
  parseScale,
  RECIPE_KEY,
  SCALE_KEY,
} from '../metadata.ts';
import { pngChunks, pngText } from './chunks.ts';
import { pngPixels } from './pixels.ts';

type Decoding = (red: number, green: number, blue: number) => number;

const DECODINGS = {
  'terrain-rgb': (red, green, blue) => (65536 * red + 256 * green + blue) / 10 - 10000,
  terrarium: (red, green, blue) => 256 * red + green + blue / 256 - 32768,
  brightness: (red, green, blue) => (2126 * red + 7152 * green + 722 * blue) / 10000,
} satisfies Record<string, Decoding>;

function isGrey({ data, channels, palette }: DecodedPng): boolean {
  if (channels < 3) return palette?.every(([red, green, blue]) => red === green && green === blue) ?? true;
  for (let i = 0; i < data.length; i += channels) if (data[i] !== data[i + 1] || data[i] !== data[i + 2]) return false;
  return true;
}

/** A clear pixel is missing data. */
function heightsOf(png: DecodedPng, decoding: Decoding | undefined): Float32Array {
  const { data, channels, transparency } = png;
  const palette = channels === 1 ? png.palette : undefined;
  const heights = new Float32Array(png.width * png.height);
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

export function read(bytes: Uint8Array, job: ReadJob): Contents {
  const chunks = pngChunks(bytes);
  const [recipe, scale, layer, landFile] = [RECIPE_KEY, SCALE_KEY, LAYER_KEY, LAND_FILE_KEY].map((key) =>
    pngText(chunks, key),
  );
  const reading = recipe === undefined ? undefined : parseRecipe(recipe);
  // A screenshot or a layer: a picture of the land, not its heights.
  if (reading && scale === undefined) {
    if (!landFile) return { reading };
    return {
      reading: { ...reading, file: { name: String(parseJson(landFile, 'source')), id: pngText(chunks, LAND_ID_KEY) } },
    };
  }
  if (layer !== undefined)
    throw new Error('It is a layer made from imported land, and holds neither heights nor a recipe.');

  const png = pngPixels(bytes, chunks);
  const { width, height } = png;
  const encoding = job.encoding === 'auto' && isGrey(png) ? 'brightness' : job.encoding;
  if (encoding === 'auto') {
    if (png.channels > 1)
      throw new AmbiguousFileError(
        'Its colours may be Mapbox’s Terrain-RGB, Terrarium, or just a picture.',
        'encoding',
      );
    job.note('Its palette’s indices were read as heights, as GDAL does. Set the encoding to use its colours.');
  }
  const unitless = encoding === 'auto' || encoding === 'brightness';
  if (!unitless && (png.depth > 8 || (png.channels < 3 && !png.palette)))
    throw new Error(`${encoding} needs 8-bit colour, which this PNG has not.`);
  const heights = heightsOf(png, encoding === 'auto' ? undefined : DECODINGS[encoding]);
  if (scale === undefined || !unitless) return { samples: { width, height, heights, unitless } };

  const { min, max, spacingX, spacingY } = parseScale(scale);
  // An image editor may have kept the scale and cut the depth.
  const step = (max - min) / (png.depth === 16 ? 65535 : 255);
  for (let i = 0; i < heights.length; i++) heights[i] = min + heights[i] * step;
  return { samples: { width, height, heights, spacingX, spacingY }, reading };
}
