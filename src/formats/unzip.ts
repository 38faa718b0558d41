import { type UnzipFileInfo, unzipSync } from 'fflate';
import { type FormatName, formatOf } from './catalogue.ts';
import { checkFileSize, type ReadJob } from './codec.ts';

/** Downloads often hold a preview picture and a description beside the heights. */
const PREFERENCE: readonly FormatName[] = ['hgt', 'tif', 'asc', 'exr', 'png', 'r32', 'r16', 'raw', 'csv', 'json'];
const PACK_LAYERS = ['colour.png', 'splat.png'];

function unzip(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    throw new Error(`The zip is damaged or cut short (${(error as Error).message}).`);
  }
}

/** The file within a zip that holds the heights. Only that one is inflated. */
export function mainEntry(bytes: Uint8Array, job: ReadJob): { name: string; bytes: Uint8Array } {
  const entries: UnzipFileInfo[] = [];
  unzip(bytes, (entry) => {
    // Each entry takes at least 46 bytes, whatever count a damaged directory gives.
    if (entries.push(entry) > bytes.length / 46) throw new Error('too many entries');
    return false;
  });
  const usable = entries.filter(({ name }) => !/(^|\/)(__MACOSX\/|\.)/.test(name) && !PACK_LAYERS.includes(name));
  const best = PREFERENCE.map((format) => usable.filter(({ name }) => formatOf(name) === format)).find(
    (found) => found.length > 0,
  );
  if (!best) throw new Error('The zip holds no file that Massif reads.');
  const [entry] = best.toSorted((a, b) => b.originalSize - a.originalSize);
  if (best.length > 1)
    job.note(`The zip holds ${best.length} such files. ${entry.name} was read; unpack it to choose another.`);
  checkFileSize(entry.originalSize);
  return { name: entry.name, bytes: Object.values(unzip(bytes, ({ name }) => name === entry.name))[0] };
}
