import type { Reading, Recipe } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { MAX_SIDE, type ReadSettings, type WriteSettings } from './catalogue.ts';
import type { Span } from './geo/span.ts';
import type { System } from './geo/system.ts';
import { isOutOfMemory } from './memory.ts';

const MAX_FILE_BYTES = 2 ** 30;

/** Heights as a file holds them, and no more about their meaning than it says. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  /** NaN where data is missing. */
  readonly heights: Float32Array;
  /** The value that marks missing data. */
  readonly noData?: number;
  /** A height is its value times `scale`, plus `offset`. */
  readonly scale?: number;
  readonly offset?: number;
  /** Metres in the unit of the heights. */
  readonly heightUnit?: number;
  /** The values are grey levels or counts, not metres. */
  readonly unitless?: boolean;
  /** The values are whole levels, and 256 at most. */
  readonly eightBit?: boolean;
  readonly span?: Span;
  readonly system?: System;
  /** Metres between samples, in a file that gives no place. */
  readonly spacing?: Spacing;
}

export type Spacing = Pick<Heightfield, 'spacingX' | 'spacingY'>;

export interface Contents {
  readonly samples?: Samples;
  readonly reading?: Reading;
}

/** Another way to read a file, which the user may prefer. */
export type Offer = 'fill outliers' | 'keep markers' | 'smooth steps' | 'missing as sea';

export interface ReadJob extends ReadSettings {
  readonly name: string;
  /** Tells the user of something that was assumed or left out. */
  note(text: string, offer?: Offer): void;
  /** The first file that came with this one, under its name and one of these extensions. */
  sidecar(...extensions: string[]): Promise<Uint8Array | undefined>;
}

export interface WriteJob extends WriteSettings {
  /** The colours, view and exaggeration to use. */
  readonly look: Recipe;
  /** What a recipe file holds: the land's own parameters with that look. */
  readonly recipe: Recipe;
  note(text: string): void;
  progress(share: number): void;
  /** Takes a second file, if the caller can save one beside the first. */
  readonly sidecar?: (extension: string, bytes: Uint8Array) => void;
  /** The file that the land was made from by `recipe`, if the caller has all of it. */
  readonly source?: Heightfield;
}

/** A file's bytes, in order. Long work gives empty parts, at which its caller can stop it. */
export type Parts = Iterable<Uint8Array>;

/** What each format's file exports. */
export interface Codec {
  read?(bytes: Uint8Array, job: ReadJob): Contents | Promise<Contents>;
  write?(field: Heightfield, job: WriteJob): Uint8Array | Parts | Promise<Uint8Array | Parts>;
}

/** The file can be read in more than one way. Read it again with `option` set. */
export class AmbiguousFileError extends Error {
  override readonly name = 'AmbiguousFileError';
  readonly option: keyof ReadSettings;
  /** For an option that takes a name, those that the file has. */
  readonly choices?: readonly string[];

  constructor(message: string, option: keyof ReadSettings, choices?: readonly string[]) {
    super(message);
    this.option = option;
    this.choices = choices;
  }
}

/** The message is the whole story of why a file is not read: it is past a limit, or of a kind that Massif lacks. */
export class Refusal extends RangeError {}

/** Blames the file for whatever a library throws while reading it, unless memory ran out. */
export async function blaming<Result>(fault: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal || error instanceof AmbiguousFileError || isOutOfMemory(error)) throw error;
    throw new Error(`${fault} (${(error as Error)?.message ?? error}).`);
  }
}

export function checkFileSize(bytes: number, qualifier = ''): void {
  if (bytes > MAX_FILE_BYTES)
    throw new Refusal(`It holds ${qualifier}${(bytes / MAX_FILE_BYTES).toFixed(2)} GiB, and the limit is 1 GiB.`);
}

/** Readers call this as soon as they know the dimensions, before they allocate. */
export function checkDimensions(width: number, height: number): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || Math.min(width, height) < 2) {
    throw new Refusal(`It has ${width} × ${height} samples, and a landscape needs at least 2 × 2.`);
  }
  if (width * height > MAX_SIDE * MAX_SIDE)
    throw new Refusal(`It has ${width} × ${height} samples, and the limit is ${MAX_SIDE}².`);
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
