import { AmbiguousFileError, checkFileSize, type Offer } from '../formats/codec.ts';
import { type Decoded, decodeFiles } from '../formats/decode.ts';
import { encodeInParts } from '../formats/encode.ts';
import { joinedName } from '../formats/reading/choose.ts';
import { describeMissingLand, encodeRecipe } from '../formats/text/recipe-file.ts';
import { toHeightfield } from '../terrain/generate.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { draftOf, idOf, importLand } from '../terrain/sources/file/imported-land.ts';
import { identityParameters } from '../terrain/sources/file/starting-recipe.ts';
import type { FileTasks, ImportedLand } from './protocol.ts';

type Progress = (share: number) => void;

function landOf(name: string, whole: Heightfield, { hasSpacing, inMetres, notes, recipe }: Decoded): ImportedLand {
  const land = importLand(whole, { name, inMetres, hasSpacing, recipe });
  if (land.field !== whole)
    notes.push(
      `It was thinned from ${whole.width} × ${whole.height} for the viewer and its exports; “massif convert” keeps every sample.`,
    );
  if (!inMetres) notes.push('Its heights have no unit, and exports take them for metres.');
  else if (!hasSpacing) notes.push('It gives no cell size: set Extent under Land and rivers to its true width.');
  return land;
}

export const FILE_TASKS: {
  [Task in keyof FileTasks]: (
    request: FileTasks[Task]['request'],
    progress: Progress,
    sendPart: (bytes: Uint8Array) => void,
  ) => Promise<FileTasks[Task]['reply']>;
} = {
  encodePicture: async (picture) => (await import('../formats/png/picture.ts')).encodePicture(picture),

  async open({ files, settings }, progress) {
    let loaded = 0;
    const inputs = files.map((file) => ({
      name: file.name,
      async load(): Promise<Uint8Array> {
        checkFileSize(file.size);
        progress((0.8 * loaded++) / files.length);
        return new Uint8Array(await file.arrayBuffer());
      },
    }));
    const offers = new Set<Offer>();
    try {
      const decoded = await decodeFiles(inputs, settings, { onOffer: (offer) => offers.add(offer) });
      const { heightfield, recipe, problems, notes, landFile, landId, page } = decoded;
      progress(0.8);
      return {
        land: heightfield && landOf(joinedName(inputs), heightfield, decoded),
        reading: recipe && {
          recipe,
          problems,
          page,
          file: landFile === undefined ? undefined : { name: landFile, id: landId },
        },
        notes,
        offers: [...offers],
      };
    } catch (error) {
      if (error instanceof AmbiguousFileError)
        return { question: error.message, option: error.option, choices: error.choices };
      throw error;
    }
  },

  packBackup: async (backup) => (await import('../formats/backup.ts')).encodeBackup(backup),

  async unpackBackup(file) {
    checkFileSize(file.size);
    const { decodeBackup } = await import('../formats/backup.ts');
    const { landscapes, lands } = await decodeBackup(new Uint8Array(await file.arrayBuffer()));
    // An id comes from the heights, so it is their checksum too.
    const changed = lands.find(({ id, field }) => id !== idOf(field));
    if (changed) throw new Error(`The land from ${changed.name} is damaged.`);
    const whole = lands.map((land) => ({
      ...land,
      draft: draftOf(land.field),
      settings: identityParameters(land.field, land.inMetres),
    }));
    return { landscapes, lands: whole };
  },

  async exportRecipe({ recipe, file }, _, sendPart) {
    sendPart(encodeRecipe(recipe, file));
    return { notes: file ? [describeMissingLand(file)] : [], sidecars: {} };
  },

  async export({ recipe, terrain, file, format, settings }, onProgress, sendPart) {
    const field = toHeightfield(terrain, recipe, file);
    const notes: string[] = [];
    const sidecars: Record<string, Uint8Array> = {};
    const parts = await encodeInParts(field, format, {
      ...{ ...settings, look: recipe, onProgress },
      source: file && 'heights' in file ? file : undefined,
      onNote: (note) => notes.push(note),
      onSidecar: (extension, content) => Object.assign(sidecars, { [extension]: content }),
    });
    for (const part of parts) sendPart(part);
    return { notes, sidecars };
  },
};
