import { fromArrayBuffer, type GeoTIFFImage, getDecoder, type Pool } from 'geotiff';
import { type Contents, checkFileSize, checkShape, flipRows, type ReadJob, type Samples } from './codec.ts';
import { isInDegrees, spacingAt } from './geography.ts';
import { parseRecipe } from './metadata.ts';

type DecoderParameters = Parameters<typeof getDecoder>[1];

const USER_DEFINED = 32767;
/** Metres in a foot and in a US survey foot, by their EPSG codes. */
const UNITS: Record<number, number> = { 9002: 0.3048, 9003: 1200 / 3937 };
const WEB_MERCATOR = { epsg: 3857, radius: 6378137 };

function swapBytes(block: ArrayBufferLike, size: number): void {
  const bytes = new Uint8Array(block);
  for (let at = 0; at + size <= bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--)
      [bytes[low], bytes[high]] = [bytes[high], bytes[low]];
  }
}

/** geotiff undoes predictors as if every file were little-endian, and so turns big-endian ones into noise. */
function bigEndianDecoders(size: number): Pool {
  const bindParameters = (compression: number, parameters: DecoderParameters): unknown => ({
    async decode(buffer: ArrayBuffer): Promise<ArrayBufferLike> {
      const block = await (await getDecoder(compression, { ...parameters, predictor: 1 })).decode(buffer);
      if (parameters.predictor === 2) swapBytes(block, size);
      const restored = await (await getDecoder(1, parameters)).decode(block);
      if (parameters.predictor !== 1) swapBytes(restored, size);
      return restored;
    },
  });
  return { bindParameters } as unknown as Pool;
}

async function tag<Value>(image: GeoTIFFImage, name: string): Promise<Value | undefined> {
  return (await image.fileDirectory.loadValue(name as never)) as Value | undefined;
}

async function checkComplete(image: GeoTIFFImage, fileBytes: number): Promise<void> {
  const kind = image.isTiled ? 'Tile' : 'Strip';
  const offsets = (await tag<ArrayLike<number>>(image, `${kind}Offsets`)) ?? [];
  const lengths = (await tag<ArrayLike<number>>(image, `${kind}ByteCounts`)) ?? [];
  const blocks =
    Math.ceil(image.getWidth() / image.getTileWidth()) * Math.ceil(image.getHeight() / image.getTileHeight());
  let complete = offsets.length >= blocks;
  for (let n = 0; n < offsets.length; n++) complete &&= Number(offsets[n]) + Number(lengths[n]) <= fileBytes;
  if (!complete) throw new Error('part of its samples is missing');
}

async function georeference(image: GeoTIFFImage, heights: Float32Array, job: ReadJob): Promise<Samples> {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const [scale, tiepoint, matrix] = await Promise.all(
    ['ModelPixelScale', 'ModelTiepoint', 'ModelTransformation'].map((name) => tag<number[]>(image, name)),
  );
  if (matrix && (matrix[1] !== 0 || matrix[4] !== 0))
    job.note('Its grid is turned away from north; it is shown as it is stored.');
  const [stepX, stepY] = matrix
    ? [Math.hypot(matrix[0], matrix[4]), -Math.sign(matrix[5] || -1) * Math.hypot(matrix[1], matrix[5])]
    : (scale ?? []);
  if (!stepX || !stepY) return { width, height, heights };
  const keys = image.getGeoKeys() ?? {};
  // The origin is the first pixel's corner, unless pixels are points.
  const inset = keys.GTRasterTypeGeoKey === 2 ? 0 : 0.5;
  const [column, row, , originX, originY] = matrix ? [0, 0, 0, matrix[3], matrix[7]] : (tiepoint ?? [0, 0, 0, 0, 0]);
  const west = originX + (inset - column) * stepX;
  const ends = [0, height - 1].map((n) => originY - (n + inset - row) * stepY);
  const bounds = { west, east: west + (width - 1) * stepX, north: Math.max(...ends), south: Math.min(...ends) };
  const degrees = keys.GTModelTypeGeoKey ? keys.GTModelTypeGeoKey === 2 : isInDegrees(bounds, stepX, job);
  const code = degrees ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  const epsg = code === USER_DEFINED ? undefined : code;
  // Web Mercator's metres are true only at the equator.
  const mercator =
    epsg === WEB_MERCATOR.epsg ? 1 / Math.cosh((bounds.north + bounds.south) / 2 / WEB_MERCATOR.radius) : 1;
  const unit = UNITS[keys.ProjLinearUnitsGeoKey] ?? 1;
  if (unit !== 1 && !UNITS[keys.VerticalUnitsGeoKey])
    job.note('Its cells are in feet, and it names no unit for heights, which were read as metres.');
  const heightUnit = UNITS[keys.VerticalUnitsGeoKey];
  const inMetres = heightUnit ? heights.map((value) => value * heightUnit) : heights;
  return {
    width,
    height,
    heights: stepY < 0 ? flipRows(inMetres, width) : inMetres,
    ...spacingAt({ ...bounds, degrees, epsg }, width, height, unit * mercator),
  };
}

async function heightsOf(image: GeoTIFFImage, fileBytes: number): Promise<Float32Array> {
  await checkComplete(image, fileBytes);
  const pool = image.littleEndian ? undefined : bigEndianDecoders(image.getBitsPerSample() / 8);
  const [values] = await image.readRasters({ samples: [0], pool });
  // The tag is decimal text, which matches a float32 sample only once it is rounded the same way.
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  const metadata = await image.getGDALMetadata(0);
  const [scale, offset] = [Number(metadata?.SCALE ?? 1), Number(metadata?.OFFSET ?? 0)];
  const heights = Float32Array.from(values);
  for (let i = 0; i < heights.length; i++) heights[i] = heights[i] === noData ? NaN : heights[i] * scale + offset;
  return heights;
}

async function explained<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw new Error(
      `The TIFF is cut short, damaged, or of a kind that Massif cannot read (${(error as Error).message ?? error}).`,
    );
  }
}

export async function read(bytes: Uint8Array, job: ReadJob): Promise<Contents> {
  const image = await explained(async () => {
    const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer);
    // Long tags that geotiff loads later are taken for little-endian, whatever the file is.
    tiff.parser.eager = true;
    return tiff.getImage();
  });
  checkShape(image.getWidth(), image.getHeight());
  checkFileSize(image.getTileWidth() * image.getTileHeight());
  if (image.getSamplesPerPixel() > 1)
    job.note(`It has ${image.getSamplesPerPixel()} bands. The first was read as heights.`);
  const samples = await explained(async () => georeference(image, await heightsOf(image, bytes.length), job));
  const description = (await tag<string>(image, 'ImageDescription'))?.replaceAll('\0', '');
  const reading = description?.startsWith('{"v":') ? parseRecipe(description) : undefined;
  return {
    samples: { ...samples, unitless: samples.spacingX === undefined && image.getSampleFormat() === 1 },
    reading,
  };
}
