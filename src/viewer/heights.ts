import { toHeightfield } from '../terrain/generate.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { untouchedLand } from '../terrain/sources/file/imported-land.ts';
import { copyOfHeightfield } from './content.ts';
import type { FinishedTerrain } from './land-builder.ts';
import type { Snapshot } from './snapshot.ts';

/** A snapshot's finished land, in arrays of the caller's own. */
export function heightfieldOf({ terrain, land }: FinishedTerrain, { recipe }: Snapshot): Heightfield {
  const untouched = land && untouchedLand(land.field, terrain, recipe);
  return copyOfHeightfield(untouched ?? toHeightfield(terrain, recipe, land?.field));
}
