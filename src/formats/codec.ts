import type { Reading, Recipe } from '../recipe/recipe.ts';
import type { Heightfield, Place } from '../terrain/heightfield.ts';
import { MAX_SIDE, type ReadSettings, type WriteSettings } from './catalogue.ts';

const MAX_FILE_BYTES = 2 ** 30;

/** Heights as a file holds them: NaN where data is missing, and no more about their scale than it says. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly heights: Float32Array;
  readonly spacingX?: number;
  readonly spacingY?: number;
  readonly place?: Place;
  /** The values are grey levels or counts, not metres. */
  readonly unitless?: boolean;
}

export interface Contents {
  readonly samples?: Samples;
  readonly reading?: Reading;
}

export interface ReadJob extends ReadSettings {
  readonly name: string;
  /** Tells the user of something that was assumed or left out. */
  note(text: string): void;
}

export interface WriteJob extends WriteSettings {
  /** The colours, view and exaggeration to use. */
  readonly look: Recipe;
  note(text: string): void;
  progress(share: number): void;
}

/** What each format's file exports. */
export interface Codec {
  read?(bytes: Uint8Array, job: ReadJob): Contents | Promise<Contents>;
  write?(field: Heightfield, job: WriteJob): Uint8Array | Promise<Uint8Array>;
}

/** The file can be read in more than one way. Read it again with `option` set. */
export class AmbiguousFileError extends Error {
  override readonly name = 'AmbiguousFileError';
  readonly option: keyof ReadSettings;

  constructor(message: string, option: keyof ReadSettings) {
    super(message);
    this.option = option;
  }
}

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new RangeError(`It holds ${(bytes / MAX_FILE_BYTES).toFixed(2)} GiB, and the limit is 1 GiB.`);
}

/** Readers call this as soon as they know the shape, before they allocate for it. */
export function checkShape(width: number, height: number): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || Math.min(width, height) < 2) {
    throw new RangeError(`It has ${width} × ${height} samples, and a landscape needs at least 2 × 2.`);
  }
  if (width * height > MAX_SIDE * MAX_SIDE)
    throw new RangeError(`It has ${width} × ${height} samples, and the limit is ${MAX_SIDE}².`);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function flipRows(values: Float32Array, width: number): Float32Array {
  const flipped = new Float32Array(values.length);
  for (let row = 0; row < values.length; row += width)
    flipped.set(values.subarray(row, row + width), values.length - width - row);
  return flipped;
}
