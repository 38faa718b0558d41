import type { Heightfield } from '../terrain/heightfield.ts';
import type { ReadSettings } from './catalogue.ts';
import { AmbiguousFileError, type Codec, type Contents, checkDimensions, type ReadJob, viewOf } from './codec.ts';
import { describeRange, heightRangeOf } from './height-range.ts';
import { bytesOf, quantise, round } from './quantise.ts';
import { noteCellShape } from './resample.ts';

type SampleType = Exclude<ReadSettings['rawType'], 'auto'>;

const TYPES: Record<SampleType, { size: number; at(view: DataView, offset: number): number }> = {
  uint8: { size: 1, at: (view, offset) => view.getUint8(offset) },
  uint16: { size: 2, at: (view, offset) => view.getUint16(offset, true) },
  uint16be: { size: 2, at: (view, offset) => view.getUint16(offset) },
  int16: { size: 2, at: (view, offset) => view.getInt16(offset, true) },
  int16be: { size: 2, at: (view, offset) => view.getInt16(offset) },
  float32: { size: 4, at: (view, offset) => view.getFloat32(offset, true) },
};

function readRaw(bytes: Uint8Array, job: ReadJob, usualType?: SampleType): Contents {
  const type = job.rawType === 'auto' ? usualType : job.rawType;
  if (!type)
    throw new AmbiguousFileError('A raw file does not say what its samples are. Unity’s are uint16.', 'rawType');
  const { size, at } = TYPES[type];
  const count = bytes.length / size;
  if (!Number.isInteger(count))
    throw new Error(`Its ${bytes.length} bytes are no whole number of ${type} samples. It may be cut short.`);
  const width = job.rawWidth || Math.sqrt(count);
  if (!Number.isInteger(width))
    throw new AmbiguousFileError(
      `Its ${count} samples make no square, so it is a rectangle or is cut short.`,
      'rawWidth',
    );
  if (count % width !== 0)
    throw new AmbiguousFileError(`Its ${count} samples make no whole rows of ${width}.`, 'rawWidth');
  const height = count / width;
  checkDimensions(width, height);
  if (!job.rawWidth) job.note(`It was read as a square of ${width} × ${height}. Set the raw width if it is not.`);
  const view = viewOf(bytes);
  const heights = new Float32Array(count);
  for (let i = 0; i < count; i++) heights[i] = at(view, size * i);
  if (type.startsWith('int'))
    for (let i = heights.indexOf(-32768); i >= 0; i = heights.indexOf(-32768, i)) heights[i] = NaN;
  return { samples: { width, height, heights, unitless: type.startsWith('uint'), eightBit: size === 1 } };
}

function describeDimensions({ width, height, spacingX, spacingY }: Heightfield): string {
  return `${width} × ${height} samples, north row first, ${round(spacingX)} × ${round(spacingY)} m apart.`;
}

export const r16: Codec = {
  read: (bytes, job) => readRaw(bytes, job, 'uint16'),
  write(field, job) {
    noteCellShape(field, job);
    const range = heightRangeOf(field, job);
    job.note(`${describeDimensions(field)} ${describeRange(range)}`);
    return bytesOf(quantise(field.heights, range));
  },
};

export const r32: Codec = {
  read: (bytes, job) => readRaw(bytes, job, 'float32'),
  write(field, job) {
    noteCellShape(field, job);
    job.note(describeDimensions(field));
    return bytesOf(Float32Array.from(field.heights));
  },
};

export const raw: Codec = { read: (bytes, job) => readRaw(bytes, job) };
