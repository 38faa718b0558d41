import { zipSync } from 'fflate';
import { drawnWith } from '../recipe/strokes/stroke.ts';
import { type Range, rangeOf } from '../terrain/grid.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { resized } from '../terrain/heightfield.ts';
import type { ENGINES } from './catalogue.ts';
import { flipRows, type WriteJob } from './codec.ts';
import { write as writeExr } from './exr.ts';
import { heightPng, write as writePng } from './png/write.ts';
import { bytesOf, quantise, round } from './quantise.ts';
import { write as writeRecipe } from './text/json.ts';
import { encodeLines } from './text/lines.ts';
import { treeList } from './text/trees.ts';

interface Engine {
  /** The sample counts that it takes along a side. */
  readonly sizes: readonly number[];
  /** It has one spacing for both axes, so a rectangle keeps its shape and is not made square. */
  readonly squareCells?: boolean;
  files(field: Heightfield, range: Range, job: WriteJob): Record<string, Uint8Array>;
  steps(field: Heightfield, range: Range): string[];
}

const extentX = (field: Heightfield): number => field.spacingX * (field.width - 1);
const extentY = (field: Heightfield): number => field.spacingY * (field.height - 1);

const ENGINE_TABLE: Record<(typeof ENGINES)[number], Engine> = {
  unity: {
    sizes: [33, 65, 129, 257, 513, 1025, 2049, 4097],
    files: (field, range) => ({
      'heightmap.raw': bytesOf(quantise(flipRows(field.heights, field.width), range)),
      'heightmap.png': heightPng(field),
    }),
    steps: (field, { min, max }) => [
      'Add a Terrain. In its Terrain Settings, choose Import Raw and heightmap.raw.',
      'Depth: Bit 16',
      `Resolution: ${field.width}`,
      'Byte Order: Windows',
      'Flip Vertically: off (the file starts with its south row, so north is +Z)',
      `Terrain Size: X ${round(extentX(field))}, Y ${round(max - min)}, Z ${round(extentY(field))}`,
      `Position: Y ${round(min)} (a point's Y is then its height in metres)`,
      `For colour, add a Terrain Layer with colour.png as its Diffuse, and Size X ${round(extentX(field))}, Y ${round(extentY(field))}.`,
      'heightmap.png has the same heights, north row first, for other tools.',
    ],
  },
  unreal: {
    sizes: [127, 253, 505, 1009, 2017, 4033, 8129],
    files: (field) => ({ 'heightmap.png': heightPng(field) }),
    steps: (field, { min, max }) => [
      'In Landscape mode, choose Import from File and heightmap.png.',
      `Resolution: ${field.width} x ${field.height}`,
      `Scale: X ${round(100 * field.spacingX)}, Y ${round(100 * field.spacingY)}, Z ${round((100 * (max - min)) / 512)}`,
      `Location: Z ${round(50 * (min + max))} (a point's Z is then its height in centimetres)`,
      'Flip Y Axis: off (north is -Y)',
    ],
  },
  godot: {
    sizes: [64, 128, 256, 512, 1024, 2048, 4096, 8192],
    squareCells: true,
    files: (field, range, job) => ({
      'heightmap.exr': writeExr(field, job),
      'heightmap.r16': bytesOf(quantise(field.heights, range)),
    }),
    steps: (field, { min, max }) => [
      'Open the importer scene of Terrain3D. Set Height File Name to heightmap.exr and Color File Name to colour.png.',
      'Import Scale: 1, Height Offset: 0 (the heights are in metres, and north is -Z)',
      `Vertex Spacing: ${round(field.spacingX)}`,
      'To use heightmap.r16 instead:',
      `R16 Size: ${field.width} x ${field.height}`,
      `R16 Range: ${round(min)} to ${round(max)}`,
    ],
  },
};

/** A zip with the heights at a size that the engine takes, its textures, and the numbers to type in. */
export function write(original: Heightfield, job: WriteJob): Uint8Array {
  const engine = ENGINE_TABLE[job.engine as keyof typeof ENGINE_TABLE];
  const wanted = job.width || Math.max(original.width, original.height);
  const misfit = (size: number): number => Math.abs(Math.log(size / wanted));
  const side = engine.sizes.reduce((best, size) => (misfit(size) < misfit(best) ? size : best));
  const extents = [extentX(original), extentY(original)];
  const [width, height] = extents.map((extent) =>
    engine.squareCells ? Math.max(2, Math.round(((side - 1) * extent) / Math.max(...extents)) + 1) : side,
  );
  const field = resized(original, width, height);
  const range = rangeOf(field.heights);
  const quiet = { ...job, note(): void {} };
  const paved = drawnWith(field.strokes ?? field.recipe?.strokes ?? [], 'road', 'flatten').length > 0;
  const masks = paved ? (['earthworks', 'roads'] as const) : [];
  const files = {
    ...engine.files(field, range, job),
    'colour.png': writePng(field, { ...quiet, layer: 'colour' }),
    'splat.png': writePng(field, { ...quiet, layer: 'splat' }),
    'trees.csv': treeList(original, quiet),
    ...Object.fromEntries(masks.map((layer) => [`${layer}.png`, writePng(field, { ...quiet, layer })])),
    ...(field.recipe && { 'recipe.json': writeRecipe(field, quiet) }),
    'README.txt': encodeLines([
      ...engine.steps(field, range),
      '',
      'colour.png covers the whole terrain once, north at the top.',
      'splat.png holds weights, not colours: red for plants, green for rock, blue for snow and alpha for sand and scree.',
      'trees.csv gives each tree in metres: east and north of the south-west corner, the ground it stands on, its kind and its height.',
      ...(paved ? ['earthworks.png is white on roads and flattened ground, and roads.png on roads alone.'] : []),
      ...(field.recipe ? ['Drop recipe.json on Massif to get this landscape back.'] : []),
    ]),
  };
  job.note(`${width} × ${height} samples. README.txt has the numbers to type in.`);
  // A fixed date makes the same pack the same bytes.
  return zipSync(files, { level: 1, mtime: new Date(2000, 0, 1) });
}
