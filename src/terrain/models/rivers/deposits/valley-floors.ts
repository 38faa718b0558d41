import { latticeNoise } from '../../../generators/noise.ts';
import { rasteriseStreams } from '../../../hydrology/burn-streams.ts';
import { MOUTH } from '../../../hydrology/streams.ts';
import { clamp, fourthRoot, smoothstep } from '../../../math/exact-math.ts';
import { limitSlopes } from '../../../raster/eikonal.ts';
import { decimate, type Field } from '../../../raster/field.ts';
import { Drainage } from '../../../raster/flow/drainage.ts';
import { BASE_CELLS } from '../../../raster/grid.ts';
import { latticeAtLevel } from '../../../raster/lattice.ts';
import { cellSizeOf } from '../../../raster/model-units.ts';
import { smoothField } from '../../../raster/smooth.ts';
import { upsampleSmooth } from '../../../raster/upsample.ts';
import type { Bedrock, DepositContext } from '../bedrock/context.ts';
import { erosionStrengthOf } from '../bedrock/envelope.ts';
import { DRAIN } from '../incision/side-streams.ts';

// Lengths and heights are in model metres, and areas in model km².

/** At `sediment` 1: the fill over the root of a river's area, the most of it, and what is lost to the stream's own bed. */
const FILL = { depth: 12, most: 170, scoured: 14 };
/** A floor falls at least this steeply, and at most this over the fourth root of its area. */
const FLOOR_SLOPE = { least: 0.003, most: 0.22, across: 0.06 };
const FLOOR_BUMPS = 5;
/** The smallest river that has a floor. */
const FLOOR_AREA = 1.5;
/** For a stream that drains 1 km², at `sediment` 1. */
const FAN = { height: 180, radius: 520 };
const FAN_AREAS = { least: 0.05, most: 15 };
/** Land that drains to no river has its floor this far down, where it never shows. */
const BURIED = 60;

/** What rivers have left in their valleys. */
export interface ValleyFloors {
  /** Its surface. Wherever that is below the land there is none. */
  readonly surface: Field;
  /** That surface over each point of the streams, without the fans. */
  readonly levels: Float32Array;
}

function floorLevels({ streams, land }: Bedrock, { recipe, geology }: DepositContext): Float32Array {
  const { bed, sunk, area, below } = streams;
  const amount = recipe.sediment * erosionStrengthOf(recipe);
  const levels = new Float32Array(streams.count);
  for (let k = 0; k < streams.count; k++) {
    // Basins and gorges take turns along a valley.
    const fill =
      amount *
      Math.min(FILL.most, FILL.depth * Math.sqrt(area[k])) *
      Math.max(0, 0.7 + 1.1 * streams.read(geology.porous, k));
    const rock = sunk[k] > 0 ? bed[k] + sunk[k] : Math.min(bed[k], streams.read(land, k));
    const wanted = rock + fill - FILL.scoured;
    const run = streams.run(k);
    // A river meets the sea at its level.
    if (below[k] === MOUTH) levels[k] = bed[k] > 0 ? wanted : Math.min(wanted, 0);
    else
      levels[k] = clamp(
        wanted,
        levels[below[k]] + FLOOR_SLOPE.least * run,
        levels[below[k]] + (FLOOR_SLOPE.most * run) / fourthRoot(area[k]),
      );
  }
  return levels;
}

/** Cones where side streams come out on a floor. Gives their thickness. */
function fansOn(
  { lattice }: Field,
  { streams }: Bedrock,
  { recipe }: DepositContext,
  levels: Float32Array,
): Float32Array {
  const { bed, area, below, east, south, sunk } = streams;
  const fans = new Float32Array(lattice.count);
  for (let k = 0; k < streams.count; k++) {
    const j = below[k];
    if (j === MOUTH || area[k] < FAN_AREAS.least || area[k] > FAN_AREAS.most || sunk[k] > 0) continue;
    const height = recipe.sediment * erosionStrengthOf(recipe) * FAN.height * fourthRoot(area[k]);
    if (bed[k] <= levels[k] + 0.3 * height || bed[j] > levels[j] + 0.3 * height) continue;
    const radius = (FAN.radius * fourthRoot(area[k])) / cellSizeOf(lattice);
    const [apexX, apexY] = [east[k] * lattice.cells, south[k] * lattice.cells];
    for (let y = Math.floor(apexY - radius) + 1; y < apexY + radius; y++) {
      for (let x = Math.floor(apexX - radius) + 1; x < apexX + radius; x++) {
        const inside = 1 - Math.sqrt((x - apexX) * (x - apexX) + (y - apexY) * (y - apexY)) / radius;
        const i = inside > 0 ? lattice.indexAt(x, y) : -1;
        if (i >= 0) fans[i] = Math.max(fans[i], height * inside * Math.sqrt(inside));
      }
    }
  }
  return fans;
}

/** Each place takes the floor of the river that it drains to, so that no floor spills over a ridge. */
export function buildValleyFloors(rock: Bedrock, context: DepositContext): ValleyFloors {
  const { streams } = rock;
  const { geology, envelope } = context;
  const { lattice } = geology.hard;
  const land = decimate(rock.land, lattice).values;
  const levels = floorLevels(rock, context);
  // Nothing settles in a lake, and less on the way into it.
  for (let k = 0; k < streams.count; k++)
    if (streams.sunk[k] > 0) levels[k] += (streams.bed[k] - levels[k]) * smoothstep(0, 25, streams.sunk[k]);

  const owners = rasteriseStreams(lattice, streams, FLOOR_AREA);
  const drainage = new Drainage(lattice);
  drainage.route(
    land.map((height, i) => (owners[i] >= 0 || height <= envelope.seaLevel ? DRAIN : height)),
    DRAIN,
    geology.key,
  );

  const values = new Float32Array(lattice.count);
  const { order, receiver } = drainage;
  const rise = FLOOR_SLOPE.across * cellSizeOf(lattice);
  for (let n = 0; n < order.length; n++) {
    const i = order[n];
    if (owners[i] >= 0) values[i] = levels[owners[i]];
    else values[i] = receiver[i] === i ? land[i] - BURIED : values[receiver[i]] + rise;
  }
  // Where two floors meet over a low divide, the higher one ramps down to the other.
  limitSlopes(
    { ...lattice.region, values },
    new Float32Array(lattice.count).fill(FLOOR_SLOPE.most * cellSizeOf(lattice)),
    lattice.wrap,
  );
  const base = latticeAtLevel(lattice, Math.min(rock.land.lattice.cells, BASE_CELLS));
  const surface = upsampleSmooth(smoothField({ lattice, values }, 1), base);
  const fans = fansOn(surface, rock, context, levels);
  const bumps = latticeNoise(base, geology.key, 'floors', 50, 0.7).values;
  for (let i = 0; i < fans.length; i++) surface.values[i] += fans[i] + FLOOR_BUMPS * bumps[i];
  return { surface, levels };
}
