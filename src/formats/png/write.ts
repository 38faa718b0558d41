import { type Image, layerImage } from '../../scenery/layer-images.ts';
import type { Heightfield } from '../../terrain/heightfield.ts';
import { type Range, rangeOf } from '../../terrain/raster/grid.ts';
import type { Parts, WriteJob } from '../codec.ts';
import { describeRange, heightRangeOf } from '../height-range.ts';
import { asciiJson, carried, LAYER_KEY, metadataOf, RECIPE_KEY } from '../metadata.ts';
import { quantise, round } from '../quantise.ts';
import { noteCellShape } from '../resample.ts';
import { type PngHeader, pngParts } from './encode-png.ts';

function sixteenBitPng(
  { width, height }: Heightfield,
  values: Float32Array,
  range: Range,
  text: PngHeader['text'],
): Parts {
  function drawRow(y: number, row: Uint8Array): void {
    const levels = quantise(values.subarray(y * width, (y + 1) * width), range);
    for (let x = 0; x < width; x++) {
      row[2 * x] = levels[x] >> 8;
      row[2 * x + 1] = levels[x];
    }
  }
  return pngParts({ width, height, depth: 16, channels: 1, text, drawRow });
}

/** The 16-bit heightmap. `range` is what 0 and 65535 stand for. */
export function heightPng(field: Heightfield, range: Range): Parts {
  return sixteenBitPng(field, field.heights, range, metadataOf(field, range));
}

function layerText({ recipe }: Heightfield, description: object): PngHeader['text'] {
  return { ...(recipe && { [RECIPE_KEY]: asciiJson(carried(recipe)) }), [LAYER_KEY]: asciiJson(description) };
}

export function layerPng(field: Heightfield, layer: WriteJob['layer'], image: Image): Parts {
  return pngParts({ ...image, text: layerText(field, { layer }) });
}

/** A layer of values from 0 to `max`. */
export function valuePng(
  field: Heightfield,
  layer: WriteJob['layer'],
  { values, unit }: { values: Float32Array; unit: string },
  max: number,
): Parts {
  return sixteenBitPng(field, values, { min: 0, max }, layerText(field, { layer, max, unit }));
}

export function write(field: Heightfield, job: WriteJob): Parts {
  const { layer } = job;
  noteCellShape(field, job);
  if (layer === 'height') {
    const range = heightRangeOf(field, job);
    job.note(describeRange(range));
    return heightPng(field, range);
  }
  const image = layerImage(field, layer, job.look);
  if ('channels' in image) return layerPng(field, layer, image);
  const { values, unit } = image;
  const { max } = rangeOf(values);
  job.note(`0 is 0 and 65535 is ${round(max)} ${unit}.`);
  return valuePng(field, layer, image, max);
}
