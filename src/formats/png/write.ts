import { layerImage } from '../../scenery/layer-images.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { Heightfield } from '../../terrain/heightfield.ts';
import { type Range, rangeOf } from '../../terrain/raster/grid.ts';
import type { WriteJob } from '../codec.ts';
import { asciiJson, carried, LAYER_KEY, metadataOf, RECIPE_KEY } from '../metadata.ts';
import { describeRange, quantise, round } from '../quantise.ts';
import { encodePng } from './encode-png.ts';

/** Unfiltered 16-bit rows hardly compress, so more effort only costs time. */
const HEIGHT_ZLIB = { level: 2 } as const;

/** The 16-bit heightmap. Tiles pass the whole world's range. */
export function heightPng(field: Heightfield, range: Range = rangeOf(field.heights)): Uint8Array {
  const { width, height, heights } = field;
  return encodePng(
    { width, height, data: quantise(heights, range), depth: 16, channels: 1, text: metadataOf(field, range) },
    { zlib: HEIGHT_ZLIB },
  );
}

export function write(
  field: Heightfield,
  { layer, look, note }: Pick<WriteJob, 'layer' | 'look' | 'note'>,
  scenery?: Scenery,
): Uint8Array {
  if (layer === 'height') {
    note(describeRange(rangeOf(field.heights)));
    return heightPng(field);
  }
  const image = layerImage(field, layer, look, scenery);
  const { width, height, recipe } = field;
  const recipeText = recipe && { [RECIPE_KEY]: asciiJson(carried(recipe)) };
  if ('channels' in image)
    return encodePng({ width, height, ...image, text: { ...recipeText, [LAYER_KEY]: asciiJson({ layer }) } });
  const { max } = rangeOf(image.values);
  note(`0 is 0 and 65535 is ${round(max)} ${image.unit}.`);
  const text = { ...recipeText, [LAYER_KEY]: asciiJson({ layer, max, unit: image.unit }) };
  return encodePng({ width, height, data: quantise(image.values, { min: 0, max }), depth: 16, channels: 1, text });
}
