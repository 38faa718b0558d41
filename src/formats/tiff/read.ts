import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { samplesOfBands } from '../bands.ts';
import { blaming, type Contents, type ReadJob } from '../codec.ts';
import { isOutOfMemory } from '../memory.ts';
import { recipeAmong } from '../metadata.ts';
import { bandsOf, tag } from './blocks.ts';
import { georeference } from './georeference.ts';

/** Bits of NewSubfileType. */
const OVERVIEW = 1;
const MASK = 4;
/** Enough for a mask behind every overview, and an end to directories that run in a circle. */
const MOST_IMAGES = 40;

/** The first image at full size, and its mask. */
async function imagesIn(bytes: Uint8Array): Promise<{ image: GeoTIFFImage; mask?: GeoTIFFImage }> {
  const whole = bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  const tiff = await fromArrayBuffer(whole.buffer as ArrayBuffer);
  // Long tags that geotiff loads later are taken for little-endian, whatever the file is.
  tiff.parser.eager = true;
  const images: GeoTIFFImage[] = [];
  do {
    const image = await tiff.getImage(images.length).catch((error: unknown) => {
      // A directory is small, so one that asks for more memory than there is has a wrong count in it.
      throw isOutOfMemory(error) ? new Error('a tag is longer than the file') : error;
    });
    images.push(image);
  } while (images.length < MOST_IMAGES && images[images.length - 1].fileDirectory.nextIFDByteOffset !== 0);
  const kinds = await Promise.all(
    images.map(async (image) => ((await tag<number>(image, 'NewSubfileType')) ?? 0) & (OVERVIEW | MASK)),
  );
  return { image: images[kinds.indexOf(0)] ?? images[0], mask: images[kinds.indexOf(MASK)] };
}

async function maskOf(
  internal: GeoTIFFImage | undefined,
  bytes: Uint8Array,
  job: ReadJob,
): Promise<Float32Array | undefined> {
  const file = internal ? bytes : await job.sidecar('msk');
  if (!file) return undefined;
  const [mask] = await (await bandsOf(internal ?? (await imagesIn(file)).image, file, job.name)).read([0]);
  return mask;
}

function noDataOf(text: string | undefined): number | undefined {
  return text?.replaceAll('\0', '').trim() ? Number.parseFloat(text) : undefined;
}

export async function read(bytes: Uint8Array, job: ReadJob): Promise<Contents> {
  const [samples, description] = await blaming('The TIFF is cut short or damaged', async () => {
    const { image, mask: maskImage } = await imagesIn(bytes);
    const bands = await bandsOf(image, bytes, job.name, noDataOf(await tag<string>(image, 'GDAL_NODATA')));
    const [values, meaning] = [await samplesOfBands(bands, job), await georeference(image, job)];
    const mask = await maskOf(maskImage, bytes, job);
    if (mask && mask.length !== values.heights.length) throw new Error('its mask has another size');
    if (mask) for (let i = 0; i < mask.length; i++) if (mask[i] === 0) values.heights[i] = NaN;
    // Colours give their heights by themselves.
    const colours = values.unitless !== undefined;
    const { span, system } = meaning;
    const [software, text] = await Promise.all(
      ['Software', 'ImageDescription'].map((name) => tag<string>(image, name)),
    );
    const levels = bands.kind === 'uint' && !span && meaning.scale === undefined;
    // The first release marked no unit, and always wrote metres. GDAL keeps the name in a copy, but moves the samples.
    const own = software?.startsWith('Massif') && (await tag<number[]>(image, 'StripOffsets'))?.[0] === 8;
    return [
      colours
        ? { ...values, span, system }
        : { ...values, ...meaning, unitless: levels, ...(own && { heightUnit: 1 }) },
      text,
    ] as const;
  });
  return { samples, reading: recipeAmong(description?.replaceAll('\0', '') ?? '') };
}
