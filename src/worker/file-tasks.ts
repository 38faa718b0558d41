import { AmbiguousFileError, checkFileSize } from '../formats/codec.ts';
import { type Decoded, decode } from '../formats/decode.ts';
import { encode } from '../formats/encode.ts';
import { lookOf } from '../recipe/recipe.ts';
import { MAX_VIEWER_SIZE } from '../recipe/sizes.ts';
import { toHeightfield } from '../terrain/generate.ts';
import { gridOf, wholeMap } from '../terrain/grid.ts';
import { hash, keyFor } from '../terrain/hash.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { thinned } from '../terrain/heightfield.ts';
import { untouched } from '../terrain/imported/starting-recipe.ts';
import type { Terrain } from '../terrain/terrain.ts';
import type { FileTasks, ImportedLand } from './protocol.ts';

type Progress = (share: number) => void;

const DRAFT_SIDE = 129;
/** Stands in for land that a format does not read. */
const NO_TERRAIN: Terrain = { heights: gridOf(wholeMap(1)), spacingX: 1, spacingY: 1 };

/** The same heights get the same id, whatever their file is called. */
function idOf({ width, heights, spacingX, spacingY }: Heightfield): string {
  const bits = new Int32Array(heights.buffer, heights.byteOffset, heights.length);
  const halves = [1, 2].map((half) => {
    let sum = keyFor(half, [width, spacingX, spacingY].join());
    for (let i = 0; i < bits.length; i++) sum = hash(sum, bits[i]);
    return (sum >>> 0).toString(16).padStart(8, '0');
  });
  return halves.join('');
}

function landOf(name: string, whole: Heightfield, { hasSpacing, inMetres, notes, recipe }: Decoded): ImportedLand {
  const field = thinned(whole, MAX_VIEWER_SIZE);
  if (field !== whole)
    notes.push(
      `It was thinned from ${whole.width} × ${whole.height} for the viewer and its exports; “massif convert” keeps every sample.`,
    );
  if (!inMetres) notes.push('Its heights have no unit.');
  else if (!hasSpacing) notes.push('It gives no cell size: set Extent to its true width.');
  const settings = { ...untouched(field, inMetres), ...lookOf(recipe ?? {}) };
  return { name, id: idOf(field), field, draft: thinned(field, DRAFT_SIDE), settings, inMetres };
}

export const FILE_TASKS: {
  [Task in keyof FileTasks]: (
    request: FileTasks[Task]['request'],
    progress: Progress,
  ) => Promise<FileTasks[Task]['reply']>;
} = {
  encodePicture: async (picture) => (await import('../formats/png/picture.ts')).encodePicture(picture),

  async open({ file, settings }, progress) {
    checkFileSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    progress(0.2);
    try {
      const decoded = await decode(bytes, { ...settings, name: file.name });
      const { heightfield, recipe, problems, notes, landFile, landId } = decoded;
      progress(0.8);
      return {
        land: heightfield && landOf(file.name, heightfield, decoded),
        reading: recipe && {
          recipe,
          problems,
          file: landFile === undefined ? undefined : { name: landFile, id: landId },
        },
        notes,
      };
    } catch (error) {
      if (error instanceof AmbiguousFileError) return { question: error.message, option: error.option };
      throw error;
    }
  },

  async export({ recipe, terrain = NO_TERRAIN, file, format, settings }, onProgress) {
    const field = toHeightfield(terrain, recipe, file);
    const notes: string[] = [];
    return {
      bytes: await encode(field, format, { ...settings, look: recipe, onProgress, onNote: (note) => notes.push(note) }),
      notes,
    };
  },
};
