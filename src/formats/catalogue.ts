import { choice, flag, number, text, wholeNumber } from '../recipe/kinds.ts';

// What can be read and written, and with which options. It loads no codec, so the page can list them at no cost.

export const MAX_SIDE = 16385;
const HEIGHT_LIMIT = 100_000;

export const LAYERS = [
  'height',
  'colour',
  'shaded',
  'normals',
  'normals-directx',
  'flow',
  'water',
  'water-mask',
  'sediment',
  'splat',
  'earthworks',
  'roads',
  'trees',
] as const;
export const CSV_LAYERS = ['height', 'trees'] as const;
export const ENGINES = ['unity', 'unreal', 'godot'] as const;

/** A default of 0, NaN or `auto` leaves the choice to the format. */
export const WRITE_OPTIONS = {
  layer: {
    ...choice('height', LAYERS),
    label: 'Layer',
    help: 'What a PNG shows. A CSV holds heights, or lists the trees.',
  },
  maxTrees: {
    ...wholeNumber(0, 1, 5_000_000),
    label: 'Most trees',
    help: 'A list of trees is thinned evenly to this many.',
  },
  engine: {
    ...choice('auto', ['auto', ...ENGINES]),
    label: 'Engine',
    names: { unity: 'Unity', unreal: 'Unreal', godot: 'Godot (Terrain3D)' },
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
  spacing: {
    ...number(0, 0.001, 1_000_000, 1),
    label: 'Spacing in metres',
    unit: 'm',
    help: 'Resample to square cells of this many metres, in place of a width and a height.',
  },
  lowest: {
    ...number(NaN, -HEIGHT_LIMIT, HEIGHT_LIMIT, 1),
    label: 'Lowest height in metres',
    unit: 'm',
    help: 'The height that 0 stands for, or that lies at the top of the base of a print or a stack of sheets. Lower land is clipped. Give neighbouring maps the same.',
  },
  highest: {
    ...number(NaN, -HEIGHT_LIMIT, HEIGHT_LIMIT, 1),
    label: 'Highest height in metres',
    unit: 'm',
    help: 'The height that 65535 stands for. Higher land is clipped.',
  },
  textureSize: {
    ...wholeNumber(0, 16, 8192),
    label: 'Texture size',
    unit: 'px',
    help: 'Pixels along the longer side of a pack’s colours, normals and masks.',
  },
  triangles: {
    ...wholeNumber(0, 2, 20_000_000),
    label: 'Triangles',
    help: 'The most that a mesh’s surface may have. 200,000, unless a largest error is set.',
  },
  maxError: {
    ...number(0, 1e-9, 100_000, 0.1),
    label: 'Largest error in metres',
    unit: 'm',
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
    unit: 'mm',
    help: 'The size of the finished print or map.',
  },
  printBase: {
    ...number(3, 0.1, 1000, 0.1),
    label: 'Base in mm',
    unit: 'mm',
    help: 'An STL’s thickness below its lowest point, in millimetres.',
  },
  seaDrop: {
    ...number(0, 0, 1000, 0.1),
    label: 'Sea drop in mm',
    unit: 'mm',
    help: 'Lowers a print’s sea by this many millimetres, so that a flat coast shows.',
  },
  contourInterval: {
    ...number(0, 1e-6, 100_000, 1),
    label: 'Contour interval in metres',
    unit: 'm',
    help: 'The height between an SVG’s contours.',
  },
  sheet: {
    ...number(0, 0.01, 100, 0.1),
    label: 'Sheet thickness in mm',
    unit: 'mm',
    help: 'For a laser cutter, in place of an interval: an SVG gets one contour, in a colour of its own, for each sheet of the stack.',
  },
  minPiece: {
    ...number(3, 0, 1000, 0.5),
    label: 'Smallest piece in mm',
    unit: 'mm',
    help: 'Sheets leave out pieces and holes with less area than a square of this side. 0 keeps them all.',
  },
  sheetsApart: {
    ...flag(false),
    label: 'Lay the sheets apart',
    help: 'Lays the sheets side by side, each with the next one’s outline to score.',
  },
  title: { ...text(), label: 'Title', help: 'Text to set below an SVG’s map.' },
};

export const READ_OPTIONS = {
  encoding: {
    ...choice('auto', ['auto', 'terrain-rgb', 'terrarium', 'brightness']),
    label: 'Encoding',
    names: { 'terrain-rgb': 'Terrain-RGB', terrarium: 'Terrarium', brightness: 'Brightness' },
    help: 'How the colours of a picture stand for heights.',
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
    ...choice('auto', ['auto', 'metres', 'degrees', 'feet', 'us-feet']),
    label: 'Cell unit',
    help: 'The unit of the cell size in a file that names none.',
  },
  heightUnit: {
    ...choice('auto', ['auto', 'metres', 'feet', 'us-feet']),
    label: 'Height unit',
    names: { metres: 'Metres', feet: 'Feet', 'us-feet': 'US survey feet' },
    help: 'The unit of the heights, where the file names none or the wrong one.',
  },
  outliers: {
    ...choice('auto', ['auto', 'keep', 'fill']),
    label: 'Samples far from the rest',
    help: 'Whether samples far from the rest are heights to keep, or gaps to fill. Automatic fills the usual markers, such as −9999, and warns of others.',
  },
  missing: {
    ...choice('fill', ['fill', 'sea']),
    label: 'Missing samples',
    help: 'Whether samples with no data are filled in from the land around, or become sea.',
  },
  smoothSteps: {
    ...flag(false),
    label: 'Smooth the steps',
    help: 'Smooths the terraces of an 8-bit map. No sample moves by more than half a level.',
  },
  layout: {
    ...choice('auto', ['auto', 'grid', 'points']),
    label: 'Layout',
    help: 'Whether a table is a plain grid of heights, or lists one point a line.',
  },
  firstColumn: {
    ...choice('auto', ['auto', 'east', 'north']),
    label: 'First coordinate',
    names: { east: 'East: x or longitude', north: 'North: y or latitude' },
    help: 'In a list of points: “east” for x or longitude first, “north” for y or latitude first.',
  },
  entry: { ...text(), label: 'File', help: 'The file to read from an archive.' },
  channel: {
    ...text(),
    label: 'The heights are in',
    help: 'The channel of an EXR, or the column of a list, that holds the heights.',
  },
};

type ValuesOf<Table extends Record<string, { default: unknown }>> = {
  readonly [Name in keyof Table]: Table[Name]['default'];
};
export type WriteSettings = ValuesOf<typeof WRITE_OPTIONS>;
export type ReadSettings = ValuesOf<typeof READ_OPTIONS>;

/** An option that cannot stand beside the others, and why. */
export function conflictIn(
  settings: Partial<WriteSettings>,
): { option: keyof WriteSettings; reason: string } | undefined {
  const { width, height, spacing, lowest = NaN, highest = NaN, seaDrop = 0 } = settings;
  const { printBase = WRITE_OPTIONS.printBase.default } = settings;
  if (spacing && (width || height))
    return { option: 'spacing', reason: 'Give either a spacing or a number of samples: each decides the other.' };
  if (highest <= lowest)
    return { option: 'highest', reason: `The highest height must be above the lowest, which is ${lowest} m.` };
  if (seaDrop >= printBase && !Number.isNaN(lowest))
    return {
      option: 'seaDrop',
      reason: `With a lowest height, the sea sinks into the base, so its drop must be less than the base’s ${printBase} mm.`,
    };
  return undefined;
}

interface Listing {
  readonly label: string;
  /** The first is the one that Massif writes. */
  readonly extensions: readonly string[];
  /** The options that writing takes; left out if the format can only be read. */
  readonly options?: readonly (keyof WriteSettings)[];
}

const RESAMPLING = ['width', 'height', 'spacing'] as const;
const RANGE = ['lowest', 'highest'] as const;
const MESHING = ['triangles', 'maxError', 'waterSurface'] as const;

export const FORMATS = {
  png: { label: 'PNG: 16-bit heights, or a layer', extensions: ['png'], options: ['layer', ...RESAMPLING, ...RANGE] },
  r16: { label: 'Raw 16-bit heights', extensions: ['r16'], options: [...RESAMPLING, ...RANGE] },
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
  stl: {
    label: 'STL for 3D printing',
    extensions: ['stl'],
    options: ['printSize', 'printBase', 'seaDrop', ...RANGE, ...MESHING],
  },
  zip: {
    label: 'Unity, Unreal or Godot pack',
    extensions: ['zip'],
    options: ['engine', 'width', 'spacing', 'textureSize', 'maxTrees', ...RANGE],
  },
  tex: { label: 'LaTeX figure (pgfplots)', extensions: ['tex'], options: RESAMPLING },
  svg: {
    label: 'SVG map: contours, coast and rivers',
    extensions: ['svg'],
    options: ['printSize', 'contourInterval', 'sheet', 'minPiece', 'sheetsApart', ...RANGE, 'title'],
  },
  json: { label: 'Recipe', extensions: ['json'], options: [] },
  hgt: { label: 'SRTM tile', extensions: ['hgt'] },
  xyz: { label: 'List of points', extensions: ['xyz'] },
  bil: { label: 'Raw heights with a header file', extensions: ['bil', 'bip', 'bsq', 'flt'] },
  jpg: { label: 'JPEG', extensions: ['jpg', 'jpeg'] },
  webp: { label: 'WebP', extensions: ['webp'] },
  raw: { label: 'Raw heights', extensions: ['raw', 'bin'] },
} as const satisfies Record<string, Listing>;

export type FormatName = keyof typeof FORMATS;
export type WritableFormat = {
  [Name in FormatName]: (typeof FORMATS)[Name] extends { options: unknown } ? Name : never;
}[FormatName];
export const WRITABLE_FORMATS = Object.keys(FORMATS).filter(
  (name) => 'options' in FORMATS[name as FormatName],
) as WritableFormat[];

/** The page's backup of saved landscapes is a zip with this first entry. Safari would unpack one that is called `.zip`. */
export const BACKUP_INDEX = 'massif-landscapes.json';
export const BACKUP_EXTENSION = 'massif';

export function extensionOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1).toLowerCase();
}

/** The format of a file name, or of a bare extension. */
export function formatOf(name: string): FormatName | undefined {
  const extension = extensionOf(name);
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
