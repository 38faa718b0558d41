import { FloatType, REVISION } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { Refusal } from '../codec.ts';

/** Earlier loaders may take a channel by its place, and not by its name. */
const FIRST_REVISION = 170;

/** The channel Y of an EXR, bottom row first. */
export function greyOf(file: Uint8Array): Float32Array {
  if (Number.parseInt(REVISION, 10) < FIRST_REVISION)
    throw new Refusal(
      `Its compression needs three 0.${FIRST_REVISION} or later. Update three, or save it again with ZIP compression.`,
    );
  const { width, height, data } = new EXRLoader().setDataType(FloatType).parse(file.buffer as ArrayBuffer);
  if (!data || !width || !height) throw new Error('It holds no pixels.');
  // Some revisions spread grey over four channels.
  const channels = data.length / (width * height);
  return new Float32Array(width * height).map((_, i) => data[channels * i]);
}
