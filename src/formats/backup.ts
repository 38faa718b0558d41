// A backup of saved landscapes is a zip. Its first entry lists their links and describes the imported land that they
// need. Each land is a further entry of little-endian floats, north row first.
import { strFromU8, strToU8, zipSync } from 'fflate';
import { MAX_VIEWER_SIZE } from '../recipe/sizes.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { BACKUP_INDEX } from './catalogue.ts';
import { parseJson } from './metadata.ts';
import { type ZipEntry, zipEntries } from './reading/zip.ts';

const VERSION = 1;
/** Well above what a browser lets one site store. */
const MOST = { indexBytes: 1 << 25, landscapes: 10_000, landBytes: 2 ** 31 };

export interface BackupLand {
  readonly id: string;
  readonly name: string;
  readonly inMetres: boolean;
  readonly hasSpacing?: boolean;
  readonly field: Heightfield;
}

export interface Backup<Land = BackupLand> {
  readonly landscapes: readonly { readonly name: string; readonly link: string }[];
  readonly lands: readonly Land[];
}

type ListedLand = Omit<BackupLand, 'field'> & Omit<Heightfield, 'heights'>;

const entryOf = (id: string): string => `land-${id}.r32`;

export function encodeBackup({ landscapes, lands }: Backup): Uint8Array {
  const listed = lands.map(
    ({ id, name, inMetres, hasSpacing, field: { width, height, spacingX, spacingY, place } }) => ({
      ...{ id, name, inMetres, hasSpacing },
      ...{ width, height, spacingX, spacingY, place },
    }),
  );
  const heights = lands.map(({ id, field: { heights: values } }) => [
    entryOf(id),
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  ]);
  const index = strToU8(JSON.stringify({ v: VERSION, landscapes, lands: listed }, undefined, 2));
  return zipSync({ [BACKUP_INDEX]: index, ...Object.fromEntries(heights) }, { level: 1 });
}

function damaged(what: string): Error {
  return new Error(`It is not a whole backup of landscapes: ${what}.`);
}

function unzipEntry(entries: readonly ZipEntry[], name: string, mostBytes: number): Uint8Array {
  const entry = entries.find((each) => each.name === name && each.size <= mostBytes);
  if (!entry) throw damaged(`${name} is missing or too large`);
  try {
    return entry.unpack();
  } catch {
    throw damaged(`${name} is damaged`);
  }
}

function isLand(land: ListedLand | null): boolean {
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 2 && side <= MAX_VIEWER_SIZE;
  if (!land || typeof land.id !== 'string' || typeof land.name !== 'string') return false;
  const { west, east, north, south } = land.place ?? { west: 0, east: 0, north: 0, south: 0 };
  const numbers = [west, east, north, south, land.spacingX, land.spacingY];
  return (
    isSide(land.width) &&
    isSide(land.height) &&
    numbers.every(Number.isFinite) &&
    Math.min(land.spacingX, land.spacingY) > 0
  );
}

/** @throws an Error that names what is wrong with the file. */
export async function decodeBackup(bytes: Uint8Array): Promise<Backup> {
  const entries = await zipEntries(bytes).catch(() => {
    throw damaged('it is cut short or damaged');
  });
  const index = parseJson(strFromU8(unzipEntry(entries, BACKUP_INDEX, MOST.indexBytes)), 'list of landscapes');
  const { v, landscapes, lands } = (index ?? {}) as Backup<ListedLand> & { v: number };
  if (v > VERSION) throw new Error('It was saved by a newer Massif.');
  const isLandscape = (each: Backup['landscapes'][number] | null): boolean =>
    typeof each?.name === 'string' && each.name !== '' && typeof each.link === 'string';
  if (!Array.isArray(landscapes) || !Array.isArray(lands) || !landscapes.every(isLandscape) || !lands.every(isLand))
    throw damaged('its list is damaged');
  const landBytes = lands.reduce((sum, { width, height }) => sum + 4 * width * height, 0);
  if (Math.max(landscapes.length, lands.length) > MOST.landscapes || landBytes > MOST.landBytes)
    throw new Error(`It is beyond the limit of ${MOST.landscapes} landscapes, or 2 GB of imported land.`);
  return {
    landscapes: landscapes.map(({ name, link }) => ({ name, link })),
    lands: (lands as ListedLand[]).map(
      ({ id, name, inMetres, hasSpacing, width, height, spacingX, spacingY, place }) => {
        const entry = unzipEntry(entries, entryOf(id), 4 * width * height);
        if (entry.length !== 4 * width * height) throw damaged(`the land from ${name} is cut short`);
        const field = { width, height, spacingX, spacingY, place, heights: new Float32Array(entry.buffer) };
        return { id, name, inMetres: inMetres === true, hasSpacing, field };
      },
    ),
  };
}
