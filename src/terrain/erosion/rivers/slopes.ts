import type { Recipe } from '../../../recipe/recipe.ts';
import { clamp, mix } from '../../exact-math.ts';
import { BASE_CELLS } from '../../grid.ts';
import { DrawnLakes } from '../../strokes/lakes.ts';
import { mountainsOf } from '../../strokes/mountains.ts';
import { Paper } from '../../strokes/paper.ts';
import { type Step, type Terrain, within } from '../../terrain.ts';
import { digLakes } from './basins.ts';
import { bringOutBeds } from './beds.ts';
import { raiseMountains } from './drawn-mountains.ts';
import { sinkLakes } from './drawn-waters.ts';
import { enlarge } from './enlarge.ts';
import type { Envelope } from './envelope.ts';
import { type Field, mapped, smoothed, steepnessOf, stretched, thinnedTo } from './field.ts';
import { bankRises, cutSlopes } from './hillslopes.ts';
import { digCirques, iceCover, widenTroughs } from './ice.ts';
import type { Rock, Setting } from './setting.ts';
import { findSideStreams, type Search, sinkSideStreams } from './side-streams.ts';
import { steadySlopes, strengthOn } from './steady-slopes.ts';
import { carveTroughs } from './troughs.ts';
import { cutMainRivers, type Valleys } from './valleys.ts';

const GULLIES: Record<number, Search> = {
  256: { passes: 3, share: 0.65, smallest: 0.08 },
  512: { passes: 1, share: 0.45, smallest: 0.04 },
  1024: { passes: 1, share: 0.2, smallest: 0.01 },
};
/** Ground that lay under ice has had this much less time to grow gullies. */
const ICE_SHELTER = 0.6;
/** No long slope is steeper than this, in metres a metre. */
const STEEPEST = 1.1;
/** A map gets the gullies of its own last level only up to this one. Beyond it they are too small to be worth their time. */
const LAST_OWN_GULLIES = 512;

/** The share of a drawn mountain's height that is cut away before its own streams start. */
const DRAWN_SPURS = 0.5;

export interface Slopes {
  readonly setting: Setting;
  /** On the base level, unless `finest` is coarser. */
  readonly base: Rock;
  readonly finest: Rock;
}

/** Cuts the valleys where they were found, with the recipe's own settings. */
function cutValleys(valleys: Valleys, setting: Setting): Rock {
  const { recipe, envelope, geology, ice } = setting;
  const { outline, mainCount, sideValleys, basins } = valleys;
  const { lattice } = outline;
  const rock = { land: thinnedTo(envelope.heights, lattice), streams: valleys.streams.copy() };
  const { land, streams } = rock;
  cutMainRivers(rock, mainCount, setting);
  const weights = new Float32Array(lattice.count).fill(envelope.maturity);
  steadySlopes(land, sideValleys.drainage, strengthOn(lattice, setting), 1, weights);
  sinkSideStreams(rock, sideValleys.samples, weights, setting);

  for (let k = 0; k < streams.count; k++) streams.ice[k] = streams.read(ice, k);
  carveTroughs(rock, setting);
  digLakes(streams, basins, digCirques(streams, geology), recipe, { key: geology.key, seaLevel: envelope.seaLevel });
  widenTroughs(rock);
  const steepness = mapped(smoothed(steepnessOf(land), 2), (slope) => Math.min(slope, STEEPEST));
  cutSlopes(rock, bankRises(steepness, land, setting), envelope.seaLevel);
  return rock;
}

/** How far slopes grow gullies: most on shale and other soft rock, and less where ice lay. */
function gullyingOf(wear: Field, { recipe, envelope, geology, ice, mountains }: Setting): Field {
  const [iced, shale] = [ice, geology.shale].map((field) => stretched(field, wear.lattice).values);
  const least = clamp(1.2 - 1.5 * recipe.hardness, 0.2, 1);
  const young = mountains && stretched(mountains.youth, wear.lattice).values;
  return mapped(
    wear,
    (worn, i) =>
      worn * envelope.maturity * (1 - ICE_SHELTER * iced[i]) * mix(least, 1, shale[i]) * (1 - (young?.[i] ?? 0)),
  );
}

/** The next level: all streams are cut again, sharply, and with `gullies` smaller ones are found between them. */
function* cutFiner(coarse: Rock, setting: Setting, gullies: boolean): Generator<Step, Rock> {
  const { seaLevel, maturity } = setting.envelope;
  const { steepness, wear, ...rock } = enlarge(coarse, setting);
  const { land } = rock;
  const { lattice } = land;
  yield { progress: 0.2 };
  cutSlopes(rock, bankRises(steepness, land, setting), seaLevel);
  if (gullies) {
    yield { progress: 0.4 };
    const weights = stretched(
      mapped(wear, (worn) => worn * maturity),
      lattice,
    ).values;
    const working = stretched(gullyingOf(wear, setting), lattice).values;
    const first = rock.streams.count;
    sinkSideStreams(rock, findSideStreams(rock, working, GULLIES[lattice.cells], setting).samples, weights, setting);
    if (lattice.cells <= BASE_CELLS) widenTroughs(rock);
    cutSlopes(rock, bankRises(smoothed(steepnessOf(land), 2), land, setting), seaLevel, { first });
  }
  bringOutBeds(land, wear, setting);
  return rock;
}

/** Cuts level after level, up to `cells` but at least to the base level. `preview` finishes a level for a caller who wants to see it. */
export function* slopesUpTo(
  cells: number,
  recipe: Recipe,
  envelope: Envelope,
  valleys: Valleys,
  preview?: (slopes: Slopes) => Terrain,
): Generator<Step, Slopes> {
  const { geology, outline, looseness } = valleys;
  const paper = new Paper(recipe);
  const [mountains, lakes] = [
    mountainsOf(paper, recipe.strokes, DRAWN_SPURS, valleys.coasts),
    DrawnLakes.of(paper, recipe.strokes),
  ];
  const unlifted = { recipe, envelope, geology, ice: iceCover(recipe, geology, outline), looseness, lakes };
  const cut = cutValleys(valleys, unlifted);
  const [first, setting] = mountains ? raiseMountains(cut, mountains, unlifted) : [cut, unlifted];
  if (lakes) sinkLakes(first, lakes, envelope.seaLevel);
  const last = Math.max(cells, BASE_CELLS);
  let slopes = { setting, base: first, finest: first };
  for (let level = outline.lattice.cells; level < last; level *= 2) {
    // Each level has four times the samples of the one before.
    const done = (level * level) / (last * last);
    const soFar = slopes;
    if (preview && level < cells) yield { progress: done, preview: { cells: level, finish: () => preview(soFar) } };
    const gullies = 2 * level < last || 2 * level <= LAST_OWN_GULLIES;
    const finest = yield* within(cutFiner(slopes.finest, setting, gullies), done, 4 * done);
    slopes = { setting, base: level < BASE_CELLS ? finest : slopes.base, finest };
  }
  return slopes;
}
