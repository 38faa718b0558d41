import type { Recipe } from '../../../recipe/recipe.ts';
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
}

/** One level's bare rock and the streams on it, before anything has weathered or settled. */
export interface Rock {
  readonly land: Field;
  readonly streams: Streams;
}
