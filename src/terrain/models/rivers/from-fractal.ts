// The adapter for generated land. Erosion lowers it by an amount that nobody knows beforehand, so it is measured and refitted.

import { MODELS } from '../../../recipe/models.ts';
import { hasSketch, isOpenSea, type Recipe } from '../../../recipe/recipe.ts';
import { drawsSea } from '../../../recipe/strokes/stroke.ts';
import { decimateLand, type Land } from '../../hydrology/land.ts';
import type { FractalInput } from '../../model.ts';
import { hasSea } from '../../proportions.ts';
import { BASE_CELLS, LAST_ERODED_CELLS, type Range, rangeOf } from '../../raster/grid.ts';
import { Stage, type StageCache } from '../../stages/stage.ts';
import { mapPreviews, scaleProgress, type Work } from '../../stages/work.ts';
import { regionTransform } from '../../strokes/geometry/geotransform.ts';
import { type Coasts, keepLand } from '../../strokes/sketch/coasts.ts';
import { OPEN_SEA } from '../../strokes/sketch/open-sea.ts';
import type { Terrain } from '../../terrain.ts';
import type { Bedrock } from './bedrock/context.ts';
import { buildFractalEnvelope, type FractalEnvelope } from './bedrock/envelope.ts';
import type { DepositParameters, SlopeParameters } from './bedrock/parameters.ts';
import { applyLandforms, depositSediment, measureBounds } from './deposits/deposit-sediment.ts';
import { type OutputScaling, outputScalingFor, proportionsFor, scaleLand } from './output-scaling.ts';
import { cutLevels, type Slopes } from './slopes/cut-levels.ts';
import {
  type Ground,
  type Normalisation,
  type PreparedLand,
  runStages,
  runValleys,
  type SourceAdapter,
} from './stages.ts';
import type { Valleys } from './valleys/find-valleys.ts';

const OPEN_SEA_NORMALISATION: Normalisation = {
  bounds: { shore: 0, summit: OPEN_SEA.summit },
  range: { min: 0, max: OPEN_SEA.summit },
};

/** One level with its deposits and landforms. Without a normalisation it is measured for one. */
function buildGround(
  recipe: DepositParameters,
  envelope: FractalEnvelope,
  rock: Bedrock,
  { context }: Slopes,
  given?: Normalisation,
): [Land, Normalisation] {
  const sea = hasSea(envelope.proportions) || drawsSea(recipe);
  const deposited = depositSediment(rock, { ...context, recipe });
  const bounds = given?.bounds ?? measureBounds(deposited, envelope.seaShare);
  const shore = drawsSea(recipe) && envelope.seaShare === 0 ? 0 : bounds.shore;
  const land = applyLandforms({ ...deposited, seaLevel: sea ? 0 : -Infinity }, recipe, { ...bounds, shore }, sea);
  return [land, given ?? { bounds, range: rangeOf(land.heights) }];
}

function scalingOf(recipe: Recipe, envelope: FractalEnvelope, range: Range, cells: number): OutputScaling {
  const wanted = proportionsFor(recipe, envelope.proportions);
  if (isOpenSea(recipe)) return outputScalingFor(range, { ...wanted, bottom: 0, summit: recipe.relief }, cells);
  const scaling = outputScalingFor(range, wanted, cells);
  return drawsSea(recipe) ? { ...scaling, shore: 0 } : scaling;
}

function prepare(parameters: SlopeParameters, coasts: Coasts): PreparedLand {
  const envelope = buildFractalEnvelope(parameters, coasts);
  const cells = Math.min(parameters.size - 1, LAST_ERODED_CELLS);

  function* finishGround(recipe: DepositParameters, slopes: Slopes, given?: Normalisation): Work<Ground, never> {
    const { base, finest, context } = slopes;
    const known = given ?? (finest === base ? undefined : buildGround(recipe, envelope, base, slopes)[1]);
    yield { progress: 0.1 };
    const [whole, { range }] = buildGround(recipe, envelope, finest, slopes, known);
    const land = cells < whole.lattice.cells ? decimateLand(whole, cells) : whole;
    const transform = regionTransform(land.lattice.region, land.lattice.wrap);
    if (land.seaLevel === 0) keepLand(transform, land.heights, coasts);
    return {
      land,
      routing: {
        lastLake: land.seaLevel < 0 && envelope.seaShare > 0,
        drawing: { recipe, transform, lakes: context.lakes },
      },
      toTerrain: (watered, whole) => scaleLand(watered, scalingOf(whole, envelope, range, watered.land.lattice.cells)),
    };
  }

  return { envelope, cells, finishGround };
}

const ADAPTER: SourceAdapter = { real: false, prepare };

/** A second run, up to the base level and without the sketch. */
const BASELINE = new Stage(MODELS.rivers.stages.deposits, function* (parameters, valleys: Valleys) {
  const envelope = buildFractalEnvelope(parameters, valleys.coasts);
  const slopes = yield* mapPreviews(scaleProgress(cutLevels(BASE_CELLS, parameters, envelope, valleys), 0, 0));
  return buildGround(parameters, envelope, slopes.base, slopes)[1];
});

/** Undefined for a recipe with no sketch, whose own run is measured. */
function* normalisationFor(recipe: Recipe, cache: StageCache): Work<Normalisation | undefined> {
  if (isOpenSea(recipe)) return OPEN_SEA_NORMALISATION;
  if (!hasSketch(recipe)) return undefined;
  const unsketched = { ...recipe, strokes: [], size: BASE_CELLS + 1 };
  return yield* BASELINE.run(cache, unsketched, yield* runValleys(ADAPTER, unsketched, cache));
}

export function* fromFractal(_input: FractalInput, recipe: Recipe, cache: StageCache): Work<Terrain> {
  return yield* runStages(ADAPTER, recipe, cache, yield* normalisationFor(recipe, cache));
}
