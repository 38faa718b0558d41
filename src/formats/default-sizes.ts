import { dimensionsWithin, type Heightfield } from '../terrain/heightfield.ts';
import type { ENGINES, WritableFormat, WriteSettings } from './catalogue.ts';

// The sizes that an export has when the user gives none. It loads no codec, so the page can show them beforehand.

export type SampleGrid = Pick<Heightfield, 'width' | 'height' | 'spacingX' | 'spacingY'>;
export type EngineName = (typeof ENGINES)[number];

export const USUAL_TRIANGLES = 200_000;
export const USUAL_TREES = 100_000;
/** Samples on a figure's longer side. pdflatex's fixed memory ends not far above this. */
export const PDFLATEX_SIDE = 57;
/** Terrain3D silently holds its vertex spacing within these metres. */
export const GODOT_SPACING = { min: 0.25, max: 100 };

const CHEAP_SIDE = 2048;

/** The sample counts that each engine takes along a side. */
export const SIDES: Record<EngineName, readonly number[]> = {
  unity: [33, 65, 129, 257, 513, 1025, 2049, 4097],
  unreal: [127, 253, 505, 1009, 2017, 4033, 8129],
  godot: [64, 128, 256, 512, 1024, 2048, 4096, 8192],
};

export function extentsOf({ width, height, spacingX, spacingY }: SampleGrid): [number, number] {
  return [spacingX * (width - 1), spacingY * (height - 1)];
}

/** The width and height at which the land has square cells, and `side` samples on its longer side. */
export function squareCelled(land: SampleGrid, side: number): [number, number] {
  const extents = extentsOf(land);
  const [width, height] = extents.map((extent) =>
    Math.max(2, Math.round(((side - 1) * extent) / Math.max(...extents)) + 1),
  );
  return [width, height];
}

/** The size nearest to `wanted`, or to the land's own, that an engine takes. */
export function packDimensions(land: SampleGrid, engine: EngineName, wanted: number): [number, number] {
  const misfit = (size: number): number => Math.abs(Math.log(size / (wanted || Math.max(land.width, land.height))));
  const spacingAt = (size: number): number => Math.max(...extentsOf(land)) / (size - 1);
  // Left to itself, Godot's pack takes a size at which the land needs no scaling, unless that is mostly made up.
  const largest = Math.max(CHEAP_SIDE, 2 * Math.max(land.width, land.height));
  const toScale = SIDES.godot.filter(
    (size) => size <= largest && spacingAt(size) >= GODOT_SPACING.min && spacingAt(size) <= GODOT_SPACING.max,
  );
  const sides = engine === 'godot' && !wanted && toScale.length > 0 ? toScale : SIDES[engine];
  const side = sides.reduce((best, size) => (misfit(size) < misfit(best) ? size : best));
  // Godot has one spacing for both axes, so a rectangle keeps its shape.
  return engine === 'godot' ? squareCelled(land, side) : [side, side];
}

/** The whole cells that fit into a length, allowing for its rounding. */
function cellsAcross(extent: number, spacing: number): number {
  return Math.floor(extent / spacing + 1e-6);
}

/** One side given keeps the proportion of the other. */
export function rasterDimensions(
  land: SampleGrid,
  { width, height, spacing }: Partial<WriteSettings>,
): [number, number] {
  if (spacing) return extentsOf(land).map((extent) => cellsAcross(extent, spacing) + 1) as [number, number];
  const follow = (given: number, from: number, other: number): number =>
    Math.max(2, Math.round(((given - 1) * (other - 1)) / (from - 1)) + 1);
  return [
    width || (height ? follow(height, land.height, land.width) : land.width),
    height || (width ? follow(width, land.width, land.height) : land.height),
  ];
}

/** What each size will be, given the settings that have been made. */
export function defaultSizes(
  land: SampleGrid,
  format: WritableFormat,
  settings: Partial<WriteSettings>,
): Partial<WriteSettings> {
  if (format === 'zip') {
    const side = Math.max(...packDimensions(land, settings.engine as EngineName, settings.width ?? 0));
    return { width: side, textureSize: side, maxTrees: USUAL_TREES };
  }
  const thinned = format === 'tex' && !settings.width && !settings.height && !settings.spacing;
  const [width, height] = thinned ? dimensionsWithin(land, PDFLATEX_SIDE) : rasterDimensions(land, settings);
  return { width, height, maxTrees: USUAL_TREES, ...(!settings.maxError && { triangles: USUAL_TRIANGLES }) };
}
