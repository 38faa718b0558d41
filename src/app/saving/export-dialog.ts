import {
  CSV_LAYERS,
  FORMATS,
  WRITABLE_FORMATS,
  WRITE_OPTIONS,
  type WritableFormat,
  type WriteSettings,
} from '../../formats/catalogue.ts';
import { defaultSizes, extentsOf } from '../../formats/default-sizes.ts';
import { PARAMETERS } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { lowestSurface } from '../../scenery/lowest-surface.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { byId, element } from '../dom.ts';
import { type OptionField, optionField } from '../fields/option-field.ts';
import type { Page } from '../page.ts';
import { type ExportChoices, exportSnapshot } from './export.ts';

const EXAGGERATION = {
  ...PARAMETERS.exaggeration,
  default: 0,
  help: 'Stretches it upwards. Real mountains print best at 1.5 to 3.',
};

interface FormatFields {
  readonly options: readonly (OptionField & { readonly option: keyof WriteSettings })[];
  readonly exaggeration?: OptionField;
}

function fieldsFor(format: WritableFormat): FormatFields {
  const offered = (option: keyof WriteSettings): Parameters<typeof optionField>[0] =>
    format === 'csv' && option === 'layer' ? { ...WRITE_OPTIONS.layer, options: CSV_LAYERS } : WRITE_OPTIONS[option];
  return {
    options: FORMATS[format].options.map((option) => ({ option, ...optionField(offered(option), false) })),
    exaggeration: format === 'stl' || format === 'svg' ? optionField(EXAGGERATION, false) : undefined,
  };
}

function describePrint(scenery: Scenery, look: Recipe, settings: Partial<WriteSettings>): string {
  const { printSize = WRITE_OPTIONS.printSize.default, printBase = WRITE_OPTIONS.printBase.default } = settings;
  const extents = extentsOf(scenery);
  const scale = printSize / Math.max(...extents);
  const lowest = settings.waterSurface ? lowestSurface(scenery, look) : scenery.min;
  const tall = printBase + scale * Math.max(0, scenery.max - lowest) * look.exaggeration;
  const [wide, long] = extents.map((extent) => (scale * extent).toFixed(0));
  return `The print will be about ${wide} mm west to east, ${long} mm south to north and ${tall.toFixed(0)} mm tall.`;
}

/** Fills the dialog in, and gives the function that opens it. */
export function buildExportDialog({ store, landscape }: Page): () => void {
  const dialog = byId<HTMLDialogElement>('export-dialog');
  const select = byId<HTMLSelectElement>('export-format');
  // Each format has fields of its own, so that a width meant for a figure does not shrink the next heightmap.
  const fieldsByFormat = new Map(WRITABLE_FORMATS.map((format) => [format as string, fieldsFor(format)]));
  const fields = (): FormatFields => fieldsByFormat.get(select.value) as FormatFields;
  const printed = element('p');
  let scenery: Scenery | undefined;
  let opening: AbortController | undefined;

  function choices(): ExportChoices {
    const { options, exaggeration } = fields();
    const stretch = exaggeration?.value() as number | undefined;
    return {
      format: select.value as WritableFormat,
      settings: Object.fromEntries(options.map(({ option, value }) => [option, value()])),
      look: stretch ? { exaggeration: stretch } : {},
    };
  }
  function showSizes(): void {
    const { format, settings, look } = choices();
    printed.textContent =
      scenery && format === 'stl' ? describePrint(scenery, { ...store.recipe, ...look }, settings) : '';
    const sizes = scenery && defaultSizes(scenery, format, settings);
    for (const { option, suggest } of fields().options) suggest?.(sizes?.[option]);
  }
  function showFields(): void {
    const { options, exaggeration } = fields();
    byId('export-options').replaceChildren(
      ...options.map(({ row }) => row),
      ...(exaggeration ? [exaggeration.row, printed] : []),
    );
    exaggeration?.suggest?.(store.recipe.exaggeration);
    showSizes();
  }
  async function measureLand(signal: AbortSignal): Promise<void> {
    scenery = await landscape.snapshot().scenery(signal);
    showSizes();
  }

  select.append(
    ...WRITABLE_FORMATS.map((value) => element('option', { value }, `${FORMATS[value].label} (.${value})`)),
  );
  select.addEventListener('change', showFields);
  byId('export-options').addEventListener('input', showSizes);
  byId('export-form').addEventListener('submit', () => exportSnapshot(landscape.snapshot(), choices()));
  dialog.addEventListener('close', () => dialog.open || opening?.abort());
  return () => {
    const { generator, exaggeration } = store.recipe;
    byId('export-note').textContent = store.scene.lesson
      ? `This exports the lesson’s finished land, made by “${generator}” and exaggerated ${exaggeration}×. Close the lesson first to export your own landscape.`
      : '';
    scenery = undefined;
    opening?.abort();
    opening = new AbortController();
    showFields();
    // A fault shows on the page itself, and again on exporting.
    measureLand(opening.signal).catch(() => {});
    dialog.showModal();
  };
}
