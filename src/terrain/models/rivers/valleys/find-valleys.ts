import { DEFAULT_RECIPE, isOpenSea } from '../../../../recipe/recipe.ts';
import { Streams } from '../../../hydrology/streams.ts';
import { createGeology, type Geology } from '../../../landforms/geology.ts';
import { clamp } from '../../../math/exact-math.ts';
import { keyFor, seedToNumber } from '../../../math/hash.ts';
import { decimate, type Field } from '../../../raster/field.ts';
import { latticeAtLevel } from '../../../raster/lattice.ts';
import { type Coasts, rasteriseCoasts } from '../../../strokes/sketch/coasts.ts';
import { traceCourses } from '../../../strokes/sketch/courses.ts';
import { rasteriseMountains } from '../../../strokes/sketch/mountains.ts';
import { SketchRaster } from '../../../strokes/sketch/sketch-raster.ts';
import type { Bedrock, RiversContext } from '../bedrock/context.ts';
import type { Envelope } from '../bedrock/envelope.ts';
import type { SlopeParameters, ValleyParameters } from '../bedrock/parameters.ts';
import { createDomainWarp, warpStreams } from '../incision/domain-warp.ts';
import { cutSlopes, valleyRises } from '../incision/hillslopes.ts';
import { gradeMainRivers, lowerBeds } from '../incision/river-grade.ts';
import { findSideStreams, type SideStreams, type StreamSearch, sinkSideStreams } from '../incision/side-streams.ts';
import { rasteriseCourses, warpWeightsOf } from './drawn-rivers.ts';
import type { Basin } from './lake-basins.ts';
import { findBasins } from './lake-basins.ts';
import { findMainRivers } from './main-rivers.ts';

/** The level on which the valleys are laid out. */
const VALLEY_CELLS = 128;
const MAIN_RIVER_CELLS = 64;

/** The model km² that a main river drains at least, on a map with two features. */
const MAIN_RIVER_AREA = 5;
/** How far main rivers are bent, in samples of their level. */
const MAIN_SWING = 1.15;
const SIDE_VALLEYS: StreamSearch = { passes: 9, share: 0.6, smallest: 0.9 };

/** The layout is found on land with these settings, so that their sliders change heights and never move a valley. */
const LAYOUT_SETTINGS = {
  roughness: 0.5,
  erosion: 0.85,
  hardness: 0.5,
  glaciers: 0,
  peaks: 0,
  lakes: 0,
  size: DEFAULT_RECIPE.size,
};

/** Where the valleys run. */
export interface Valleys {
  readonly geology: Geology;
  readonly streams: Streams;
  /** The first points are the main rivers', and the rest the side valleys'. */
  readonly mainCount: number;
  readonly sideValleys: SideStreams;
  /** The land's broad shape with the usual settings. */
  readonly outline: Field;
  readonly basins: readonly Basin[];
  readonly coasts: Coasts;
  readonly warpWeights: RiversContext['warpWeights'];
}

/** Cuts the main rivers, which are the first `count` points, and the slopes down to them. */
export function cutMainRivers(rock: Bedrock, count: number, context: RiversContext): void {
  const { land, streams } = rock;
  const rises = valleyRises(land, context);
  const cut = (): void =>
    cutSlopes(rock, rises, context.envelope.seaLevel, { levels: streams.bed.slice().fill(Infinity, count) });
  gradeMainRivers(rock, count, context);
  cut();
  // A deeper valley next door may have cut the ground away from under a river, which then follows it down.
  lowerBeds(streams, (k) => Math.max(0, streams.read(land, k)), 0, count);
  cut();
}

/** The envelope's valleys. Where it `hasValleys` of its own, the main rivers too just run downhill. */
export function findValleys(
  given: ValleyParameters,
  envelopeFor: (recipe: SlopeParameters, coasts: Coasts) => Envelope,
  hasValleys: boolean,
): Valleys {
  const recipe = { ...given, ...LAYOUT_SETTINGS };
  const raster = new SketchRaster(recipe);
  const coasts = rasteriseCoasts(raster, recipe.strokes);
  const envelope = envelopeFor(recipe, coasts);
  const { seaLevel } = envelope;
  const key = keyFor(seedToNumber(recipe.seed), 'rivers');
  const lattice = latticeAtLevel(envelope.heights.lattice, VALLEY_CELLS);
  const geology = createGeology(lattice, key);
  const land = decimate(envelope.heights, lattice);
  // More features mean more and smaller mountains, and so more rivers between them. A volcano's just run downhill.
  const spacing = clamp(2 / recipe.features, 0.35, 1.5) * (1 + 40 * recipe.volcano * recipe.volcano);

  const courses = traceCourses(recipe.strokes, raster.key, raster.transform, envelope.heights.values, seaLevel);
  const warpWeights = warpWeightsOf(courses, lattice);

  let streams = new Streams(lattice.wrap);
  if (!hasValleys) {
    const coarse = decimate(land, latticeAtLevel(lattice, MAIN_RIVER_CELLS));
    // On open sea there are no valleys yet for a mountain to disturb, so the rivers are laid out round it.
    const mountains = isOpenSea(recipe) ? rasteriseMountains(raster, recipe.strokes, 0, coasts) : undefined;
    streams = findMainRivers(coarse, geology, {
      barriers: mountains && decimate(mountains.lift, coarse.lattice).values,
      ways: rasteriseCourses(courses, coarse, seaLevel),
      smallest: spacing * MAIN_RIVER_AREA,
      trunk: 1 - recipe.volcano,
      seaLevel,
    });
    streams = streams.divided(lattice);
    const { drawn } = streams;
    const loose = warpWeights && decimate(warpWeights, coarse.lattice).values;
    streams.straighten(0, 3, (k) => drawn[k] === 0);
    warpStreams(
      streams,
      createDomainWarp(coarse.lattice, key, (i) => MAIN_SWING * (loose?.[i] ?? 1)),
    );
  }

  const context = { recipe, envelope, geology, ice: { lattice, values: new Float32Array(lattice.count) } };
  const rock = { land, streams };
  const mainCount = streams.count;
  cutMainRivers(rock, mainCount, context);
  const weights = new Float32Array(lattice.count).fill(envelope.maturity);
  // Passes add up, so young land gets few.
  const search = {
    ...SIDE_VALLEYS,
    smallest: SIDE_VALLEYS.smallest * (1 - 0.75 * recipe.volcano),
    passes: 1 + Math.floor(SIDE_VALLEYS.passes * envelope.maturity * envelope.maturity),
  };
  const sideValleys = findSideStreams(rock, weights, search, context);
  sinkSideStreams(rock, sideValleys.samples, weights, context);
  return {
    geology,
    streams,
    mainCount,
    sideValleys,
    outline: land,
    basins: findBasins(streams, key),
    coasts,
    warpWeights,
  };
}
