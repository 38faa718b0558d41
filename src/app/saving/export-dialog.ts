import {
  CSV_LAYERS,
  conflictIn,
  FORMATS,
  WRITABLE_FORMATS,
  WRITE_OPTIONS,
  type WritableFormat,
  type WriteSettings,
} from '../../formats/catalogue.ts';
import { defaultSizes, type EngineName, extentsOf, type SampleGrid } from '../../formats/default-sizes.ts';
import { exportBytes } from '../../formats/export-memory.ts';
import {
  describeGrid,
  describeMisfit,
  describeSquaring,
  type PackSettings,
  packGrid,
} from '../../formats/pack-grid.ts';
import { cropsGeneratedLand, keepsPart } from '../../recipe/crop-window.ts';
import { PARAMETERS } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { lowestSurface } from '../../scenery/lowest-surface.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { byId, element } from '../dom.ts';
import { type OptionField, optionField } from '../fields/option-field.ts';
import type { Page } from '../page.ts';
import { type ExportChoices, exportSnapshot } from './export.ts';
import { PURPOSES, type Purpose } from './purposes.ts';

const EXAGGERATION = {
  ...PARAMETERS.exaggeration,
  default: 0,
  help: 'Stretches it upwards. Real mountains print best at 1.5 to 3.',
};

const SIXTEEN_BITS = {
  lowest: { help: 'The height that black stands for. Give neighbouring maps the same, and they will meet.' },
  highest: { help: 'The height that white stands for. Land outside the two is clipped.' },
};

/** The options' own help speaks of all formats at once. */
const WORDING: { [Format in WritableFormat]?: { [Option in keyof WriteSettings]?: object } } = {
  png: { ...SIXTEEN_BITS, layer: { help: 'What the picture shows.' } },
  r16: SIXTEEN_BITS,
  zip: {
    ...SIXTEEN_BITS,
    width: { help: 'It is rounded to a size that the engine takes.' },
    spacing: { help: 'Puts the samples exactly this far apart, in place of a width. Games mostly use 1.' },
  },
  csv: { layer: { options: CSV_LAYERS, help: 'A grid of heights, or a list of the trees.' } },
  stl: {
    lowest: { help: 'The height at the top of the base. Give neighbouring prints the same, and they will meet.' },
    highest: { help: 'Higher land is cut off.' },
    seaDrop: { blank: 'none' },
  },
  svg: {
    sheet: { blank: 'none' },
    lowest: { help: 'No contour lies below it, and sheets start from it. 0 leaves out the sea bed.' },
    highest: { help: 'No contour lies above it.' },
  },
};

/** Options that show only beside another one. */
const NEEDS: { [Option in keyof WriteSettings]?: (settings: Partial<WriteSettings>) => boolean } = {
  lowest: ({ layer = 'height' }) => layer === 'height',
  highest: ({ layer = 'height' }) => layer === 'height',
  minPiece: ({ sheet }) => Boolean(sheet),
  sheetsApart: ({ sheet }) => Boolean(sheet),
};

/** Browsers end a tab long before it has all of a machine's memory. Only Chrome says how much that is, up to a cap. */
const MEMORY = { share: 0.25, most: 1e9, phone: 2e9, desktop: 8e9 };

interface FormatFields {
  readonly options: readonly (OptionField & { readonly option: keyof WriteSettings })[];
  readonly exaggeration?: OptionField;
}

function fieldsFor(format: WritableFormat): FormatFields {
  const offered = (option: keyof WriteSettings): Parameters<typeof optionField>[0] =>
    ({ ...WRITE_OPTIONS[option], ...WORDING[format]?.[option] }) as Parameters<typeof optionField>[0];
  return {
    options: FORMATS[format].options.map((option) => ({ option, ...optionField(offered(option), false) })),
    exaggeration: format === 'stl' || format === 'svg' ? optionField(EXAGGERATION, false) : undefined,
  };
}

function describePrint(scenery: Scenery, look: Recipe, settings: Partial<WriteSettings>): string {
  const { printSize = WRITE_OPTIONS.printSize.default, printBase = WRITE_OPTIONS.printBase.default } = settings;
  const extents = extentsOf(scenery);
  const scale = printSize / Math.max(...extents);
  const lowest = settings.lowest ?? (settings.waterSurface ? lowestSurface(scenery, look) : scenery.min);
  const highest = Math.min(scenery.max, settings.highest ?? Infinity);
  // With a lowest height, the sea sinks into the base.
  const drop = settings.lowest === undefined && scenery.shore > scenery.min ? (settings.seaDrop ?? 0) : 0;
  const tall = printBase + drop + scale * Math.max(0, highest - lowest) * look.exaggeration;
  const [wide, long] = extents.map((extent) => (scale * extent).toFixed(0));
  return `The print will be about ${wide} mm west to east, ${long} mm south to north and ${tall.toFixed(0)} mm tall.`;
}

/** A player needs a sample every few metres at least. */
const PLAYABLE_SPACING = 4;

function suggestCrop({ spacingX, native }: Scenery): string {
  if (native || spacingX <= PLAYABLE_SPACING) return '';
  return `The land’s own samples are ${Math.round(spacingX)} m apart. For ground to walk on, first choose a smaller part under Crop and detail, or raise Size.`;
}

/** What a pack's heightmap will be, or else why there can be none. */
function planPack(scenery: Scenery, settings: PackSettings): { grid?: SampleGrid; text: string; misfit?: string } {
  const engine = settings.engine as EngineName;
  const misfit = describeMisfit(scenery, engine, settings);
  if (misfit) return { text: '', misfit };
  const grid = packGrid(scenery, engine, settings);
  return { grid, text: [describeGrid(scenery, grid, settings.spacing), ...describeSquaring(grid)].join(' ') };
}

/** The fields keep their values for a neighbouring map, which the next one may not be. */
function clippingWarning({ min, max }: Scenery, { lowest = min, highest = max }: Partial<WriteSettings>): string {
  const isWithin = Math.fround(lowest) <= min && Math.fround(highest) >= max;
  return isWithin ? '' : `The land runs from ${Math.floor(min)} to ${Math.ceil(max)} m, so some will be clipped.`;
}

function describeMemory(bytes: number): string {
  const { deviceMemory } = navigator as { deviceMemory?: number };
  const assumed = matchMedia('(pointer: coarse)').matches ? MEMORY.phone : MEMORY.desktop;
  if (bytes <= Math.min(MEMORY.most, MEMORY.share * (deviceMemory ? deviceMemory * 1e9 : assumed))) return '';
  return `This export needs about ${(bytes / 1e9).toFixed(1)} GB of memory, and may not fit in this browser. If the page closes, its link brings the landscape back. A smaller size is safer, and so is the command line.`;
}

/** Fills the dialog in, and gives the function that opens it: for a purpose, or else as it was left. */
export function buildExportDialog({ store, landscape }: Page): (purpose?: Purpose) => void {
  const dialog = byId<HTMLDialogElement>('export-dialog');
  const select = byId<HTMLSelectElement>('export-format');
  // Each format has fields of its own, so that a width meant for a figure does not shrink the next heightmap.
  const fieldsByFormat = new Map(WRITABLE_FORMATS.map((format) => [format as string, fieldsFor(format)]));
  const fields = (): FormatFields => fieldsByFormat.get(select.value) as FormatFields;
  /** Formats whose fields the user has edited or exported with. They keep their values, so that neighbouring maps match. */
  const settled = new Set<string>();
  let scenery: Scenery | undefined;
  let opening: AbortController | undefined;

  function choices(): ExportChoices {
    const { options, exaggeration } = fields();
    const stretch = exaggeration?.value() as number | undefined;
    const entries = options.map(({ option, value }) => [option, value()] as const);
    const all = Object.fromEntries(entries);
    return {
      format: select.value as WritableFormat,
      settings: Object.fromEntries(entries.filter(([option]) => NEEDS[option]?.(all) ?? true)),
      look: stretch ? { exaggeration: stretch } : {},
    };
  }
  function showSizes(): void {
    const { format, settings, look } = choices();
    const printed = scenery && format === 'stl' && describePrint(scenery, { ...store.recipe, ...look }, settings);
    const detail = store.file ? store.recipe.detail : 0;
    const pack = scenery && format === 'zip' ? planPack(scenery, { ...settings, detail }) : undefined;
    const advice = scenery && pack && !store.file && !settings.spacing ? suggestCrop(scenery) : '';
    const isCrop = store.file ? keepsPart(store.recipe) : cropsGeneratedLand(store.recipe);
    const backdrop = pack?.grid && isCrop && 'The land round the crop comes as a backdrop.';
    byId('export-size').textContent = printed || [pack?.text, backdrop, advice].filter(Boolean).join(' ');
    const sizes = scenery && defaultSizes((settings.spacing && pack?.grid) || scenery, format, settings);
    const conflict = conflictIn(settings) ?? (pack?.misfit ? { option: 'spacing', reason: pack.misfit } : undefined);
    const warnings = scenery && [
      clippingWarning(scenery, settings),
      describeMemory(exportBytes(scenery, format, settings, isCrop)),
    ];
    byId('export-warning').textContent = conflict?.reason ?? warnings?.join(' ').trim() ?? '';
    for (const { option, row, suggest, object } of fields().options) {
      row.hidden = !(option in settings);
      // A hidden field must not keep the form from being sent.
      for (const input of row.querySelectorAll('input')) input.disabled = !(option in settings);
      suggest?.(sizes?.[option]);
      object?.(conflict?.option === option ? conflict.reason : '');
    }
  }
  function showFields(): void {
    const { options, exaggeration } = fields();
    const rows = options.map(({ row }) => row);
    // It belongs with the size, which comes first.
    byId('export-options').replaceChildren(...rows.toSpliced(1, 0, ...(exaggeration ? [exaggeration.row] : [])));
    exaggeration?.suggest?.(store.recipe.exaggeration);
    showSizes();
  }
  function startFor(purpose: Purpose): void {
    const { format, settings } = PURPOSES[purpose];
    select.value = format;
    if (!settings || settled.has(format)) return;
    for (const { option, fill } of fields().options) if (option in settings) fill?.(settings[option]);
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
  byId('export-options').addEventListener('input', () => settled.add(select.value));
  byId('export-form').addEventListener('submit', () => settled.add(select.value));
  dialog.addEventListener('close', () => dialog.open || opening?.abort());
  return (purpose) => {
    if (purpose) startFor(purpose);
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
