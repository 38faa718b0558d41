import type { Recipe } from '../../../recipe/recipe.ts';
import type { DrawnLakes } from '../../strokes/lakes.ts';
import type { Mountains } from '../../strokes/mountains.ts';
import type { Envelope } from './envelope.ts';
import type { Field } from './field.ts';
import type { Geology } from './geology.ts';
import type { Streams } from './streams.ts';

/** What is the same on every level. */
export interface Setting {
  readonly recipe: Recipe;
  readonly envelope: Envelope;
  readonly geology: Geology;
  /** How far ice has worked each place, from 0 to 1. */
  readonly ice: Field;
  /** The share of its bends that the land takes, which is less along drawn rivers. */
  readonly looseness?: Field;
  readonly mountains?: Mountains;
  readonly lakes?: DrawnLakes;
}

/** One level's bare rock and the streams on it, before anything has weathered or settled. */
export interface Rock {
  readonly land: Field;
  readonly streams: Streams;
}
