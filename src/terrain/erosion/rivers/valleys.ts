import { DEFAULT_RECIPE, isOpenSea, type Recipe } from '../../../recipe/recipe.ts';
import { clamp } from '../../exact-math.ts';
import { keyFor, seedToNumber } from '../../hash.ts';
import { type Coasts, coastsOf } from '../../strokes/coasts.ts';
import { coursesOf } from '../../strokes/courses.ts';
import { mountainsOf } from '../../strokes/mountains.ts';
import { Paper } from '../../strokes/paper.ts';
import { type Basin, findBasins } from './basins.ts';
import { bendStreams, bendsOn } from './bends.ts';
import { loosenessOf, waysOf } from './drawn-waters.ts';
import { type Envelope, fractalEnvelope } from './envelope.ts';
import { type Field, latticeLike, thinnedTo } from './field.ts';
import { type Geology, geologyOf } from './geology.ts';
import { gradeMainRivers, lowerBeds } from './grade.ts';
import { cutSlopes, valleyRises } from './hillslopes.ts';
import { findMainRivers } from './main-rivers.ts';
import type { Rock, Setting } from './setting.ts';
import { type Found, findSideStreams, type Search, sinkSideStreams } from './side-streams.ts';
import { Streams } from './streams.ts';

/** The level on which the valleys are laid out. */
const VALLEY_CELLS = 128;
const MAIN_RIVER_CELLS = 64;

/** The model km² that a main river drains at least, on a map with two features. */
const MAIN_RIVER_AREA = 5;
/** How far main rivers are bent, in samples of their level. */
const MAIN_SWING = 1.15;
const SIDE_VALLEYS: Search = { passes: 9, share: 0.6, smallest: 0.9 };

/** The layout is found on land with these settings, so that their sliders change heights and never move a valley. */
const USUAL = { roughness: 0.5, erosion: 0.85, hardness: 0.5, glaciers: 0, peaks: 0, size: DEFAULT_RECIPE.size };

/** Where the valleys run. */
export interface Valleys {
  readonly geology: Geology;
  readonly streams: Streams;
  /** The first points are the main rivers', and the rest the side valleys'. */
  readonly mainCount: number;
  readonly sideValleys: Found;
  /** The land's broad shape with the usual settings. */
  readonly outline: Field;
  readonly basins: readonly Basin[];
  readonly coasts: Coasts;
  readonly looseness: Setting['looseness'];
}

/** Cuts the main rivers, which are the first `count` points, and the slopes down to them. */
export function cutMainRivers(rock: Rock, count: number, setting: Setting): void {
  const { land, streams } = rock;
  const rises = valleyRises(land, setting);
  const cut = (): void =>
    cutSlopes(rock, rises, setting.envelope.seaLevel, { levels: streams.bed.slice().fill(Infinity, count) });
  gradeMainRivers(rock, count, setting);
  cut();
  // A deeper valley next door may have cut the ground away from under a river, which then follows it down.
  lowerBeds(streams, (k) => Math.max(0, streams.read(land, k)), 0, count);
  cut();
}

/** The envelope's valleys. A file's land has its own, so its main rivers too just run downhill. */
export function valleysOf(given: Recipe, fileEnvelope?: (recipe: Recipe) => Envelope): Valleys {
  const recipe = { ...given, ...USUAL };
  const paper = new Paper(recipe);
  const coasts = coastsOf(paper, recipe.strokes);
  const envelope = fileEnvelope ? fileEnvelope(recipe) : fractalEnvelope(recipe, coasts);
  const { seaLevel } = envelope;
  const key = keyFor(seedToNumber(recipe.seed), 'rivers');
  const lattice = latticeLike(envelope.heights.lattice, VALLEY_CELLS);
  const geology = geologyOf(lattice, key);
  const land = thinnedTo(envelope.heights, lattice);
  // More features mean more and smaller mountains, and so more rivers between them. A volcano's just run downhill.
  const spacing = clamp(2 / recipe.features, 0.35, 1.5) * (1 + 40 * recipe.volcano * recipe.volcano);

  const courses = coursesOf(recipe.strokes, paper.key, paper.sheet, envelope.heights.values, seaLevel);
  const looseness = loosenessOf(courses, lattice);

  let streams = new Streams(lattice.wrap);
  if (!fileEnvelope) {
    const coarse = thinnedTo(land, latticeLike(lattice, MAIN_RIVER_CELLS));
    // On open sea there are no valleys yet for a mountain to disturb, so the rivers are laid out round it.
    const mountains = isOpenSea(recipe) ? mountainsOf(paper, recipe.strokes, 0, coasts) : undefined;
    streams = findMainRivers(coarse, geology, {
      barriers: mountains && thinnedTo(mountains.lift, coarse.lattice).values,
      ways: waysOf(courses, coarse, seaLevel),
      smallest: spacing * MAIN_RIVER_AREA,
      trunk: 1 - recipe.volcano,
      seaLevel,
    });
    streams = streams.divided(lattice);
    const { drawn } = streams;
    const loose = looseness && thinnedTo(looseness, coarse.lattice).values;
    streams.straighten(0, 3, (k) => drawn[k] === 0);
    bendStreams(
      streams,
      bendsOn(coarse.lattice, key, (i) => MAIN_SWING * (loose?.[i] ?? 1)),
    );
  }

  const setting = { recipe, envelope, geology, ice: { lattice, values: new Float32Array(lattice.count) } };
  const rock = { land, streams };
  const mainCount = streams.count;
  cutMainRivers(rock, mainCount, setting);
  const weights = new Float32Array(lattice.count).fill(envelope.maturity);
  // Passes add up, so young land gets few.
  const search = {
    ...SIDE_VALLEYS,
    smallest: SIDE_VALLEYS.smallest * (1 - 0.75 * recipe.volcano),
    passes: 1 + Math.floor(SIDE_VALLEYS.passes * envelope.maturity * envelope.maturity),
  };
  const sideValleys = findSideStreams(rock, weights, search, setting);
  sinkSideStreams(rock, sideValleys.samples, weights, setting);
  return {
    geology,
    streams,
    mainCount,
    sideValleys,
    outline: land,
    basins: findBasins(streams, key),
    coasts,
    looseness,
  };
}
