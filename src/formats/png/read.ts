import { readPageState } from '../../recipe/page-state.ts';
import type { Contents, ReadJob } from '../codec.ts';
import {
  AFTER_LESSON_KEY,
  LAND_FILE_KEY,
  LAND_ID_KEY,
  LAYER_KEY,
  parseJson,
  parseRecipe,
  parseScale,
  RECIPE_KEY,
  SCALE_KEY,
} from '../metadata.ts';
import { samplesOfPixels } from '../pictures/heights.ts';
import { pngChunks, pngText } from './chunks.ts';
import { pngPixels } from './pixels.ts';

export async function read(bytes: Uint8Array, job: ReadJob): Promise<Contents> {
  const chunks = pngChunks(bytes);
  const [recipe, scale, layer, landFile] = [RECIPE_KEY, SCALE_KEY, LAYER_KEY, LAND_FILE_KEY].map((key) =>
    pngText(chunks, key),
  );
  const reading = recipe === undefined ? undefined : parseRecipe(recipe);
  // A screenshot or a layer: a picture of the land, not its heights.
  if (reading && scale === undefined) {
    const page = readPageState(new URLSearchParams(pngText(chunks, AFTER_LESSON_KEY)), reading.problems);
    if (!landFile) return { reading: { ...reading, page: page && { afterLesson: page.afterLesson } } };
    return {
      reading: { ...reading, file: { name: String(parseJson(landFile, 'source')), id: pngText(chunks, LAND_ID_KEY) } },
    };
  }
  if (layer !== undefined)
    throw new Error('It is a layer made from imported land, and holds neither heights nor a recipe.');

  const png = await pngPixels(bytes, chunks);
  const samples = samplesOfPixels(png, job);
  if (scale === undefined || !samples.unitless) return { samples };

  const { min, max, spacingX, spacingY } = parseScale(scale);
  // An image editor may have kept the scale and cut the depth.
  const step = (max - min) / (png.depth === 16 ? 65535 : 255);
  const spacing = { spacingX, spacingY };
  return { samples: { ...samples, unitless: false, scale: step, offset: min, spacing }, reading };
}
