import { latticeNoise } from '../../../generators/noise.ts';
import type { Land } from '../../../hydrology/land.ts';
import { positivePart, smoothstep01 } from '../../../math/exact-math.ts';
import { decimate, type Field, mapField } from '../../../raster/field.ts';
import { BASE_CELLS } from '../../../raster/grid.ts';
import { latticeAtLevel } from '../../../raster/lattice.ts';
import { smoothField } from '../../../raster/smooth.ts';
import { upsampledRows, upsampleSmooth } from '../../../raster/upsample.ts';
import type { DepositContext } from '../bedrock/context.ts';
import { surfaceWeightsOf } from './surface-weights.ts';

/** Ledges follow the contours of a field that is made of knobs, a little of the crags, and the height in model metres. */
const LEDGE_LINES = { knobs: 0.65, crags: 0.04, height: 0.002 };
/** In heights of a ledge. */
const LEDGE_GROUND = { step: 1.3, knobs: 0.25, crags: 0.05 };
/** The share of the way from one ledge to the next that is its face. */
const LEDGE_FACE = 0.34;

/** Soft rock under deep soil has broad, round tops. */
function roundSoftRock(even: Field, { recipe, geology }: DepositContext): Field {
  const softness = recipe.talus * positivePart(1 - 2 * recipe.hardness);
  if (softness === 0) return even;
  const broad = upsampleSmooth(smoothField(decimate(even, geology.hard.lattice), 8), even.lattice).values;
  return mapField(even, (height, i) => height - softness * positivePart(height - broad[i]));
}

/** A stair less the ramp that it climbs. */
function ledgeAt(place: number): number {
  const part = place - Math.floor(place);
  return smoothstep01(0.5 + (part - 0.5) / LEDGE_FACE) - part;
}

/** `heights` comes with the crags' noise and `sediment` with the even land, and each leaves with what it is named for. */
function weatherRow(
  bare: Float32Array,
  heights: Float32Array,
  sediment: Float32Array,
  start: number,
  rows: readonly Float32Array[],
): void {
  const [crags, ledges, scree, crests, knobs] = rows;
  for (let x = 0, i = start; x < crags.length; x++, i++) {
    const crag = heights[i];
    const even = sediment[i];
    const line = LEDGE_LINES.knobs * knobs[x] + LEDGE_LINES.crags * crag + LEDGE_LINES.height * bare[i];
    const ledge = LEDGE_GROUND.step * ledgeAt(line) + LEDGE_GROUND.knobs * knobs[x] + LEDGE_GROUND.crags * crag;
    const rock = bare[i] + crests[x] * positivePart(bare[i] - even) + crags[x] * crag + ledges[x] * ledge;
    sediment[i] = scree[x] * positivePart(even - rock);
    heights[i] = rock + sediment[i];
  }
}

/** Gives the slopes their surface: crags and ledges above, scree below, and round tops on soft rock. */
export function weather(land: Field, context: DepositContext): Land {
  const { key } = context.geology;
  const { lattice } = land;
  const coarse = decimate(land, latticeAtLevel(lattice, Math.min(lattice.cells, BASE_CELLS)));
  const even = smoothField(coarse, 2);
  const { crags, ledges, scree, crests } = surfaceWeightsOf(
    coarse,
    smoothField(even, lattice.cells < BASE_CELLS ? 1 : 6),
    context,
  );
  const heights = latticeNoise(lattice, key, 'crags', 120, 0.72).values;
  const sediment = upsampleSmooth(roundSoftRock(even, context), lattice).values;
  const knobs = latticeNoise(latticeAtLevel(lattice, Math.min(lattice.cells, 2 * BASE_CELLS)), key, 'knobs', 26, 0.52);
  const rows = [crags, ledges, scree, crests, knobs].map((field) => upsampledRows(field, lattice));
  for (let y = 0; y < lattice.height; y++)
    weatherRow(
      land.values,
      heights,
      sediment,
      y * lattice.width,
      rows.map((rowAt) => rowAt(y)),
    );
  return { lattice, heights, sediment, seaLevel: context.envelope.seaLevel };
}
