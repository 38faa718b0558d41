import { latticeNoise } from '../../../generators/noise.ts';
import { clamp, mix, pseudoExp, smoothstep } from '../../../math/exact-math.ts';
import type { Field } from '../../../raster/field.ts';
import { slopeOf } from '../../../raster/slope.ts';
import { upsampleBilinear } from '../../../raster/upsample.ts';
import type { DepositContext } from '../bedrock/context.ts';
import { erosionStrengthOf } from '../bedrock/envelope.ts';

// Heights are in model metres.

/** The height of the bumps on bare crags and on any slope, and of the ledges that frost and ice pluck from hard rock. */
const BUMPS = { crags: 21, slopes: 2.4, ledges: 40 };
/** The share of a hollow that scree fills at `talus` 1, without ice and with it. */
const SCREE = { bare: 0.4, iced: 0.8 };
/** Scree hides all the bumps of a slope that it can rest on, once `talus` is one over this. */
const APRONS = 1.4;
/** A crest between two glaciers stands this much more above the slopes beside it. */
const ARETES = 0.35;
/** The share of a crest that creeping soil takes off at `talus` 1. */
const CREEP = 0.9;
/** Below this height above the sea, the ground becomes smooth towards the shore. */
const SHORE = 60;
/** Land this far above its surroundings counts as a crest. */
const CREST_HEIGHT = 40;

/** How much of each kind of ground there is. `crests` is above 0 where they are honed, and below where soil rounds them. */
export type SurfaceWeights = Record<'crags' | 'ledges' | 'scree' | 'crests', Field>;

/** Bare rock lies high, steep and hard, scree in the hollows under it, and soil on what is soft. */
export function surfaceWeightsOf(
  land: Field,
  { values: around }: Field,
  { recipe, geology, ice, envelope }: DepositContext,
): SurfaceWeights {
  const { lattice, values: heights } = land;
  const { roughness, hardness, talus } = recipe;
  const { seaLevel } = envelope;
  const slopes = slopeOf(land).values;
  const [hard, granite, iced] = [geology.hard, geology.granite, ice].map(
    (field) => upsampleBilinear(field, lattice).values,
  );
  const outcrops = latticeNoise(lattice, geology.key, 'outcrops', 25, 0.8).values;
  const [crags, ledges, scree, crests] = Array.from({ length: 4 }, () => new Float32Array(lattice.count));
  const strength = erosionStrengthOf(recipe);
  const jaggedness = 4 * roughness * roughness * (1.5 - roughness);
  for (let i = 0; i < heights.length; i++) {
    const weathered = strength * clamp((heights[i] - seaLevel) / SHORE, 0, 1);
    const slope = slopes[i];
    // About 1 on a crest and −1 in a valley's bottom.
    const exposure = clamp((heights[i] - around[i]) / CREST_HEIGHT, -1.5, 1.5);
    const rock = 0.45 * hard[i] + 0.9 * (hardness - 0.5) + 0.3 * iced[i];
    const bare = smoothstep(0.3, 1.5, 0.6 * slope + 0.45 * exposure + rock);
    const soil = smoothstep(0.15, -0.3, rock) * (1 - bare);
    const high = smoothstep(400, 1600, heights[i]);
    const hollow = smoothstep(0.2, -0.6, exposure) * smoothstep(0.15, 0.4, slope);
    scree[i] = weathered * talus * mix(SCREE.bare, SCREE.iced, iced[i]) * hollow;
    const apron =
      Math.min(1, APRONS * talus) *
      smoothstep(0.5, -0.3, exposure) *
      smoothstep(0.2, 0.45, slope) *
      smoothstep(1.1, 0.8, slope);
    const jagged = weathered * jaggedness * pseudoExp(0.7 * outcrops[i]) * (1 - 0.85 * apron);
    crags[i] = jagged * (BUMPS.slopes * (1 - 0.7 * soil) + BUMPS.crags * bare * bare) * Math.min(1, 2 * slope);
    ledges[i] =
      jagged *
      BUMPS.ledges *
      mix(0.4, 1, iced[i]) *
      mix(0.25, 1, high) *
      (0.04 + 0.3 * bare + 0.7 * granite[i] * granite[i]);
    crests[i] = ARETES * iced[i] * (1 - soil) * high - weathered * CREEP * talus * soil;
  }
  const on = (values: Float32Array): Field => ({ lattice, values });
  return { crags: on(crags), ledges: on(ledges), scree: on(scree), crests: on(crests) };
}
