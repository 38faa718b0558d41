export { AmbiguousFileError } from './codec.ts';
export { type Decoded, type DecodeOptions, decode } from './decode.ts';
export { type EncodeOptions, encode } from './encode.ts';
