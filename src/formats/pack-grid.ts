// The samples of a pack's heightmap, and what to tell the user of them. It loads no codec, so the page can say it beforehand.
import { WRITE_OPTIONS, type WriteSettings } from './catalogue.ts';
import { describeCells, hasSquareCells, metres } from './cell-shape.ts';
import { type EngineName, extentsOf, packDimensions, type SampleGrid, SIDES } from './default-sizes.ts';

/** Samples that are this many times as close as the land's own are plainly smoother than it could be. */
const MADE_UP = 1.5;
/** Unreal's other sizes are made of components of 63 cells, so they can be combined. This one is not. */
const UNREAL_LARGEST = 8129;

/** `detail` is how many times a file's samples were halved after it was cropped. */
export type PackSettings = Partial<WriteSettings> & { readonly detail?: number };

const span = (land: SampleGrid): string => `${extentsOf(land).map(metres).join(' × ')} m`;

/** The engine's size that spans the land at a spacing. A crop ends on a sample, so it may miss that by one. */
function spacedDimensions(
  land: SampleGrid,
  engine: EngineName,
  { spacing = 0, detail = 0 }: PackSettings,
): [number, number] | undefined {
  const extents = extentsOf(land);
  const [width, height] = [land.spacingX, land.spacingY].map((fine, n) => {
    const own = fine * 2 ** detail;
    const rest = (side: number): number => extents[n] - (side - 1) * spacing;
    const fitting = SIDES[engine].filter((side) => rest(side) > -own && rest(side) < own + spacing);
    return fitting.sort((a, b) => Math.abs(rest(a)) - Math.abs(rest(b))).at(0);
  });
  if (engine === 'godot') {
    // Only its longer side need be a power of two.
    const [across, down] = extents.map((extent) => Math.floor(extent / spacing + 1e-6) + 1);
    const sides: [number, number] = [width ?? across, height ?? down];
    return SIDES.godot.includes(Math.max(...sides)) && Math.min(...sides) >= 2 ? sides : undefined;
  }
  if (!width || !height) return undefined;
  return width === height || (engine === 'unreal' && Math.max(width, height) < UNREAL_LARGEST)
    ? [width, height]
    : undefined;
}

/** Why the land does not suit an engine at a spacing, and what would. Undefined if it does. */
export function describeMisfit(land: SampleGrid, engine: EngineName, settings: PackSettings): string | undefined {
  const { spacing } = settings;
  if (!spacing || spacedDimensions(land, engine, settings)) return undefined;
  const longer = Math.max(...extentsOf(land));
  const lengths = SIDES[engine].map((side) => Number(((side - 1) * spacing).toPrecision(7)));
  const misfit = (length: number): number => Math.abs(Math.log(length / longer));
  const nearest = lengths.reduce((best, length) => (misfit(length) < misfit(best) ? length : best));
  const rule = { unity: 'a square with sides', unreal: 'sides', godot: 'a longer side' }[engine];
  const name = (WRITE_OPTIONS.engine.names as Record<EngineName, string>)[engine];
  return (
    `The land is ${span(land)}, and at ${spacing} m a sample ${name} takes ${rule} of ` +
    `${lengths.slice(0, -1).join(', ')} or ${lengths.at(-1)} m. ` +
    `Crop it to a square of ${nearest} m, by giving that as both Crop and Crop length, or leave the spacing out.`
  );
}

/** A spacing that does not suit is left out. */
export function packGrid(land: SampleGrid, engine: EngineName, settings: PackSettings): SampleGrid {
  const { spacing = 0 } = settings;
  const spaced = spacing > 0 && spacedDimensions(land, engine, settings);
  if (spaced) return { width: spaced[0], height: spaced[1], spacingX: spacing, spacingY: spacing };
  const [width, height] = packDimensions(land, engine, settings.width ?? 0);
  const [across, down] = extentsOf(land);
  return { width, height, spacingX: across / (width - 1), spacingY: down / (height - 1) };
}

/** `spacing` is the one that was asked for, if any. */
export function describeGrid(land: SampleGrid, grid: SampleGrid, spacing = 0): string {
  const count = `${grid.width} × ${grid.height} samples`;
  const apart = spacing ? `exactly ${spacing}` : Number(grid.spacingX.toPrecision(5));
  if (!hasSquareCells(grid)) return `${count} span ${span(grid)}.`;
  const own = Math.max(land.spacingX, land.spacingY);
  const smooth =
    spacing > 0 && own > MADE_UP * spacing
      ? ` The land’s own are ${metres(own)} m apart: raise its size, or a file’s detail, for sharper ground.`
      : '';
  return `${count}, ${apart} m apart, span ${span(grid)}.${smooth}`;
}

/** Sentences on oblong cells, if the heightmap has them. */
export function describeSquaring(grid: SampleGrid): string[] {
  if (hasSquareCells(grid)) return [];
  return grid.width === grid.height
    ? [
        `The land is oblong, and is resampled to a square. ${describeCells(grid)} The engine's scale restores its shape.`,
      ]
    : [describeCells(grid)];
}
