import type { Heightfield } from '../../terrain/heightfield.ts';
import { clamp } from '../../terrain/math/exact-math.ts';
import type { Range } from '../../terrain/raster/grid.ts';
import type { Parts } from '../codec.ts';
import { type EngineName, extentsOf, GODOT_SPACING } from '../default-sizes.ts';
import { exrParts } from '../exr/write.ts';
import { clipHeights } from '../height-range.ts';
import { heightPng } from '../png/write.ts';
import { bytesOf, quantise, round } from '../quantise.ts';
import type { PackFiles } from './zip-parts.ts';

/** The heights at the engine's size. */
export interface Ground {
  readonly field: Heightfield;
  /** What 0 and 65535 stand for. */
  readonly range: Range;
  /** The engine's units in a metre: 1, unless the land would then pass the engine's limits. */
  readonly scale: number;
  /** The file with the colours at the heights' size. */
  readonly colourMap: string;
}

interface Engine {
  /** Which way green points in a normal map. */
  readonly normals: 'normals' | 'normals-directx';
  /** The factor that brings the land within the engine's limits. */
  scaleFor(field: Heightfield, range: Range): number;
  readonly limits: string;
  files(ground: Ground): PackFiles;
  steps(ground: Ground): string[];
  /** Where a row of the CSV files lies in the engine's world. */
  placing(ground: Ground): string;
  /** How to put backdrop.glb round the terrain. */
  backdrop(ground: Ground): string[];
  /** The height that the engine gives a sample. */
  stored(height: number, range: Range): number;
}

const UNITY_MOST = { width: 100_000, height: 10_000 };
/** Terrain3D's regions reach this many samples from the origin. */
const GODOT_REACH = 4096;

/** Rounded down, so that what it scales stays within a limit. */
function shrinking(factor: number): number {
  const unit = 10 ** (Math.floor(Math.log10(factor)) - 1);
  return factor >= 1 ? 1 : round(Math.floor(factor / unit + 1e-9) * unit);
}

function* rawRows({ width, height, heights }: Heightfield, range: Range, southFirst: boolean): Parts {
  for (let n = 0; n < height; n++) {
    const y = southFirst ? height - 1 - n : n;
    yield bytesOf(quantise(heights.subarray(y * width, (y + 1) * width), range));
  }
}

/** A height after its way through 16 bits, for an engine that divides the range into so many steps. */
function sixteenBit(steps: number): Engine['stored'] {
  return (height, range) => range.min + (quantise(Float32Array.of(height), range)[0] * (range.max - range.min)) / steps;
}

function middleOf({ field, scale }: Ground): number[] {
  return extentsOf(field).map((extent) => round((scale * extent) / 2));
}

export const ENGINE_TABLE: Record<EngineName, Engine> = {
  unity: {
    normals: 'normals',
    scaleFor: (field, { min, max }) =>
      shrinking(Math.min(UNITY_MOST.width / Math.max(...extentsOf(field)), UNITY_MOST.height / (max - min))),
    limits: 'Unity takes a terrain up to 100,000 wide and 10,000 high',
    files: ({ field, range }) => ({
      'heightmap.raw': () => rawRows(field, range, true),
      'heightmap.png': () => heightPng(field, range),
    }),
    steps({ field, range: { min, max }, scale }) {
      const [x, z] = extentsOf(field).map((extent) => round(scale * extent));
      return [
        'Add a Terrain. In its Terrain Settings, choose Import Raw and heightmap.raw.',
        'Depth: Bit 16',
        `Resolution: ${field.width}`,
        'Byte Order: Windows',
        'Flip Vertically: off (the file starts with its south row, so north is +Z)',
        `Terrain Size: X ${x}, Y ${round(scale * (max - min))}, Z ${z}`,
        `Position: Y ${round(scale * min)} (the sea is then at zero)`,
        `For colour, add a Terrain Layer with colour.png as its Diffuse, and Size X ${x}, Y ${z}.`,
        'heightmap.png has the same heights, north row first, for other tools.',
      ];
    },
    placing: ({ scale }) =>
      `With the terrain at X 0, Z 0, a tree, lake or point lies at X = ${scale} * east, Z = ${scale} * north, Y = ${scale} * its ground or level.`,
    backdrop(ground) {
      const [x, z] = middleOf(ground);
      return [
        'Import it with the package glTFast, which mirrors X. With the terrain at X 0, Z 0:',
        `Backdrop Position: X ${x}, Y 0, Z ${z}`,
        'Backdrop Rotation: X 0, Y 180, Z 0',
        `Backdrop Scale: ${ground.scale}`,
      ];
    },
    stored: sixteenBit(65535),
  },
  unreal: {
    normals: 'normals-directx',
    scaleFor: () => 1,
    limits: '',
    files: ({ field, range }) => ({ 'heightmap.png': () => heightPng(field, range) }),
    steps: ({ field, range: { min, max } }) => [
      'In Landscape mode, choose Import from File and heightmap.png.',
      `Resolution: ${field.width} x ${field.height}`,
      `Scale: X ${round(100 * field.spacingX)}, Y ${round(100 * field.spacingY)}, Z ${round((100 * (max - min)) / 512)}`,
      `Location: Z ${round(50 * (min + max))} (leave X and Y at zero; a point's Z is then its height in centimetres)`,
      'Flip Y Axis: off (north is -Y)',
      'To paint it, give it a material that blends four weight-blended layers, and import a file for each:',
      'layer-plants.png, layer-rock.png, layer-snow.png and layer-sand.png.',
    ],
    placing({ field }) {
      const [x, y] = extentsOf(field).map((extent) => round(50 * extent));
      return `With the landscape's middle at X 0, Y 0, a tree, lake or point lies at X = 100 * east - ${x}, Y = ${y} - 100 * north, Z = 100 * its ground or level.`;
    },
    backdrop: () => [
      "Import it into the level, which turns its metres into centimetres and its +Z into +Y. With the landscape's middle at X 0, Y 0:",
      'Backdrop Location: X 0, Y 0, Z 0',
      'Backdrop Rotation: X 0, Y 0, Z 0',
      'Backdrop Scale: 1',
    ],
    stored: sixteenBit(65536),
  },
  godot: {
    normals: 'normals',
    scaleFor: ({ spacingX }) =>
      spacingX < GODOT_SPACING.min ? Math.ceil(GODOT_SPACING.min / spacingX) : shrinking(GODOT_SPACING.max / spacingX),
    limits: 'Terrain3D takes a vertex spacing from 0.25 to 100',
    files: ({ field, range }) => ({
      'heightmap.exr': () =>
        exrParts({ ...field, heights: clipHeights(field.heights, range) }, { progress(): void {} }),
      'heightmap.r16': () => rawRows(field, range, false),
    }),
    steps({ field, range: { min, max }, scale, colourMap }) {
      const [x, z] = [field.width, field.height].map((side) => (side > GODOT_REACH ? -GODOT_REACH : 0));
      return [
        `Open the importer scene of Terrain3D. Set Height File Name to heightmap.exr and Color File Name to ${colourMap}.`,
        `Vertex Spacing: ${round(scale * field.spacingX)}`,
        `Import Position: X ${x}, Y ${z}`,
        `Import Scale: ${scale}, Height Offset: 0 (the heights are in metres, and north is -Z)`,
        'To use heightmap.r16 instead, with the same numbers:',
        `R16 Size: ${field.width} x ${field.height}`,
        `R16 Range: ${round(min)} to ${round(max)}`,
      ];
    },
    placing: ({ field, scale }) =>
      `From the terrain's north-west corner, a tree, lake or point lies at X = ${scale} * east, Z = ${round(scale * extentsOf(field)[1])} - ${scale} * north, Y = ${scale} * its ground or level.`,
    backdrop(ground) {
      const [x, z] = middleOf(ground);
      return [
        "Drag it into the scene. From the terrain's north-west corner:",
        `Backdrop Position: X ${x}, Y 0, Z ${z}`,
        'Backdrop Rotation: X 0, Y 0, Z 0',
        `Backdrop Scale: ${ground.scale}`,
      ];
    },
    stored: (height, { min, max }) => clamp(height, min, max),
  },
};
