import {
  CSV_LAYERS,
  FORMATS,
  WRITABLE_FORMATS,
  WRITE_OPTIONS,
  type WritableFormat,
  type WriteSettings,
} from '../formats/catalogue.ts';
import { defaultSizes, extentsOf } from '../formats/default-sizes.ts';
import { PARAMETERS } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Landscape } from '../viewer/landscape.ts';
import type { Store } from '../viewer/store.ts';
import { runFileTask } from '../worker/file-client.ts';
import type { FileTasks, ImportedLand } from '../worker/protocol.ts';
import { byId, element } from './dom.ts';
import { download, fileStem } from './download.ts';
import { notify, runTask } from './messages.ts';
import { optionField } from './option-field.ts';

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

function exportFile(
  store: Store,
  landscape: Landscape,
  format: WritableFormat,
  settings: Partial<WriteSettings>,
  look: Partial<Recipe>,
): void {
  const kind = settings.engine ?? (format === 'csv' && settings.layer === 'height' ? undefined : settings.layer);
  const stem = `${fileStem(store.recipe, store.file)}${kind ? `-${kind}` : ''}`;
  const name = `${stem}.${format}`;
  runTask(`Exporting ${name}…`, `${name} could not be exported.`, async (task) => {
    // A recipe can be saved even if its land cannot be built.
    const needsLand = format !== 'json';
    if (needsLand) await landscape.finalHeights();
    const { land } = store;
    const recipe = { ...store.recipe, ...look };
    const file = land && footprintOf(land);
    const terrain = needsLand ? await landscape.finalTerrain() : undefined;
    const { bytes, notes, sidecars } = await (terrain
      ? runFileTask('export', { recipe, terrain, file, format, settings }, task)
      : runFileTask(
          'exportRecipe',
          { recipe, file: store.file && { name: store.file.name, id: store.file.id } },
          task,
        ));
    download(bytes, name);
    for (const [extension, content] of Object.entries(sidecars)) {
      download(content, `${stem}.${extension}`);
      notes.push(`Keep ${stem}.${extension} beside it.`);
    }
    if (notes.length > 0) notify('exported', `${name}: ${notes.join(' ')}`, NOTE_MS);
  });
}

/** Fills the dialog in, and gives the function that opens it. */
export function buildExportDialog(store: Store, landscape: Landscape): () => void {
  const select = byId<HTMLSelectElement>('export-format');
  const format = (): WritableFormat => select.value as WritableFormat;
  // Each format has fields of its own, so that a width meant for a figure does not shrink the next heightmap.
  const fieldsOf = new Map(
    WRITABLE_FORMATS.map((name) => [
      name,
      FORMATS[name].options.map((option) => ({ option, ...optionField(offered(name, option), false) })),
    ]),
  );
  const fields = (): ({ option: keyof WriteSettings } & ReturnType<typeof optionField>)[] =>
    fieldsOf.get(format()) ?? [];
  const taller = optionField(
    { ...PARAMETERS.exaggeration, default: 0, help: 'Stretches it upwards. Real mountains print best at 1.5 to 3.' },
    false,
  );
  const takesExaggeration = (): boolean => format() === 'stl' || format() === 'svg';
  const look = (): Partial<Recipe> =>
    takesExaggeration() && taller.value() ? { exaggeration: taller.value() as number } : {};
  const settings = (): Partial<WriteSettings> =>
    Object.fromEntries(fields().map(({ option, value }) => [option, value()]));
  const printed = element('p');
  function describePrint(): string {
    const [{ dimensions }, { printSize, printBase }] = [landscape, settings()];
    if (format() !== 'stl' || !dimensions || !printSize || printBase === undefined) return '';
    const extents = extentsOf(dimensions);
    const scale = printSize / Math.max(...extents);
    const tall =
      printBase + scale * (dimensions.max - dimensions.min) * (look().exaggeration ?? store.recipe.exaggeration);
    const [wide, long] = extents.map((extent) => (scale * extent).toFixed(0));
    return `The print will be about ${wide} mm west to east, ${long} mm south to north and ${tall.toFixed(0)} mm tall.`;
  }
  function showSizes(): void {
    printed.textContent = describePrint();
    const sizes = landscape.dimensions && defaultSizes(landscape.dimensions, format(), settings());
    for (const { option, suggest } of fields()) suggest?.(sizes?.[option]);
  }
  function showFields(): void {
    byId('export-options').replaceChildren(
      ...fields().map(({ row }) => row),
      ...(takesExaggeration() ? [taller.row, printed] : []),
    );
    taller.suggest?.(store.recipe.exaggeration);
    showSizes();
  }

  select.append(
    ...WRITABLE_FORMATS.map((value) => element('option', { value }, `${FORMATS[value].label} (.${value})`)),
  );
  select.addEventListener('change', showFields);
  byId('export-options').addEventListener('input', showSizes);
  byId('export-form').addEventListener('submit', () => exportFile(store, landscape, format(), settings(), look()));
  return () => {
    showFields();
    landscape.finalHeights().then(showSizes, showSizes);
    byId<HTMLDialogElement>('export-dialog').showModal();
  };
}
