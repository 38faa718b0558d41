import { limitSlopes } from '../../kernel/sweep.ts';
import { engrave } from './engrave.ts';
import { type Envelope, strengthOf } from './envelope.ts';
import { cellOf, type Field, mapped, steepnessOf, stretched } from './field.ts';
import type { Rock, Setting } from './setting.ts';

// Slopes are in metres a metre.

/** The slope of a main valley's sides, before they have valleys of their own. */
const VALLEY_SIDE = 0.6;
/** A gully's banks stand `factor` times as steeply as the slope that it cuts, plus `more`. */
const BANKS = { factor: 1.03, more: 0.17 };
/** Unworn land may stand this many times as steeply as it does. */
const CLIFFS = 1.7;

/** The most that the land may climb from each sample to the next, on the way up from the main rivers. */
export function valleyRises(land: Field, { recipe, envelope }: Setting): Float32Array {
  // Without erosion no slope is too steep.
  const rise = (cellOf(land.lattice) * VALLEY_SIDE) / Math.sqrt(strengthOf(recipe));
  return sparingCliffs(new Float32Array(land.lattice.count).fill(rise), land, envelope);
}

/** The same from any stream, where it follows the steepness that the land already has. */
export function bankRises(steepness: Field, land: Field, { recipe, envelope }: Setting): Float32Array {
  const cell = cellOf(land.lattice);
  const unworn = 1 - strengthOf(recipe);
  const more = BANKS.more + (unworn * unworn * unworn) / strengthOf(recipe);
  const rises = mapped(steepness, (slope) => cell * (BANKS.factor * slope + more));
  return sparingCliffs(stretched(rises, land.lattice).values, land, envelope);
}

/** Young land, and land from a file, keeps the cliffs that it came with. */
function sparingCliffs(rises: Float32Array, land: Field, { maturity }: Envelope): Float32Array {
  const spared = CLIFFS * (1 - 2 * maturity) * cellOf(land.lattice);
  if (spared <= 0) return rises;
  const own = steepnessOf(land).values;
  for (let i = 0; i < rises.length; i++) rises[i] = Math.max(rises[i], spared * own[i]);
  return rises;
}

/**
 * Lets slopes rise from the streams from `first` on, and from the coast. Where two meet there is a sharp crest. This never
 * enlarges a difference in its input, which is why edits stay small and local.
 */
export function cutSlopes(
  { land, streams }: Rock,
  rises: Float32Array,
  seaLevel: number,
  more: { first?: number; levels?: Float32Array } = {},
): void {
  const { lattice, values } = land;
  // The sea's bed is left as it is, and slopes start from its surface.
  const seaBed = seaLevel === 0 ? values.slice() : undefined;
  if (seaBed) for (let i = 0; i < values.length; i++) if (values[i] < 0) values[i] = 0;
  engrave(land, streams, { levels: streams.bed, rises, ...more });
  limitSlopes({ ...lattice.region, values }, rises, lattice.wrap);
  if (seaBed) for (let i = 0; i < values.length; i++) if (seaBed[i] <= 0) values[i] = seaBed[i];
}
