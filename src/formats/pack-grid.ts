// The samples of a pack's heightmap, and what to tell the user of them. It loads no codec, so the page can say it beforehand.
import { WRITE_OPTIONS, type WriteSettings } from './catalogue.ts';
import { type EngineName, extentsOf, packDimensions, type SampleGrid, SIDES } from './default-sizes.ts';

/** Cells whose sides differ by less than this share are square to any eye. */
const SQUARE = 0.005;
/** Samples that are this many times as close as the land's own are plainly smoother than it could be. */
const MADE_UP = 1.5;
/** Unreal's other sizes are made of components of 63 cells, so they can be combined. This one is not. */
const UNREAL_LARGEST = 8129;

const metres = (value: number): number => Number(value < 10 ? value.toPrecision(3) : value.toFixed(1));
const span = (land: SampleGrid): string => `${extentsOf(land).map(metres).join(' × ')} m`;

/** The engine's size that spans the land at a spacing. A crop ends on the land's own samples, so it may miss that by one. */
function spacedDimensions(land: SampleGrid, engine: EngineName, spacing: number): [number, number] | undefined {
  const extents = extentsOf(land);
  const [width, height] = [land.spacingX, land.spacingY].map((own, n) => {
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
export function describeMisfit(land: SampleGrid, engine: EngineName, spacing = 0): string | undefined {
  if (!spacing || spacedDimensions(land, engine, spacing)) return undefined;
  const longer = Math.max(...extentsOf(land));
  const lengths = SIDES[engine].map((side) => Number(((side - 1) * spacing).toPrecision(7)));
  const misfit = (length: number): number => Math.abs(Math.log(length / longer));
  const nearest = lengths.reduce((best, length) => (misfit(length) < misfit(best) ? length : best));
  const rule = { unity: 'a square with sides', unreal: 'sides', godot: 'a longer side' }[engine];
  const name = (WRITE_OPTIONS.engine.names as Record<EngineName, string>)[engine];
  return (
    `The land is ${span(land)}, and at ${spacing} m a sample ${name} takes ${rule} of ` +
    `${lengths.slice(0, -1).join(', ')} or ${lengths.at(-1)} m. ` +
    `Crop it to a square of ${nearest} m, or leave the spacing out.`
  );
}

/** A spacing that does not suit is left out. */
export function packGrid(land: SampleGrid, engine: EngineName, settings: Partial<WriteSettings>): SampleGrid {
  const { spacing = 0 } = settings;
  const spaced = spacing > 0 && spacedDimensions(land, engine, spacing);
  if (spaced) return { width: spaced[0], height: spaced[1], spacingX: spacing, spacingY: spacing };
  const [width, height] = packDimensions(land, engine, settings.width ?? 0);
  const [across, down] = extentsOf(land);
  return { width, height, spacingX: across / (width - 1), spacingY: down / (height - 1) };
}

function isSquare(across: number, down: number): boolean {
  return Math.abs(across / down - 1) < SQUARE;
}

/** `spacing` is the one that was asked for, if any. */
export function describeGrid(land: SampleGrid, grid: SampleGrid, spacing = 0): string {
  const count = `${grid.width} × ${grid.height} samples`;
  const apart = spacing ? `exactly ${spacing}` : metres(grid.spacingX);
  if (!isSquare(grid.spacingX, grid.spacingY)) return `${count} span ${span(grid)}.`;
  const own = Math.max(land.spacingX, land.spacingY);
  const smooth =
    spacing > 0 && own > MADE_UP * spacing
      ? ` The land’s own are ${metres(own)} m apart: raise its size, or a file’s detail, for sharper ground.`
      : '';
  return `${count}, ${apart} m apart, span ${span(grid)}.${smooth}`;
}

/** A sentence or two if the cells are oblong. */
export function describeSquaring(land: SampleGrid, { width, height, spacingX, spacingY }: SampleGrid): string[] {
  if (isSquare(spacingX, spacingY)) return [];
  const cells = `Its cells are not square, but ${metres(spacingX)} x ${metres(spacingY)} m.`;
  return width === height && !isSquare(...extentsOf(land))
    ? ['The land is oblong and the heightmap is square.', cells, 'The scale gives the land its true shape again.']
    : [cells];
}
