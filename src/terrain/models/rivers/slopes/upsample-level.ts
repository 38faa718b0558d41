import { latticeNoise } from '../../../generators/noise.ts';
import { mix, positivePart, smoothstep } from '../../../math/exact-math.ts';
import { keyFor } from '../../../math/hash.ts';
import { valueNoise1D } from '../../../math/value-noise.ts';
import { decimate, type Field, mapField } from '../../../raster/field.ts';
import { BASE_CELLS } from '../../../raster/grid.ts';
import { latticeAtLevel } from '../../../raster/lattice.ts';
import { cellSizeOf } from '../../../raster/model-units.ts';
import { slopeOf } from '../../../raster/slope.ts';
import { smoothField } from '../../../raster/smooth.ts';
import { upsampleBilinear, upsampledRows, upsampleSmooth } from '../../../raster/upsample.ts';
import type { Bedrock, RiversContext } from '../bedrock/context.ts';
import { createDomainWarp, warpLand, warpStreams } from '../incision/domain-warp.ts';

// Heights and lengths here are in samples of the coarser level, so that each level adds the same forms at half the size.

/** Land that has been cut this deep, in model metres, has nothing left of the envelope's surface. */
const DEEP_CUT = 60;
/** A new level stands this much higher, so that its streams have something to cut. */
const ALLOWANCE = 0.055;
/** The share of the coarse grid's steps that is smoothed away. */
const SOFTENING = 0.1;
/** How far a crest is raised for its rounding, and how much that varies, which breaks it into peaks and cols. */
const CREST = { raising: 1.5, notches: 3.8 };
/** At hardness 1: the height of the lumps that granite and any rock leave, and of the ribs that beds do, and those beds' thickness. */
const ROCK = { granite: 1.0, lumps: 0.2, ribs: 0.1, beds: 5 };
/** The share of those forms that each level gets, and how far it is bent sideways. */
const LEVELS: Record<number, { forms: number; swing: number } | undefined> = {
  128: { forms: 1, swing: 1 },
  256: { forms: 0.8, swing: 0.66 },
  512: { forms: 0.7, swing: 0.48 },
};
/** The share of a valley's bends that ice straightens out. */
const ICE_STRAIGHTENING = 0.5;

/** How far the land lies under its envelope, from 0 to 1. */
function wearOf(land: Field, { envelope }: RiversContext): Field {
  const lattice = latticeAtLevel(land.lattice, Math.min(land.lattice.cells, BASE_CELLS));
  const [wear, { values: left }] = [decimate(envelope.heights, lattice), decimate(land, lattice)];
  for (let i = 0; i < left.length; i++) wear.values[i] = smoothstep(0, DEEP_CUT, wear.values[i] - left[i]);
  return wear;
}

/** The land with lumps where its rock is hard, and ribs along its beds. */
function addRockForms(
  { lattice, values: heights }: Field,
  wear: Field,
  share: number,
  { recipe, geology }: RiversContext,
): Field {
  const cell = cellSizeOf(lattice);
  const key = keyFor(geology.key, `rock ${lattice.cells}`);
  const { values } = latticeNoise(lattice, key, 'lumps', lattice.cells / 6, 0.5);
  const [fold, granite] = [geology.fold, geology.granite].map((field) => upsampleBilinear(field, lattice).values);
  const [amount, perBed] = [recipe.hardness * cell * share, 1 / (ROCK.beds * cell)];
  for (let i = 0; i < values.length; i++) {
    const lump = (ROCK.lumps + ROCK.granite * granite[i]) * values[i];
    const rib = ROCK.ribs * valueNoise1D(key, (heights[i] + fold[i]) * perBed + 0.5 * values[i]);
    values[i] = heights[i] + amount * wear.values[i] * (lump + rib);
  }
  return { lattice, values };
}

/** Raises the crests too high. Cutting the slopes then brings them back to a sharp line, free of the coarse grid's steps. */
function raiseCrests(land: Field, wear: Field, key: number): Field {
  const { lattice, values: heights } = land;
  const { values } = latticeNoise(lattice, key, `notches ${lattice.cells}`, lattice.cells / 4, 0.5);
  const even = smoothField(land, 1).values;
  const evener = smoothField({ lattice, values: even }, 2).values;
  const wearRow = upsampledRows(wear, lattice);
  const allowance = ALLOWANCE * cellSizeOf(lattice);
  for (let y = 0, i = 0; y < lattice.height; y++) {
    const worn = wearRow(y);
    for (let x = 0; x < lattice.width; x++, i++) {
      const crest = positivePart(even[i] - evener[i]) * (CREST.raising + CREST.notches * values[i]);
      values[i] = heights[i] + worn[x] * (allowance + SOFTENING * (even[i] - heights[i]) + crest);
    }
  }
  return { lattice, values };
}

function addDetail(heights: Float32Array, detail: Float32Array, start: number, kept: Float32Array): void {
  for (let x = 0, i = start; x < kept.length; x++, i++) heights[i] += detail[i] * kept[x];
}

export interface UpsampledLevel extends Bedrock {
  /** These two are on the coarser level, or one coarser still. */
  readonly steepness: Field;
  readonly wear: Field;
}

/** The land and its streams at twice the resolution, warped off the grid, with the envelope's detail where that is left. */
export function upsampleLevel(coarse: Bedrock, context: RiversContext): UpsampledLevel {
  const { envelope, geology, ice, warpWeights } = context;
  const from = coarse.land.lattice;
  const lattice = latticeAtLevel(from, 2 * from.cells);
  const wear = wearOf(coarse.land, context);
  const streams = coarse.streams.divided(lattice);
  streams.straighten(0, 1);
  let rocky = coarse.land;
  const level = LEVELS[from.cells];
  if (level) {
    const [worn, iced] = [wear, ice].map((field) => upsampleBilinear(field, from));
    const loose = warpWeights && upsampleBilinear(warpWeights, from).values;
    const warp = createDomainWarp(
      from,
      geology.key,
      (i) =>
        level.swing * envelope.maturity * worn.values[i] * (1 - ICE_STRAIGHTENING * iced.values[i]) * (loose?.[i] ?? 1),
    );
    warpStreams(streams, warp);
    rocky = warpLand(addRockForms(rocky, worn, level.forms * envelope.maturity, context), warp);
  }

  const land = upsampleSmooth(raiseCrests(rocky, wear, geology.key), lattice);
  const { values } = land;
  const detail = envelope.detail(lattice);
  const keptRow = upsampledRows(
    mapField(wear, (worn) => mix(1, envelope.lastingDetail, worn)),
    lattice,
  );
  for (let y = 0; y < lattice.height; y++) addDetail(values, detail, y * lattice.width, keptRow(y));
  return { land, streams, wear, steepness: smoothField(slopeOf(rocky), 2) };
}
