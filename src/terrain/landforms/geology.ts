import { latticeNoise } from '../generators/noise.ts';
import { mix, sineOfTurns, smoothstep } from '../math/exact-math.ts';
import { HASH_TO_SIGNED, hash, hashToUnit, keyFor } from '../math/hash.ts';
import { valueNoise1D } from '../math/value-noise.ts';
import { type Field, mapField } from '../raster/field.ts';
import type { Lattice } from '../raster/lattice.ts';
import { cellSizeOf } from '../raster/model-units.ts';

/** What makes one part of a map unlike another. It comes from the seed alone. Fields are mostly between −1 and 1. */
export interface Geology {
  readonly key: number;
  /** The way that the beds dip, as east and south. Faults, and so the long valleys, run across it. */
  readonly dip: readonly [number, number];
  /** High where the rock is hard: steep, craggy and bare. */
  readonly hard: Field;
  /** The share of each kind of rock, from 0 to 1. The rest is slate, which leaves smooth, even slopes. */
  readonly granite: Field;
  readonly limestone: Field;
  readonly shale: Field;
  /** High where ice gathered. */
  readonly snowy: Field;
  /** High where water sinks in and leaves few gullies. */
  readonly porous: Field;
  /** How far the beds lie below where level ones would, in model metres. */
  readonly fold: Field;
}

/** Metres of fall for each metre along the dip. A wrapping map can have only folds. */
const DIP_SLOPE = { least: 0.12, most: 0.6 };
const FOLD_HEIGHT = 800;
/** Model metres of beds that are alike, which crop out as a belt across the map. */
const FORMATION = 2600;

/** How far a whole map leans to one kind of rock, as a share of the fields' range. */
const LEANING = 0.2;

export function createGeology(lattice: Lattice, key: number): Geology {
  const turn = hashToUnit(key, 0);
  const dip = [sineOfTurns(turn + 0.25), sineOfTurns(turn)] as const;
  const slope = mix(DIP_SLOPE.least, DIP_SLOPE.most, hashToUnit(key, 1));
  const fall = lattice.wrap ? 0 : slope * cellSizeOf(lattice);
  const fold = latticeNoise(lattice, key, 'folds', 2, 0.38);
  const hard = latticeNoise(lattice, key, 'hard', 3, 0.45);
  const bedded = latticeNoise(lattice, key, 'bedded', 2, 0.4);
  const porous = latticeNoise(lattice, key, 'porous', 3, 0.55);
  const [hardKey, beddedKey, porousKey] = ['hard', 'bedded', 'porous'].map((name) => keyFor(key, `${name} belts`));
  // One map is mostly granite and the next mostly shale.
  const [hardMean, beddedMean, porousMean] = [2, 3, 4].map((n) => LEANING * HASH_TO_SIGNED * hash(key, n));
  for (let y = 0, i = 0; y < lattice.height; y++) {
    for (let x = 0; x < lattice.width; x++, i++) {
      fold.values[i] = FOLD_HEIGHT * fold.values[i] * (lattice.wrap ? 2 : 1) + fall * (x * dip[0] + y * dip[1]);
      const formation = fold.values[i] / (FORMATION * slope);
      hard.values[i] = hardMean + 0.8 * hard.values[i] + 0.25 * valueNoise1D(hardKey, formation);
      bedded.values[i] = beddedMean + 0.4 * bedded.values[i] + 0.8 * valueNoise1D(beddedKey, formation / 2);
      porous.values[i] += porousMean + 0.4 * valueNoise1D(porousKey, formation);
    }
  }
  const hardShare = mapField(hard, (value) => smoothstep(-0.35, 0.1, value));
  const limestone = mapField(bedded, (value, i) => hardShare.values[i] * smoothstep(-0.2, 0.15, value));
  const granite = mapField(hardShare, (share, i) => share - limestone.values[i]);
  const shale = mapField(porous, (value, i) => (1 - hardShare.values[i]) * smoothstep(0.5, -0.3, value));
  return {
    key,
    dip,
    fold,
    hard,
    granite,
    limestone,
    shale,
    porous,
    snowy: latticeNoise(lattice, key, 'snowy', 2, 0.4),
  };
}
