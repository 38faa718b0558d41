import type { Recipe } from '../../../recipe/recipe.ts';
import type { Proportions } from '../../base-level.ts';
import { quantile } from '../../fit.ts';
import { BASE_CELLS, crop, extend, gridOf, type Raster } from '../../grid.ts';
import { shapeWithin } from '../../heightfield.ts';
import { resizeCubic } from '../../resample.ts';
import type { StageCache } from '../../stage-cache.ts';
import type { DrawnLakes } from '../../strokes/lakes.ts';
import { sheetOver } from '../../strokes/sheet.ts';
import { type Build, type Terrain, topOf, within } from '../../terrain.ts';
import { LAST_ERODED_CELLS } from '../fine-detail.ts';
import { Lattice } from '../lattice.ts';
import { endsInWater, withChange } from '../on-files.ts';
import { depositOn, shapeLand } from './deposits.ts';
import { detailOf, type Envelope, strengthOf } from './envelope.ts';
import { type Field, latticeLike, steepnessOf, thinnedTo } from './field.ts';
import { fitLand } from './fit.ts';
import { slopesUpTo } from './slopes.ts';
import { valleysOf } from './valleys.ts';
import { addRivers, drain } from './water.ts';

/** Real land has its valleys already, so its rivers do only this share of their work, and it stays recognisable. */
const MATURITY = 0.12;
/** The land is scaled so that nineteen in twenty of its slopes are gentler than this, as generated land's are. */
const STEEP_SLOPE = 0.9;
/** In model metres. It keeps a map that is nearly all flat from being scaled without end. */
const TALLEST = 5000;
/** The coarsest level that the model reads. */
const COARSEST_CELLS = 64;

/** The file as a rectangle on one of the pyramid's levels, continued east and south until every coarser level fits it too. */
function onPyramid(map: Raster): Field {
  let cells = BASE_CELLS;
  while (cells < Math.max(map.width, map.height) - 1) cells *= 2;
  const step = cells / COARSEST_CELLS;
  const [width, height] = [map.width, map.height].map(
    (side) => step * Math.max(3, Math.floor((side - 2) / step) + 1) + 1,
  );
  const lattice = new Lattice(cells, false, { width, height });
  return { lattice, values: extend({ ...map, cells, x: 0, y: 0 }, lattice.region, false).values };
}

/** The `rivers` model on land from a file. What lies at or below its sea stays exactly as it is. */
export function* riversOnFile(
  terrain: Terrain,
  recipe: Recipe,
  proportions: Proportions,
  cache: StageCache,
  lakes: DrawnLakes | undefined,
): Build {
  const { heights: file, spacingX, spacingY } = terrain;
  const { shore, summit } = proportions;
  const [width, height] = shapeWithin(file, LAST_ERODED_CELLS + 1).map((side) => Math.max(3, side));
  const before = resizeCubic(file, width, height);
  const heights = onPyramid({ width, height, values: before });
  const { cells } = heights.lattice;
  const gain = Math.min(STEEP_SLOPE / quantile(steepnessOf(heights).values, 0.95), TALLEST / (summit - shore));
  for (let i = 0; i < heights.values.length; i++) heights.values[i] = (heights.values[i] - shore) * gain;
  const seaLevel = endsInWater(file, proportions) ? 0 : -Infinity;
  const envelopeFor = (settings: Recipe): Envelope => ({
    heights: thinnedTo(heights, latticeLike(heights.lattice, BASE_CELLS)),
    detail: (lattice) => detailOf(heights, lattice),
    lastingDetail: 1,
    seaLevel,
    maturity: MATURITY * strengthOf(settings),
  });

  // The file has its sketch already.
  const unsketched = { ...recipe, strokes: [] };
  const valleys = yield* cache.run('valleys', recipe, function* () {
    yield { progress: 0 };
    return valleysOf(unsketched, envelopeFor);
  });
  const slopes = yield* cache.run('slopes', recipe, () =>
    within(slopesUpTo(cells, unsketched, envelopeFor(recipe), valleys), 0, 0.6),
  );
  const drained = yield* cache.run('deposits', recipe, function* () {
    const padded = depositOn(slopes.finest, { ...slopes.setting, recipe });
    const lattice = new Lattice(cells, false, { width, height });
    const unpadded = (values: Float32Array): Float32Array =>
      crop(gridOf(padded.lattice.region, values), lattice.region).values;
    const land = { lattice, heights: unpadded(padded.heights), sediment: unpadded(padded.sediment), seaLevel };
    // Erosion neither fills the sea nor lets it in.
    for (const [i, was] of seaLevel === 0 ? unpadded(heights.values).entries() : [])
      land.heights[i] = was > 0 ? Math.max(land.heights[i], was / 20) : was;
    yield { progress: 0.8 };
    const shaped = shapeLand(land, recipe, { shore: 0, summit: (summit - shore) * gain }, false);
    return drain(shaped, slopes.finest.streams, valleys.geology.key, false, {
      recipe,
      sheet: sheetOver(lattice, topOf(terrain)),
      lakes,
    });
  });

  const eroded = fitLand(addRivers(drained, recipe.rivers), {
    shore,
    aboveShore: 1 / gain,
    belowShore: 1 / gain,
    spacingX: (spacingX * (file.width - 1)) / (width - 1),
    spacingY: (spacingY * (file.height - 1)) / (height - 1),
  });
  const values = withChange(file, before, eroded.heights);
  for (let i = 0; i < values.length && seaLevel === 0; i++) if (file.values[i] <= shore) values[i] = file.values[i];
  return { heights: gridOf(file, values), spacingX, spacingY, hydrology: eroded.hydrology };
}
