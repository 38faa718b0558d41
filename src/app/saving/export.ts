import type { WritableFormat, WriteSettings } from '../../formats/catalogue.ts';
import { keepsPart } from '../../recipe/crop-window.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Snapshot } from '../../viewer/snapshot.ts';
import { runFileTask, type TaskControl } from '../../worker/file-client.ts';
import type { Exported, FileTasks, ImportedLand } from '../../worker/protocol.ts';
import { dismiss, notify, runTask } from '../messages.ts';
import { download, fileStem } from './download.ts';

/** Notes hold numbers to copy down, so they stay a while. */
const NOTE_MS = 30_000;

export interface ExportChoices {
  readonly format: WritableFormat;
  readonly settings: Partial<WriteSettings>;
  readonly look: Partial<Recipe>;
}

function footprintOf({
  field: { width, height, spacingX, spacingY, place },
}: ImportedLand): FileTasks['export']['request']['file'] {
  return { width, height, spacingX, spacingY, place };
}

async function encodeSnapshot(
  snapshot: Snapshot,
  { format, settings, look }: ExportChoices,
  task: TaskControl,
): Promise<Exported> {
  const recipe = { ...snapshot.recipe, ...look };
  // A recipe can be saved even if its land cannot be built.
  if (format === 'json') return runFileTask('exportRecipe', { recipe, file: snapshot.file }, task);
  const { terrain, land } = await snapshot.terrain(task.signal);
  // The pack of a crop has the rest of the file as its backdrop.
  const file = land && (format === 'zip' && keepsPart(recipe) ? land.field : footprintOf(land));
  return runFileTask('export', { recipe, terrain, file, format, settings }, task);
}

export function exportSnapshot(snapshot: Snapshot, choices: ExportChoices): void {
  const { format, settings } = choices;
  const kind = settings.engine ?? (format === 'csv' && settings.layer === 'height' ? undefined : settings.layer);
  const stem = `${fileStem(snapshot.recipe, snapshot.file)}${kind ? `-${kind}` : ''}`;
  const name = `${stem}.${format}`;
  dismiss('exported');
  runTask(`Exporting ${name}…`, `${name} could not be exported.`, async (task) => {
    // A browser may keep a blob on disk, so a large file need not fit in the page's memory.
    const blobs: Blob[] = [];
    const part = (bytes: Uint8Array): number => blobs.push(new Blob([bytes as BlobPart]));
    const { notes, sidecars } = await encodeSnapshot(snapshot, choices, { ...task, part });
    download(new Blob(blobs), name);
    for (const [extension, content] of Object.entries(sidecars)) {
      download(content, `${stem}.${extension}`);
      notes.push(`Keep ${stem}.${extension} beside it.`);
    }
    if (notes.length > 0) notify('exported', `${name}: ${notes.join(' ')}`, NOTE_MS);
  });
}
