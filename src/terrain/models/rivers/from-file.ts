// The adapter for land from a file. A copy is eroded at a size and slope that suit the model, and the change is added back.
import type { Recipe } from '../../../recipe/recipe.ts';
import { dimensionsWithin } from '../../heightfield.ts';
import type { FileHeights } from '../../model.ts';
import { endsInWater } from '../../proportions.ts';
import { resizeBicubic } from '../../raster/bicubic.ts';
import { decimate, type Field } from '../../raster/field.ts';
import { BASE_CELLS, gridOf, LAST_ERODED_CELLS, padGrid, type Raster } from '../../raster/grid.ts';
import { Lattice, latticeAtLevel } from '../../raster/lattice.ts';
import { quantile } from '../../raster/quantile.ts';
import { slopeOf } from '../../raster/slope.ts';
import { Stage, type StageCache } from '../../stages/stage.ts';
import { inOneStep, type Work } from '../../stages/work.ts';
import { mapTransform } from '../../strokes/geometry/geotransform.ts';
import type { Terrain } from '../../terrain.ts';
import { addErosionDifference } from '../shared/erosion-difference.ts';
import { detailOf, type Envelope, erosionStrengthOf } from './bedrock/envelope.ts';
import type { DepositParameters, SlopeParameters } from './bedrock/parameters.ts';
import { applyLandforms, depositSediment } from './deposits/deposit-sediment.ts';
import { scaleLand } from './output-scaling.ts';
import type { Slopes } from './slopes/cut-levels.ts';
import { type Ground, type PreparedLand, runStages, type SourceAdapter } from './stages.ts';
import type { WateredLand } from './water/add-rivers.ts';

/** Real land has its valleys already, so its rivers do only this share of their work, and it stays recognisable. */
const MATURITY = 0.12;
/** The land is scaled so that nineteen in twenty of its slopes are gentler than this, as generated land's are. */
const STEEP_SLOPE = 0.9;
/** In model metres. It keeps a map that is nearly all flat from being scaled without end. */
const TALLEST = 5000;
/** The coarsest level that the model reads. */
const COARSEST_CELLS = 64;

/** The file as a rectangle on one of the pyramid's levels, continued east and south until every coarser level fits it too. */
function padToPyramid(map: Raster): Field {
  let cells = BASE_CELLS;
  while (cells < Math.max(map.width, map.height) - 1) cells *= 2;
  const step = cells / COARSEST_CELLS;
  const [width, height] = [map.width, map.height].map(
    (side) => step * Math.max(3, Math.floor((side - 2) / step) + 1) + 1,
  );
  const lattice = new Lattice(cells, false, { width, height });
  return { lattice, values: padGrid({ ...map, cells, x: 0, y: 0 }, lattice.region, false).values };
}

/** What lies at or below the file's sea stays exactly as it is. */
function createAdapter(file: FileHeights): SourceAdapter {
  const { grid, shore, summit, sketch } = file;
  const [width, height] = dimensionsWithin(grid, LAST_ERODED_CELLS + 1).map((side) => Math.max(3, side));
  const before = resizeBicubic(grid, width, height);
  const heights = padToPyramid({ width, height, values: before });
  const { cells } = heights.lattice;
  const gain = Math.min(STEEP_SLOPE / quantile(slopeOf(heights).values, 0.95), TALLEST / (summit - shore));
  for (let i = 0; i < heights.values.length; i++) heights.values[i] = (heights.values[i] - shore) * gain;
  const seaLevel = endsInWater(grid, file) ? 0 : -Infinity;

  function toTerrain(watered: WateredLand, recipe: Recipe): Terrain {
    const { spacingX, spacingY } = file.spacingFor(recipe);
    const eroded = scaleLand(watered, {
      shore,
      aboveShore: 1 / gain,
      belowShore: 1 / gain,
      spacingX: (spacingX * (grid.width - 1)) / (width - 1),
      spacingY: (spacingY * (grid.height - 1)) / (height - 1),
    });
    const values = addErosionDifference(grid, before, eroded.heights);
    for (let i = 0; i < values.length && seaLevel === 0; i++) if (grid.values[i] <= shore) values[i] = grid.values[i];
    return { ...eroded, heights: gridOf(grid, values), spacingX, spacingY };
  }

  function* finishGround(recipe: DepositParameters, { finest, context }: Slopes): Work<Ground, never> {
    const padded = depositSediment(finest, { ...context, recipe });
    const lattice = new Lattice(cells, false, { width, height });
    const unpadded = (values: Float32Array): Float32Array => lattice.from(gridOf(padded.lattice.region, values));
    const land = { lattice, heights: unpadded(padded.heights), sediment: unpadded(padded.sediment), seaLevel };
    // Erosion neither fills the sea nor lets it in.
    for (const [i, was] of seaLevel === 0 ? unpadded(heights.values).entries() : [])
      land.heights[i] = was > 0 ? Math.max(land.heights[i], was / 20) : was;
    yield { progress: 0.4 };
    return {
      land: applyLandforms(land, recipe, { shore: 0, summit: (summit - shore) * gain }, false),
      routing: { drawing: sketch && { recipe, transform: mapTransform(lattice, sketch.top), lakes: sketch.lakes } },
      toTerrain,
    };
  }

  function prepare(parameters: SlopeParameters): PreparedLand {
    const envelope: Envelope = {
      heights: decimate(heights, latticeAtLevel(heights.lattice, BASE_CELLS)),
      detail: (lattice) => detailOf(heights, lattice),
      lastingDetail: 1,
      seaLevel,
      maturity: MATURITY * erosionStrengthOf(parameters),
    };
    return { envelope, cells, finishGround };
  }

  return { real: true, prepare };
}

const ADAPTER = new Stage({ reads: [] }, (_, file: FileHeights) => inOneStep(() => createAdapter(file)));

export function* fromFile(file: FileHeights, recipe: Recipe, cache: StageCache): Work<Terrain> {
  return yield* runStages(yield* ADAPTER.run(cache, recipe, file), recipe, cache);
}
