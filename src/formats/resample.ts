// The options `width`, `height` and `spacing`.
import { strokesInFrame } from '../recipe/strokes/file-frame.ts';
import { coverLayersOf, MAX_COVER_SIDE } from '../scenery/cover.ts';
import {
  dimensionsWithin,
  fieldWraps,
  type Heightfield,
  type LayerRasters,
  lazyLayers,
  mapLayers,
  resampleLayers,
  resizeHeightfield,
} from '../terrain/heightfield.ts';
import { mix } from '../terrain/math/exact-math.ts';
import { resizeBicubic } from '../terrain/raster/bicubic.ts';
import { resizeBilinear } from '../terrain/raster/bilinear.ts';
import type { Part, Raster } from '../terrain/raster/grid.ts';
import { MAX_SIDE } from './catalogue.ts';
import { describeCells, hasSquareCells, metres } from './cell-shape.ts';
import { checkDimensions, type WriteJob } from './codec.ts';
import { extentsOf, rasterDimensions, type SampleGrid } from './default-sizes.ts';

/** The part of the land, from its north-west corner, that whole cells of one size cover. */
function withSquareCells(field: Heightfield, { spacing, note }: WriteJob): Heightfield {
  const extents = extentsOf(field);
  const [width, height] = rasterDimensions(field, { spacing });
  if (Math.min(width, height) < 2 || width * height > MAX_SIDE * MAX_SIDE)
    throw new RangeError(
      `A spacing of ${spacing} m gives ${width} × ${height} samples of land that is ${extents.map(metres).join(' × ')} m. There must be from 2 × 2 to ${MAX_SIDE}².`,
    );
  note(
    `It has ${width} × ${height} samples, which span ${metres((width - 1) * spacing)} × ${metres((height - 1) * spacing)} m.`,
  );
  const rests = [width, height].map((count, n) => extents[n] - (count - 1) * spacing);
  const cells = { width, height, spacingX: spacing, spacingY: spacing };
  if (rests.every((rest) => rest < 1e-6 * spacing))
    return { ...resizeHeightfield(field, width, height, fieldWraps(field)), ...cells };

  const part: Part = [Math.min(1, 1 - rests[0] / extents[0]), Math.min(1, 1 - rests[1] / extents[1])];
  const sides = ['east', 'south'].flatMap((side, n) =>
    part[n] < 1 - 1e-9 ? `${metres(rests[n])} m in the ${side}` : [],
  );
  note(`Whole cells of ${spacing} m leave out ${sides.join(' and ')}.`);
  return resampleOnto(field, cells, part);
}

/** Resizes a `part` that passes the raster's edges, where its last column and row are repeated. */
function resizePast(raster: Raster, width: number, height: number, part: Part): Raster {
  const [columns, rows] = [raster.width, raster.height].map((side, n) => Math.ceil((side - 1) * part[n]) + 1);
  const values = new Float32Array(columns * rows);
  for (let y = 0; y < rows; y++) {
    const start = Math.min(y, raster.height - 1) * raster.width;
    const row = raster.values.subarray(start, start + Math.min(columns, raster.width));
    values.set(row, y * columns);
    values.fill(row[row.length - 1], y * columns + row.length, (y + 1) * columns);
  }
  const within: Part = [(part[0] * (raster.width - 1)) / (columns - 1), (part[1] * (raster.height - 1)) / (rows - 1)];
  return { width, height, values: resizeBilinear({ width: columns, height: rows, values }, width, height, within) };
}

function layersOn(field: Heightfield, grid: SampleGrid, part: Part): LayerRasters | undefined {
  const dimensions = dimensionsWithin(grid, MAX_COVER_SIDE);
  if (part.every((share) => share <= 1)) return resampleLayers(field, ...dimensions, part);
  const own = coverLayersOf(field);
  return own && mapLayers((name) => resizePast(own[name], ...dimensions, part));
}

/** The land on other samples, from the same north-west corner. They may end short of it, or a little past it. */
export function resampleOnto(field: Heightfield, grid: SampleGrid, part = partOf(field, grid)): Heightfield {
  const { width, height } = grid;
  const { place, strokes = field.recipe?.strokes } = field;
  const extents = extentsOf(field);
  const south = (extents[1] - extentsOf(grid)[1]) / extents[0];
  const layers = layersOn(field, grid, part);
  return {
    ...{ ...field, ...grid },
    heights: resizeBicubic({ ...field, values: field.heights }, width, height, false, part),
    layers: layers && lazyLayers(layers, width, height),
    strokes: strokes && strokesInFrame(strokes, { west: 0, south, width: part[0] }),
    place: place && {
      ...place,
      east: mix(place.west, place.east, part[0]),
      south: mix(place.north, place.south, part[1]),
    },
  };
}

function partOf(land: SampleGrid, grid: SampleGrid): Part {
  const [[width, length], [across, down]] = [land, grid].map(extentsOf);
  return [across / width, down / length];
}

export function resampled(field: Heightfield, job: WriteJob): Heightfield {
  if (job.spacing) return withSquareCells(field, job);
  const dimensions = rasterDimensions(field, job);
  checkDimensions(...dimensions);
  return resizeHeightfield(field, ...dimensions, fieldWraps(field));
}

/** Most programs take a raster's pixels for squares. */
export function noteCellShape(field: Heightfield, job: Pick<WriteJob, 'note'>): void {
  if (hasSquareCells(field)) return;
  const { spacingX, spacingY } = field;
  const stretch = Number((Math.max(spacingX, spacingY) / Math.min(spacingX, spacingY)).toFixed(2));
  job.note(
    `${describeCells(field)} Seen as square pixels, the land is stretched ${stretch} times ${spacingX < spacingY ? 'east to west' : 'north to south'}. Set the spacing for square cells.`,
  );
}
