import type { Streams } from '../../../hydrology/streams.ts';
import type { Geology } from '../../../landforms/geology.ts';
import type { Field } from '../../../raster/field.ts';
import type { DrawnLakes } from '../../../strokes/sketch/lakes.ts';
import type { Mountains } from '../../../strokes/sketch/mountains.ts';
import type { Envelope } from './envelope.ts';
import type { DepositParameters, SlopeParameters } from './parameters.ts';

/** What is the same on every level. */
export interface RiversContext<Parameters = SlopeParameters> {
  readonly recipe: Parameters;
  readonly envelope: Envelope;
  readonly geology: Geology;
  /** How far ice has worked each place, from 0 to 1. */
  readonly ice: Field;
  /** The share of the domain warp that the land takes, which is less along drawn rivers. */
  readonly warpWeights?: Field;
  readonly mountains?: Mountains;
  readonly lakes?: DrawnLakes;
}

export type DepositContext = RiversContext<DepositParameters>;

/** One level's bare rock and the streams on it, before anything has weathered or settled. */
export interface Bedrock {
  readonly land: Field;
  readonly streams: Streams;
}
