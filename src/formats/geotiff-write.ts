import type { Heightfield, Place } from '../terrain/heightfield.ts';
import { joinBytes, viewOf } from './codec.ts';
import { placeOf, WGS84 } from './geography.ts';
import { asciiJson, carried } from './metadata.ts';
import { bytesOf } from './quantise.ts';

// Written here because the geotiff package keeps its tags within 1000 bytes, which a recipe does not fit.

type TagValues = Uint8Array | Uint16Array | Uint32Array | Float64Array;

/** TIFF's codes for ASCII, SHORT, LONG and DOUBLE, by their size in bytes. */
const TYPE_BY_SIZE: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const HEADER_BYTES = 8;
const STRIP_BYTES = 1 << 18;
const USER_DEFINED = 32767;
const METRE = 9001;

function geoKeys({ degrees, epsg }: Place): Uint16Array {
  // The model type; pixels as areas; then the coordinate system, or for a local grid just its unit.
  const keys = degrees
    ? [
        [1024, 2],
        [1025, 1],
        [2048, epsg ?? WGS84],
      ]
    : [[1024, epsg ? 1 : USER_DEFINED], [1025, 1], epsg ? [3072, epsg] : [3076, METRE]];
  return Uint16Array.from([1, 1, 0, keys.length, ...keys.flatMap(([key, value]) => [key, 0, 1, value])]);
}

function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

/** An uncompressed float32 GeoTIFF: the header, the samples, then the tags. */
export function write(field: Heightfield): Uint8Array {
  const { width, height, heights, recipe } = field;
  const place = placeOf(field);
  const stepX = (place.east - place.west) / (width - 1);
  const stepY = (place.north - place.south) / (height - 1);
  const rows = Math.ceil(STRIP_BYTES / (4 * width));
  const strips = { length: Math.ceil(height / rows) };
  const tags: [number, TagValues | undefined][] = [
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
    [33550, Float64Array.of(stepX, stepY, 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, place.west - stepX / 2, place.north + stepY / 2, 0)], // ModelTiepoint
    [34735, geoKeys(place)],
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
