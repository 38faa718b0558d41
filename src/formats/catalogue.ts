import { choice, flag, number, wholeNumber } from '../recipe/kinds.ts';

// What can be read and written, and with which options. It loads no codec, so the page can list them at no cost.

export const MAX_SIDE = 16385;

const LAYERS = [
  'height',
  'colour',
  'shaded',
  'normals',
  'normals-directx',
  'flow',
  'water',
  'sediment',
  'splat',
  'earthworks',
  'roads',
  'trees',
] as const;
export const CSV_LAYERS = ['height', 'trees'] as const;
export const ENGINES = ['unity', 'unreal', 'godot'] as const;

/** A default of 0 or `auto` leaves the choice to the format. */
export const WRITE_OPTIONS = {
  layer: {
    ...choice('height', LAYERS),
    label: 'Layer',
    help: 'What a PNG shows. A CSV holds heights, or lists the trees.',
  },
  maxTrees: {
    ...wholeNumber(0, 1, 5_000_000),
    label: 'Most trees',
    help: 'A list of trees is thinned evenly to this many. Automatic is 100,000.',
  },
  engine: {
    ...choice('auto', ['auto', ...ENGINES]),
    label: 'Engine',
    help: 'The game engine that the pack is for.',
  },
  width: {
    ...wholeNumber(0, 2, MAX_SIDE),
    label: 'Width in samples',
    help: 'Resample to this many samples from west to east.',
  },
  height: {
    ...wholeNumber(0, 2, MAX_SIDE),
    label: 'Height in samples',
    help: 'Resample to this many samples from north to south.',
  },
  triangles: {
    ...wholeNumber(0, 2, 20_000_000),
    label: 'Triangles',
    help: 'The most that a mesh’s surface may have. 200,000, unless a largest error is set.',
  },
  maxError: {
    ...number(0, 1e-9, 100_000, 0.1),
    label: 'Largest error in metres',
    help: 'How far a mesh may stray from the heights.',
  },
  waterSurface: {
    ...flag(false),
    label: 'Water surface',
    help: 'A mesh follows the surface of sea and lakes, not their beds.',
  },
  printSize: {
    ...number(100, 1, 10_000, 1),
    label: 'Longer side in mm',
    help: 'The longer side of an STL. For taller relief, raise the camera’s exaggeration.',
  },
  printBase: {
    ...number(3, 0.1, 1000, 0.1),
    label: 'Base in mm',
    help: 'An STL’s thickness below its lowest point, in millimetres.',
  },
};

export const READ_OPTIONS = {
  encoding: {
    ...choice('auto', ['auto', 'terrain-rgb', 'terrarium', 'brightness']),
    label: 'Encoding',
    help: 'How the colours of a PNG stand for heights.',
  },
  rawWidth: {
    ...wholeNumber(0, 2, 2 ** 27),
    label: 'Samples in a row',
    help: 'The width of a raw file that is not square.',
  },
  rawType: {
    ...choice('auto', ['auto', 'uint8', 'uint16', 'uint16be', 'int16', 'int16be', 'float32']),
    label: 'Sample type',
    help: 'The samples of a raw file; “be” is big-endian.',
  },
  southFirst: {
    ...flag(false),
    label: 'South row first',
    help: 'The file starts with its south row, as Unity’s raw files do.',
  },
  comma: {
    ...choice('auto', ['auto', 'decimal', 'thousands']),
    label: 'A comma marks',
    help: 'What the comma in a number such as 1,234 marks.',
  },
  cellUnit: {
    ...choice('auto', ['auto', 'metres', 'degrees']),
    label: 'Cell unit',
    help: 'The unit of the cell size in a file that names none.',
  },
};

type ValuesOf<Table extends Record<string, { default: unknown }>> = {
  readonly [Name in keyof Table]: Table[Name]['default'];
};
export type WriteSettings = ValuesOf<typeof WRITE_OPTIONS>;
export type ReadSettings = ValuesOf<typeof READ_OPTIONS>;

interface Listing {
  readonly label: string;
  /** The first is the one that Massif writes. */
  readonly extensions: readonly string[];
  /** The options that writing takes; left out if the format can only be read. */
  readonly options?: readonly (keyof WriteSettings)[];
}

const RESAMPLING = ['width', 'height'] as const;
const MESHING = ['triangles', 'maxError', 'waterSurface'] as const;

export const FORMATS = {
  png: { label: 'PNG: 16-bit heights, or a layer', extensions: ['png'], options: ['layer', ...RESAMPLING] },
  r16: { label: 'Raw 16-bit heights', extensions: ['r16'], options: RESAMPLING },
  r32: { label: 'Raw float heights', extensions: ['r32'], options: RESAMPLING },
  tif: { label: 'GeoTIFF, float', extensions: ['tif', 'tiff', 'geotiff'], options: RESAMPLING },
  exr: { label: 'OpenEXR, float', extensions: ['exr'], options: RESAMPLING },
  asc: { label: 'ESRI ASCII grid', extensions: ['asc'], options: RESAMPLING },
  csv: {
    label: 'CSV: a grid of heights, or trees',
    extensions: ['csv'],
    options: ['layer', 'maxTrees', ...RESAMPLING],
  },
  glb: { label: 'glTF model, textured', extensions: ['glb'], options: MESHING },
  obj: { label: 'OBJ model', extensions: ['obj'], options: MESHING },
  stl: { label: 'STL for 3D printing', extensions: ['stl'], options: ['printSize', 'printBase', ...MESHING] },
  zip: { label: 'Unity, Unreal or Godot pack', extensions: ['zip'], options: ['engine', 'width', 'maxTrees'] },
  tex: { label: 'LaTeX figure (pgfplots)', extensions: ['tex'], options: RESAMPLING },
  json: { label: 'Recipe', extensions: ['json'], options: [] },
  hgt: { label: 'SRTM tile', extensions: ['hgt'] },
  raw: { label: 'Raw heights', extensions: ['raw', 'bin'] },
} as const satisfies Record<string, Listing>;

export type FormatName = keyof typeof FORMATS;
export type WritableFormat = Exclude<FormatName, 'hgt' | 'raw'>;
export const WRITABLE_FORMATS = Object.keys(FORMATS).filter(
  (name) => 'options' in FORMATS[name as FormatName],
) as WritableFormat[];

/** The format of a file name, or of a bare extension. */
export function formatOf(name: string): FormatName | undefined {
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  return (Object.keys(FORMATS) as FormatName[]).find((format) =>
    (FORMATS[format] as Listing).extensions.includes(extension),
  );
}

/** The kind of picture that a file is, from its first 12 bytes or more. */
export function pictureKindOf(bytes: Uint8Array): 'PNG' | 'JPEG' | 'WebP' | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (start.startsWith('\x89PNG')) return 'PNG';
  if (start.startsWith('\xff\xd8\xff')) return 'JPEG';
  return /^RIFF.{4}WEBP/s.test(start) ? 'WebP' : undefined;
}
