import {
  CSV_LAYERS,
  FORMATS,
  WRITABLE_FORMATS,
  WRITE_OPTIONS,
  type WritableFormat,
  type WriteSettings,
} from '../formats/catalogue.ts';
import { runFileTask } from '../worker/file-client.ts';
import type { FileTasks, ImportedLand } from '../worker/protocol.ts';
import { byId, element } from './dom.ts';
import { download, fileStem } from './download.ts';
import { notify, runTask } from './messages.ts';
import { optionField } from './option-field.ts';
import type { Store } from './store.ts';
import type { Studio } from './studio.ts';

/** Notes hold numbers to copy down, so they stay a while. */
const NOTE_MS = 30_000;

function footprintOf({
  field: { width, height, spacingX, spacingY, place },
}: ImportedLand): FileTasks['export']['request']['file'] {
  return { width, height, spacingX, spacingY, place };
}

function offered(format: WritableFormat, option: keyof WriteSettings): Parameters<typeof optionField>[0] {
  return format === 'csv' && option === 'layer'
    ? { ...WRITE_OPTIONS.layer, options: CSV_LAYERS }
    : WRITE_OPTIONS[option];
}

function exportFile(store: Store, studio: Studio, format: WritableFormat, settings: Partial<WriteSettings>): void {
  const kind = settings.engine ?? (format === 'csv' && settings.layer === 'height' ? undefined : settings.layer);
  const name = `${fileStem(store.recipe, store.file)}${kind ? `-${kind}` : ''}.${format}`;
  runTask(`Exporting ${name}…`, `${name} could not be exported.`, async (task) => {
    // A recipe can be saved even if its land cannot be built.
    const needsLand = format !== 'json';
    if (needsLand) await studio.finalHeights();
    const { recipe, land } = store;
    const file = land && footprintOf(land);
    const terrain = needsLand ? await studio.finalTerrain() : undefined;
    const { bytes, notes } = await runFileTask('export', { recipe, terrain, file, format, settings }, task);
    download(bytes, name);
    if (notes.length > 0) notify('exported', `${name}: ${notes.join(' ')}`, NOTE_MS);
  });
}

export function wireExports(store: Store, studio: Studio): void {
  const select = byId<HTMLSelectElement>('export-format');
  const format = (): WritableFormat => select.value as WritableFormat;
  // Each format has fields of its own, so that a width meant for a figure does not shrink the next heightmap.
  const fieldsOf = new Map(
    WRITABLE_FORMATS.map((name) => [
      name,
      FORMATS[name].options.map((option) => ({ option, ...optionField(offered(name, option), false) })),
    ]),
  );
  const fields = (): ({ option: string } & ReturnType<typeof optionField>)[] => fieldsOf.get(format()) ?? [];
  const showFields = (): void => byId('export-options').replaceChildren(...fields().map(({ row }) => row));

  select.append(
    ...WRITABLE_FORMATS.map((value) => element('option', { value }, `${FORMATS[value].label} (.${value})`)),
  );
  select.addEventListener('change', showFields);
  showFields();
  byId('export').addEventListener('click', () => byId<HTMLDialogElement>('export-dialog').showModal());
  byId('export-form').addEventListener('submit', () => {
    exportFile(store, studio, format(), Object.fromEntries(fields().map(({ option, value }) => [option, value()])));
  });
}
