import {
  AmbiguousFileError,
  blaming,
  type Contents,
  checkDimensions,
  type ReadJob,
  Refusal,
  viewOf,
} from '../codec.ts';
import { parseRecipe, parseScale, RECIPE_KEY, SCALE_KEY } from '../metadata.ts';
import { type Exr, libraryChannel, plainChannel } from './channels.ts';
import { COMPRESSIONS, FLOAT, HALF, NONE, PIZ, PXR24, readChannels, readHeader, TILED, ZIP, ZIPS } from './header.ts';

const FAULT = 'The EXR is cut short or damaged';
const DEEP_OR_MULTIPART = 0b11000;

const layerOf = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);

/** One layer's red or grey, unless a name speaks of heights. */
function chooseChannel(names: readonly string[], job: ReadJob): number {
  const ask = (question: string): Error => new AmbiguousFileError(question, 'channel', names);
  if (job.channel) {
    if (!names.includes(job.channel)) throw ask(`It has no channel “${job.channel}”.`);
    return names.indexOf(job.channel);
  }
  const telling = names.filter((name) => /height|elevation|displace/i.test(name));
  const bare: readonly string[] = names.filter((name) => name === 'R' || name === 'Y');
  const likely = [telling, bare, names].find((some) => some.length > 0) ?? [];
  const layers = new Set(likely.map(layerOf));
  if (layers.size > 1) throw ask(`It has ${layers.size} layers, and any may hold the heights.`);
  const chosen = [/(^|\.)[RY]$/i, /(^|\.)(?!A$)[^.]+$/i, /^/].flatMap((kind) =>
    likely.filter((name) => kind.test(name)),
  )[0];
  if (names.length > 1 && !bare.includes(chosen)) job.note(`Its channel ${chosen} was read as heights.`);
  return names.indexOf(chosen);
}

function readerFor(
  { bytes, channels, compression, tiles }: Exr,
  chosen: number,
): typeof libraryChannel | typeof plainChannel {
  const refusal = (what: string): Error =>
    new Refusal(
      `It is an EXR with ${what}, which Massif does not read. Save it again as one part, with ZIP compression.`,
    );
  if (bytes[5] & DEEP_OR_MULTIPART) throw refusal('several parts or deep samples');
  if (!tiles && [NONE, ZIPS, ZIP].includes(compression)) return plainChannel;
  const name = COMPRESSIONS[compression]?.[0] ?? 'an unknown';
  if (!(compression <= PXR24)) throw refusal(`${name} compression`);
  // three's loader takes all the channels of these for one type.
  const types = compression >= PIZ ? channels : [channels[chosen]];
  if (
    ![HALF, FLOAT].some((type) => types.every((channel) => channel.type === type)) ||
    channels.some(({ type }) => type === 0)
  )
    throw refusal(`${name} compression of channels of mixed types`);
  return libraryChannel;
}

export async function read(bytes: Uint8Array, job: ReadJob): Promise<Contents> {
  const { attributes, end } = await blaming(FAULT, () => readHeader(bytes));
  const attribute = (name: string): Uint8Array => attributes.get(name) ?? new Uint8Array(0);
  const samples = await blaming(FAULT, async () => {
    const channels = readChannels(attribute('channels'));
    const [left, top, right, bottom] = [0, 4, 8, 12].map((at) => viewOf(attribute('dataWindow')).getInt32(at, true));
    const [width, height] = [right - left + 1, bottom - top + 1];
    checkDimensions(width, height);
    if (channels.length === 0) throw new Error('it has no channels');
    const tiles = bytes[5] & TILED ? attribute('tiles') : undefined;
    const exr = { bytes, width, height, top, channels, compression: attribute('compression')[0], tiles, table: end };
    const names = channels.map(({ name }) => name);
    const chosen = chooseChannel(names, job);
    const heights = await readerFor(exr, chosen)(exr, chosen);
    const alpha = names.indexOf(`${layerOf(names[chosen])}A`);
    const opacity = alpha < 0 || alpha === chosen ? undefined : await readerFor(exr, alpha)(exr, alpha);
    // Some programs leave the whole of an unused alpha channel at 0.
    if (opacity?.some((value) => value > 0))
      for (let i = 0; i < heights.length; i++) if (opacity[i] === 0) heights[i] = NaN;
    return { width, height, heights };
  });
  const [recipe, scale] = [RECIPE_KEY, SCALE_KEY].map((key) => new TextDecoder().decode(attribute(key)));
  const known = scale ? parseScale(scale) : undefined;
  return {
    samples: {
      ...samples,
      ...(known && { spacing: { spacingX: known.spacingX, spacingY: known.spacingY } }),
    },
    reading: recipe ? parseRecipe(recipe) : undefined,
  };
}
