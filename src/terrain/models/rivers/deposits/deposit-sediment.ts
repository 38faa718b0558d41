import type { Land } from '../../../hydrology/land.ts';
import { remapProfile } from '../../../landforms/profile.ts';
import { rangeOf } from '../../../raster/grid.ts';
import { blur } from '../../../raster/plasma-blur.ts';
import { quantile } from '../../../raster/quantile.ts';
import { upsampledRows } from '../../../raster/upsample.ts';
import { formBeaches } from '../../shared/beaches.ts';
import type { Bedrock, DepositContext } from '../bedrock/context.ts';
import type { DepositParameters } from '../bedrock/parameters.ts';
import { cutChannels } from './channels.ts';
import { buildValleyFloors } from './valley-floors.ts';
import { weather } from './weathering.ts';

/** At `sediment` 1, in model metres: the height up to which the shore is flattened, and the sand that this leaves. */
const BEACH = { height: 45, thickness: 8 };

function bury({ heights, sediment, seaLevel }: Land, start: number, floor: Float32Array): void {
  for (let x = 0, i = start; x < floor.length; x++, i++) {
    if (floor[x] <= heights[i] || heights[i] <= seaLevel) continue;
    sediment[i] += floor[x] - heights[i];
    heights[i] = floor[x];
  }
}

/** The weathered land with its valley floors, fans and channels. */
export function depositSediment(rock: Bedrock, context: DepositContext): Land {
  const land = weather(rock.land, context);
  const { lattice } = land;
  const floors = buildValleyFloors(rock, context);
  const floorRow = upsampledRows(floors.surface, lattice);
  for (let y = 0; y < lattice.height; y++) bury(land, y * lattice.width, floorRow(y));
  cutChannels(land, rock, floors, context);
  return land;
}

/** In model metres, as measured on the base level, so that every size shares them. */
export interface HeightBounds {
  /** The height of the shore, or of the lowest point of a map with no water to end in. */
  readonly shore: number;
  readonly summit: number;
}

export function measureBounds({ heights }: Land, seaShare: number): HeightBounds {
  return { shore: quantile(heights, seaShare), summit: rangeOf(heights).max };
}

/** Brings the shore to 0, and gives the land the recipe's peaks, terraces, beaches and blur. The land is used up. */
export function applyLandforms(
  land: Land,
  recipe: DepositParameters,
  { shore, summit }: HeightBounds,
  beaches: boolean,
): Land {
  const { lattice, heights } = land;
  for (let i = 0; i < heights.length && shore !== 0; i++) heights[i] -= shore;
  // Most of a plateau was raised before the rivers cut it.
  const peaks = recipe.peaks < 0 ? recipe.peaks * (1 - 0.85 * recipe.erosion) : recipe.peaks;
  remapProfile(heights, { ...recipe, peaks }, 0, summit - shore);
  if (beaches) formBeaches(land, recipe.sediment * recipe.erosion, BEACH);
  if (recipe.blur === 0) return land;
  const map = lattice.toGrid(heights);
  return { ...land, heights: lattice.from(blur(map, map, recipe)) };
}
