import type { GeoTIFFImage } from 'geotiff';
import type { ReadJob, Samples } from '../codec.ts';
import { type GeoKeys, KEY, KEY_TAGS, systemOfKeys } from '../geo/geo-keys.ts';
import { spanOf } from '../geo/span.ts';
import { metresIn } from '../geo/system.ts';
import { tag } from './blocks.ts';

const PIXEL_IS_POINT = 2;

/** By their numbers, so that an export can repeat even those that geotiff has no name for. */
async function keysOf(image: GeoTIFFImage): Promise<GeoKeys> {
  const directory = (await tag<ArrayLike<number>>(image, 'GeoKeyDirectory')) ?? [];
  const doubles = Array.from((await tag<ArrayLike<number>>(image, 'GeoDoubleParams')) ?? []);
  const text = (await tag<string>(image, 'GeoAsciiParams')) ?? '';
  const keys: Record<number, GeoKeys[number]> = {};
  for (let at = 4; at + 3 < directory.length && at <= 4 * directory[3]; at += 4) {
    const [key, place, count, value] = [0, 1, 2, 3].map((n) => directory[at + n]);
    if (place === 0) keys[key] = value;
    else if (place === KEY_TAGS.doubles) keys[key] = doubles.slice(value, value + count);
    else if (place === KEY_TAGS.text) keys[key] = text.slice(value, value + count - 1);
  }
  return keys;
}

/** Where the samples lie, and what their values mean. */
export async function georeference(image: GeoTIFFImage, job: ReadJob): Promise<Partial<Samples>> {
  const [steps, tiepoint = [0, 0, 0, 0, 0, 0], matrix] = await Promise.all(
    ['ModelPixelScale', 'ModelTiepoint', 'ModelTransformation'].map((name) => tag<number[]>(image, name)),
  );
  const keys = await keysOf(image);
  const dimensions = { width: image.getWidth(), height: image.getHeight() };
  // The origin is the first pixel's corner, unless pixels are points.
  const inset = keys[KEY.rasterType] === PIXEL_IS_POINT ? 0 : 0.5;
  const [column, row, level, x, y, z] = tiepoint;
  const span = matrix
    ? spanOf(
        dimensions,
        { x: matrix[3], y: matrix[7], perColumn: [matrix[0], matrix[4]], perRow: [matrix[1], matrix[5]] },
        inset,
        inset,
      )
    : steps &&
      spanOf(dimensions, { x, y, perColumn: [steps[0], 0], perRow: [0, -steps[1]] }, inset - column, inset - row);

  const band = ((await image.getGDALMetadata(0)) ?? {}) as Record<string, string | undefined>;
  const whole = ((await image.getGDALMetadata(null)) ?? {}) as typeof band;
  const heightUnit = metresIn(band.UNITTYPE ?? band.units ?? whole.UNITS ?? whole.units);
  if (band.UNITTYPE && !heightUnit && job.heightUnit === 'auto')
    job.note(
      `Its values are in “${band.UNITTYPE.slice(0, 30)}”, which Massif does not know. Set the height unit if that is not metres.`,
    );
  if (!span && tiepoint.length > 6)
    job.note('It is placed by control points alone. GDAL’s gdalwarp can turn those into a grid with a cell size.');
  // Beside a vertical system, GDAL keeps scale and offset with the third coordinate.
  const third = KEY.vertical in keys && steps?.[2] ? { scale: steps[2], offset: z - level * steps[2] } : {};
  const scaling =
    band.SCALE || band.OFFSET ? { scale: Number(band.SCALE ?? 1), offset: Number(band.OFFSET ?? 0) } : third;
  return { span, system: await systemOfKeys(keys, job.note), ...scaling, ...(heightUnit && { heightUnit }) };
}
