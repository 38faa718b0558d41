import type { Heightfield, Place } from '../../terrain/heightfield.ts';
import { joinBytes, viewOf, type WriteJob } from '../codec.ts';
import { type GeoKeys, KEY, KEY_TAGS, METRE, MODEL, USER_DEFINED, WKT_PREFIX } from '../geo/geo-keys.ts';
import { localPlace } from '../geo/local-place.ts';
import { coordinatesOf, stepsOf } from '../geo/span.ts';
import { WGS84 } from '../geo/system.ts';
import { asciiJson, carried } from '../metadata.ts';
import { bytesOf } from '../quantise.ts';
import { noteCellShape } from '../resample.ts';

// Written here because the geotiff package keeps its tags within 1000 bytes, which a recipe does not fit.

type TagValues = Uint8Array | Uint16Array | Uint32Array | Float64Array;
type Tag = [number, TagValues | undefined];

/** TIFF's codes for ASCII, SHORT, LONG and DOUBLE, by their size in bytes. */
const TYPE_BY_SIZE: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const HEADER_BYTES = 8;
const STRIP_BYTES = 1 << 18;
const PIXEL_IS_AREA = 1;
const IN_METRES = '<GDALMetadata><Item name="UNITTYPE" sample="0" role="unittype">metre</Item></GDALMetadata>';

/** Other letters would shift the offsets of the texts that follow. */
function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(`${text.replace(/[^ -~]/g, '?')}\0`);
}

function keysOf({ degrees, epsg, wkt, geoKeys }: Place): GeoKeys {
  if (geoKeys) return geoKeys;
  if (wkt && !epsg) return { [KEY.model]: USER_DEFINED, [KEY.citation]: WKT_PREFIX + wkt };
  if (degrees) return { [KEY.model]: MODEL.geographic, [KEY.geographic]: epsg ?? WGS84 };
  if (epsg) return { [KEY.model]: MODEL.projected, [KEY.projected]: epsg };
  return { [KEY.model]: USER_DEFINED, [KEY.linearUnit]: METRE };
}

function keyTags(place: Place): Tag[] {
  const keys = Object.entries({ ...keysOf(place), [KEY.rasterType]: PIXEL_IS_AREA } as GeoKeys);
  // GDAL looks for a vertical system only from version 1.1 on.
  const directory = [1, 1, place.geoKeys?.[KEY.vertical] ? 1 : 0, keys.length];
  const doubles: number[] = [];
  let text = '';
  for (const [key, value] of keys) {
    if (typeof value === 'number') directory.push(Number(key), 0, 1, value);
    else if (typeof value === 'string') {
      directory.push(Number(key), KEY_TAGS.text, value.length + 1, text.length);
      text += `${value}|`;
    } else directory.push(Number(key), KEY_TAGS.doubles, value.length, doubles.push(...value) - value.length);
  }
  return [
    [KEY_TAGS.directory, Uint16Array.from(directory)],
    [KEY_TAGS.doubles, doubles.length > 0 ? Float64Array.from(doubles) : undefined],
    [KEY_TAGS.text, text ? ascii(text) : undefined],
  ];
}

function gridTags(place: Place, width: number, height: number): Tag[] {
  const [stepX, stepY] = stepsOf(place, width, height);
  const [x, y] = coordinatesOf(place, place.west - stepX / 2, place.north + stepY / 2);
  if (!place.axes) {
    return [
      [33550, Float64Array.of(stepX, stepY, 0)], // ModelPixelScale
      [33922, Float64Array.of(0, 0, 0, x, y, 0)], // ModelTiepoint
    ];
  }
  const [[a, d], [b, e]] = [coordinatesOf(place, stepX, 0), coordinatesOf(place, 0, -stepY)];
  return [[34264, Float64Array.of(a, b, 0, x, d, e, 0, y, 0, 0, 0, 0, 0, 0, 0, 1)]]; // ModelTransformation
}

/** An uncompressed float32 GeoTIFF: the header, the samples, then the tags. */
export function write(field: Heightfield, job: WriteJob): Uint8Array {
  noteCellShape(field, job);
  const { width, height, heights, recipe } = field;
  const place = field.place ?? localPlace(field);
  const rows = Math.ceil(STRIP_BYTES / (4 * width));
  const strips = { length: Math.ceil(height / rows) };
  const tags: Tag[] = [
    [256, Uint32Array.of(width)],
    [257, Uint32Array.of(height)],
    [258, Uint16Array.of(32)], // BitsPerSample
    [259, Uint16Array.of(1)], // Compression: none
    [262, Uint16Array.of(1)], // Photometric: black is zero
    [270, recipe && ascii(asciiJson(carried(recipe)))], // ImageDescription
    [273, Uint32Array.from(strips, (_, n) => HEADER_BYTES + 4 * width * rows * n)], // StripOffsets
    [277, Uint16Array.of(1)], // SamplesPerPixel
    [278, Uint32Array.of(rows)],
    [279, Uint32Array.from(strips, (_, n) => 4 * width * Math.min(rows, height - rows * n))], // StripByteCounts
    [284, Uint16Array.of(1)], // PlanarConfiguration
    [305, ascii('Massif')], // Software
    [339, Uint16Array.of(3)], // SampleFormat: float
    ...gridTags(place, width, height),
    ...keyTags(place),
    [42112, field.place && ascii(IN_METRES)], // GDAL's metadata
  ];
  const present = tags.filter((tag): tag is [number, TagValues] => tag[1] !== undefined);
  const directoryAt = HEADER_BYTES + 4 * heights.length;
  const directory = new Uint8Array(6 + 12 * present.length);
  const view = viewOf(directory);
  const overflow: Uint8Array[] = [];
  let end = directoryAt + directory.length;
  view.setUint16(0, present.length, true);
  for (const [n, [tag, values]] of present.entries()) {
    const at = 2 + 12 * n;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, TYPE_BY_SIZE[values.BYTES_PER_ELEMENT], true);
    view.setUint32(at + 4, values.length, true);
    if (values.byteLength <= 4) {
      directory.set(bytesOf(values), at + 8);
      continue;
    }
    view.setUint32(at + 8, end, true);
    // Values must start on even offsets.
    overflow.push(bytesOf(values), new Uint8Array(values.byteLength % 2));
    end += values.byteLength + (values.byteLength % 2);
  }
  return joinBytes([
    Uint8Array.of(0x49, 0x49, 42, 0),
    bytesOf(Uint32Array.of(directoryAt)),
    bytesOf(heights),
    directory,
    ...overflow,
  ]);
}
