import { latticeNoise } from '../../../generators/noise.ts';
import { burnStreams } from '../../../hydrology/burn-streams.ts';
import type { Streams } from '../../../hydrology/streams.ts';
import type { Geology } from '../../../landforms/geology.ts';
import { fourthRoot, smoothstep } from '../../../math/exact-math.ts';
import type { Field } from '../../../raster/field.ts';
import { cellSizeOf } from '../../../raster/model-units.ts';
import { upsampleBilinear } from '../../../raster/upsample.ts';
import type { Bedrock } from '../bedrock/context.ts';
import { erosionStrengthOf } from '../bedrock/envelope.ts';
import type { SlopeParameters } from '../bedrock/parameters.ts';
import { lowerBeds } from '../incision/river-grade.ts';

/** Model metres from a trough's middle to where its wall is steepest, if it drains 1 km². It grows with the eighth root of the area. */
const TROUGH_SIDE = 170;
/** That wall's slope, in metres a metre. */
const TROUGH_WALL = 0.82;
/** Model metres by which ice lowers a valley's head. */
const CIRQUE_DEPTH = 70;

/** In model km². A valley's trough has its full width once it drains this much. */
const FULL_GLACIER = 3;
/** Ice gains as much from this many model metres of height as from the whole range of `glaciers`. */
const SNOW_LINE_RANGE = 2550;

/** How far ice has worked the iciest places, from 0 to 1. */
export function glaciationOf(recipe: SlopeParameters): number {
  return Math.min(1, 1.5 * recipe.glaciers * erosionStrengthOf(recipe));
}

/** How far ice has worked each place, from 0 to 1. More glaciers reach lower, and into the drier parts of the map. */
export function iceCover(recipe: SlopeParameters, geology: Geology, { lattice, values: heights }: Field): Field {
  const { values } = upsampleBilinear(geology.snowy, lattice);
  const glaciers = recipe.glaciers * erosionStrengthOf(recipe);
  for (let i = 0; i < values.length; i++)
    values[i] = glaciationOf(recipe) * smoothstep(0.17, 1.3, 0.5 * values[i] + heights[i] / SNOW_LINE_RANGE + glaciers);
  return { lattice, values };
}

/** Rounds each valley that held ice into a U, up to where its wall takes over. */
export function widenTroughs({ land, streams }: Bedrock): void {
  const cell = cellSizeOf(land.lattice);
  const { bed, ice, area } = streams;
  const sides = bed.map(
    (_, k) =>
      (ice[k] * TROUGH_SIDE * smoothstep(-0.3, FULL_GLACIER, area[k]) * Math.sqrt(fourthRoot(Math.min(area[k], 60)))) /
      cell,
  );
  const levels = bed.map((height, k) => (sides[k] > 0.3 ? height : Infinity));
  burnStreams(land, streams, { levels, rises: Float32Array.of(TROUGH_WALL * cell), sides });
}

/** Sinks the high valleys' heads, which leaves each a flat floor behind a lip. Gives those heads. */
export function digCirques(streams: Streams, { key, hard }: Geology): number[] {
  const inflow = streams.mainInflows();
  const size = latticeNoise(hard.lattice, key, 'cirques', 32, 0.5);
  const { bed, ice } = streams;
  const depths = bed.map((height, k) =>
    inflow[k] < 0
      ? CIRQUE_DEPTH * ice[k] * smoothstep(600, 1400, height) * Math.max(0.2, 1 + streams.read(size, k))
      : 0,
  );
  const floors = bed.map((height, k) => height - depths[k]);
  lowerBeds(streams, (k) => floors[k]);
  return [...inflow.keys()].filter((k) => inflow[k] < 0 && ice[k] > 0.5 && depths[k] > CIRQUE_DEPTH / 2);
}
