import { burnStreams } from '../../../hydrology/burn-streams.ts';
import { limitSlopes } from '../../../raster/eikonal.ts';
import { type Field, mapField } from '../../../raster/field.ts';
import { cellSizeOf } from '../../../raster/model-units.ts';
import { slopeOf } from '../../../raster/slope.ts';
import { upsampleBilinear } from '../../../raster/upsample.ts';
import type { Bedrock, RiversContext } from '../bedrock/context.ts';
import { type Envelope, erosionStrengthOf } from '../bedrock/envelope.ts';

// Slopes are in metres a metre.

/** The slope of a main valley's sides, before they have valleys of their own. */
const VALLEY_SIDE = 0.6;
/** A gully's banks stand `factor` times as steeply as the slope that it cuts, plus `more`. */
const BANKS = { factor: 1.03, more: 0.17 };
/** Uneroded land may stand this many times as steeply as it does. */
const CLIFFS = 1.7;

/** The most that the land may climb from each sample to the next, on the way up from the main rivers. */
export function valleyRises(land: Field, { recipe, envelope }: RiversContext): Float32Array {
  // Without erosion no slope is too steep.
  const rise = (cellSizeOf(land.lattice) * VALLEY_SIDE) / Math.sqrt(erosionStrengthOf(recipe));
  return spareCliffs(new Float32Array(land.lattice.count).fill(rise), land, envelope);
}

/** The same from any stream, where it follows the steepness that the land already has. */
export function bankRises(steepness: Field, land: Field, { recipe, envelope }: RiversContext): Float32Array {
  const cell = cellSizeOf(land.lattice);
  const uneroded = 1 - erosionStrengthOf(recipe);
  const more = BANKS.more + (uneroded * uneroded * uneroded) / erosionStrengthOf(recipe);
  const rises = mapField(steepness, (slope) => cell * (BANKS.factor * slope + more));
  return spareCliffs(upsampleBilinear(rises, land.lattice).values, land, envelope);
}

/** Young land, and land from a file, keeps the cliffs that it came with. */
function spareCliffs(rises: Float32Array, land: Field, { maturity }: Envelope): Float32Array {
  const spared = CLIFFS * (1 - 2 * maturity) * cellSizeOf(land.lattice);
  if (spared <= 0) return rises;
  const own = slopeOf(land).values;
  for (let i = 0; i < rises.length; i++) rises[i] = Math.max(rises[i], spared * own[i]);
  return rises;
}

/**
 * Lets slopes rise from the streams from `first` on, and from the coast. Where two meet there is a sharp crest. This never
 * enlarges a difference in its input, which is why edits stay small and local.
 */
export function cutSlopes(
  { land, streams }: Bedrock,
  rises: Float32Array,
  seaLevel: number,
  more: { first?: number; levels?: Float32Array } = {},
): void {
  const { lattice, values } = land;
  // The sea's bed is left as it is, and slopes start from its surface.
  const seaBed = seaLevel === 0 ? values.slice() : undefined;
  if (seaBed) for (let i = 0; i < values.length; i++) if (values[i] < 0) values[i] = 0;
  burnStreams(land, streams, { levels: streams.bed, rises, ...more });
  limitSlopes({ ...lattice.region, values }, rises, lattice.wrap);
  if (seaBed) for (let i = 0; i < values.length; i++) if (seaBed[i] <= 0) values[i] = seaBed[i];
}
