import { mix, positive, smoothstep } from '../../exact-math.ts';
import { BASE_CELLS } from '../../grid.ts';
import { keyFor } from '../../hash.ts';
import { bendLand, bendStreams, bendsOn } from './bends.ts';
import {
  cellOf,
  type Field,
  latticeLike,
  mapped,
  noiseOn,
  refined,
  rowsOn,
  smoothed,
  steepnessOf,
  stretched,
  thinnedTo,
} from './field.ts';
import { lineNoise } from './geology.ts';
import type { Rock, Setting } from './setting.ts';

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
function wearOf(land: Field, { envelope }: Setting): Field {
  const lattice = latticeLike(land.lattice, Math.min(land.lattice.cells, BASE_CELLS));
  const [wear, { values: left }] = [thinnedTo(envelope.heights, lattice), thinnedTo(land, lattice)];
  for (let i = 0; i < left.length; i++) wear.values[i] = smoothstep(0, DEEP_CUT, wear.values[i] - left[i]);
  return wear;
}

/** The land with lumps where its rock is hard, and ribs along its beds. */
function withRockForms(
  { lattice, values: heights }: Field,
  wear: Field,
  share: number,
  { recipe, geology }: Setting,
): Field {
  const cell = cellOf(lattice);
  const key = keyFor(geology.key, `rock ${lattice.cells}`);
  const { values } = noiseOn(lattice, key, 'lumps', lattice.cells / 6, 0.5);
  const [fold, granite] = [geology.fold, geology.granite].map((field) => stretched(field, lattice).values);
  const [amount, perBed] = [recipe.hardness * cell * share, 1 / (ROCK.beds * cell)];
  for (let i = 0; i < values.length; i++) {
    const lump = (ROCK.lumps + ROCK.granite * granite[i]) * values[i];
    const rib = ROCK.ribs * lineNoise(key, (heights[i] + fold[i]) * perBed + 0.5 * values[i]);
    values[i] = heights[i] + amount * wear.values[i] * (lump + rib);
  }
  return { lattice, values };
}

/** Raises the crests too high. Cutting the slopes then brings them back to a sharp line, free of the coarse grid's steps. */
function withHighCrests(land: Field, wear: Field, key: number): Field {
  const { lattice, values: heights } = land;
  const { values } = noiseOn(lattice, key, `notches ${lattice.cells}`, lattice.cells / 4, 0.5);
  const even = smoothed(land, 1).values;
  const evener = smoothed({ lattice, values: even }, 2).values;
  const wearRow = rowsOn(wear, lattice);
  const allowance = ALLOWANCE * cellOf(lattice);
  for (let y = 0, i = 0; y < lattice.height; y++) {
    const worn = wearRow(y);
    for (let x = 0; x < lattice.width; x++, i++) {
      const crest = positive(even[i] - evener[i]) * (CREST.raising + CREST.notches * values[i]);
      values[i] = heights[i] + worn[x] * (allowance + SOFTENING * (even[i] - heights[i]) + crest);
    }
  }
  return { lattice, values };
}

function addDetail(heights: Float32Array, detail: Float32Array, start: number, kept: Float32Array): void {
  for (let x = 0, i = start; x < kept.length; x++, i++) heights[i] += detail[i] * kept[x];
}

export interface Enlarged extends Rock {
  /** These two are on the coarser level, or one coarser still. */
  readonly steepness: Field;
  readonly wear: Field;
}

/** The land and its streams at twice the resolution, bent off the grid, with the envelope's detail where that is left. */
export function enlarge(coarse: Rock, setting: Setting): Enlarged {
  const { envelope, geology, ice, looseness } = setting;
  const from = coarse.land.lattice;
  const lattice = latticeLike(from, 2 * from.cells);
  const wear = wearOf(coarse.land, setting);
  const streams = coarse.streams.divided(lattice);
  streams.straighten(0, 1);
  let rocky = coarse.land;
  const level = LEVELS[from.cells];
  if (level) {
    const [worn, iced] = [wear, ice].map((field) => stretched(field, from));
    const loose = looseness && stretched(looseness, from).values;
    const bends = bendsOn(
      from,
      geology.key,
      (i) =>
        level.swing * envelope.maturity * worn.values[i] * (1 - ICE_STRAIGHTENING * iced.values[i]) * (loose?.[i] ?? 1),
    );
    bendStreams(streams, bends);
    rocky = bendLand(withRockForms(rocky, worn, level.forms * envelope.maturity, setting), bends);
  }

  const land = refined(withHighCrests(rocky, wear, geology.key), lattice);
  const { values } = land;
  const detail = envelope.detail(lattice);
  const keptRow = rowsOn(
    mapped(wear, (worn) => mix(1, envelope.lastingDetail, worn)),
    lattice,
  );
  for (let y = 0; y < lattice.height; y++) addDetail(values, detail, y * lattice.width, keptRow(y));
  return { land, streams, wear, steepness: smoothed(steepnessOf(rocky), 2) };
}
