// The envelope: the uneroded surface, which the model only ever cuts into.
import { floodedShare, isOpenSea, wraps } from '../../../../recipe/recipe.ts';
import type { BaseLevel } from '../../../base-level.ts';
import { buildBaseLevel } from '../../../base-level.ts';
import { clamp, mix } from '../../../math/exact-math.ts';
import { hasSea, type Proportions } from '../../../proportions.ts';
import { decimate, type Field } from '../../../raster/field.ts';
import { BASE_CELLS, crop, gridOf, rangeOf, wholeMap } from '../../../raster/grid.ts';
import { Lattice, latticeAtLevel } from '../../../raster/lattice.ts';
import { quantile } from '../../../raster/quantile.ts';
import { parentRegion } from '../../../raster/refine.ts';
import { upsampleSmooth } from '../../../raster/upsample.ts';
import { applyCoasts, type Coasts } from '../../../strokes/sketch/coasts.ts';
import { openSeaBed } from '../../../strokes/sketch/open-sea.ts';
import type { SlopeParameters } from './parameters.ts';

/** The land before erosion, which only cuts into it. Heights are in model metres. */
export interface Envelope {
  /** On the base level. */
  readonly heights: Field;
  /** What a level adds to a smooth copy of the level before. */
  detail(lattice: Lattice): Float32Array;
  /** The share of that detail which is left where the land is cut deep. */
  readonly lastingDetail: number;
  /** 0 if rivers end in a sea or a last lake, and −Infinity if they only leave over the edges. */
  readonly seaLevel: number;
  /** How far rivers have cut towards their even grade, from 0 to 1. */
  readonly maturity: number;
}

/** The envelope of a recipe's own land. */
export interface FractalEnvelope extends Envelope {
  /** For a relief of 1, unless the recipe keeps native units. */
  readonly proportions: Proportions;
  /** The share of the map that lies under water in the end. */
  readonly seaShare: number;
}

/** The highest point of a mountain range's envelope, and of a plateau's. */
const SUMMIT = { range: 3300, plateau: 1200 };
/** How far the lowest land is lifted towards the summit before the rivers cut it. */
const LIFT = { range: 0.62, plateau: 0.85 };
/** Land above a sea takes up half of its lift by this share of the summit's height. */
const COAST = 0.12;
/** The share of a map with no sea and no edge that lies under the lake in which its rivers end. */
const TERMINAL_LAKE = 0.015;
/** Erosion needs some land to work on, even if the sea covers it afterwards. */
const MAX_SEA = 0.98;
const LASTING_DETAIL = 0.2;
/** A volcano is young, and its rivers have done only this share of their work. */
const VOLCANO_MATURITY = 0.2;

/** Nearly 1 well before `erosion` is: from there on, more erosion means more and deeper gullies. */
export function erosionStrengthOf({ erosion }: SlopeParameters): number {
  return erosion * (2 - erosion);
}

export function plateauOf({ peaks }: SlopeParameters): number {
  return Math.max(0, -peaks);
}

function seaShareOf(base: BaseLevel, values: Float32Array): number {
  let submerged = 0;
  for (let i = 0; i < values.length; i++) if (values[i] < base.scaling.zero) submerged++;
  return hasSea(base) ? submerged / values.length : 0;
}

export function buildFractalEnvelope(recipe: SlopeParameters, coasts: Coasts): FractalEnvelope {
  const base = buildBaseLevel({ ...recipe, relief: 1, altitude: 0, extent: 1 });
  const lattice = Lattice.square(BASE_CELLS, wraps(recipe));
  const map = crop(base.grid, wholeMap(BASE_CELLS)).values;
  const seaShare = seaShareOf(base, map) || (lattice.wrap ? TERMINAL_LAKE : 0);
  const firstSea = clamp(
    seaShare * (1 - floodedShare(recipe)),
    lattice.wrap ? Math.min(seaShare, TERMINAL_LAKE) : 0,
    MAX_SEA,
  );
  const { min, max } = rangeOf(map);
  const open = isOpenSea(recipe);
  const zero = open ? min : quantile(map, firstSea);
  const span = max - zero;

  const plateau = plateauOf(recipe);
  const summit = mix(SUMMIT.range, SUMMIT.plateau, plateau);
  const lift = mix(LIFT.range, LIFT.plateau, plateau) * erosionStrengthOf(recipe) * (1 - recipe.volcano);
  const values = lattice.from(base.grid);
  for (let i = 0; i < values.length; i++) {
    const height = (values[i] - zero) / span;
    const lifted = firstSea === 0 ? 1 : height > 0 ? ((1 + COAST) * height) / (height + COAST) : height;
    values[i] = open ? openSeaBed(1 - height) : summit * mix(height, lifted, lift);
  }
  applyCoasts(values, coasts);
  const heights = { lattice, values };

  function detail(level: Lattice): Float32Array {
    if (level.cells > BASE_CELLS)
      return base.generator.refine(gridOf(parentRegion(level.region)), level.region, (summit * (1 - lift)) / span)
        .values;
    return detailOf(heights, level);
  }

  return {
    heights,
    detail,
    lastingDetail: LASTING_DETAIL,
    seaLevel: firstSea > 0 || open || coasts.highest ? 0 : -Infinity,
    maturity: erosionStrengthOf(recipe) * mix(1, VOLCANO_MATURITY, recipe.volcano),
    proportions: base,
    seaShare,
  };
}

/** What a level of these heights adds to a smooth copy of the level before. */
export function detailOf(heights: Field, lattice: Lattice): Float32Array {
  const smooth = upsampleSmooth(decimate(heights, latticeAtLevel(lattice, lattice.cells / 2)), lattice).values;
  const { values } = decimate(heights, lattice);
  for (let i = 0; i < values.length; i++) values[i] -= smooth[i];
  return values;
}
