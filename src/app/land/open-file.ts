import { formatOf, pictureKindOf, READ_OPTIONS, type ReadSettings } from '../../formats/catalogue.ts';
import { choice } from '../../recipe/kinds.ts';
import { DEFAULT_RECIPE, type LandFile, resolveRecipe } from '../../recipe/recipe.ts';
import type { Store } from '../../viewer/store.ts';
import { runFileTask } from '../../worker/file-client.ts';
import type { ImportedLand, Offer, Opened } from '../../worker/protocol.ts';
import { openReading } from '../address.ts';
import { byId, textButton } from '../dom.ts';
import type { TracePicture } from '../draw/entry.ts';
import { optionField } from '../fields/option-field.ts';
import { dismiss, notify, runTask, type Task } from '../messages.ts';
import type { Page } from '../page.ts';
import { isBackup, restoreBackup } from './backup.ts';
import { isSameFile } from './file-cache.ts';
import { cacheOrWarn } from './restore.ts';

/** Traces the file being opened, if it may be a picture of a map. */
type Trace = (() => void) | undefined;

/** Files that were given together. */
export interface FileSelection {
  readonly names: readonly string[];
  load(signal: AbortSignal): Promise<File[]>;
}

const ANSWERS: Record<Offer, { label: string; settings: Partial<ReadSettings> }> = {
  'fill outliers': { label: 'Fill them in', settings: { outliers: 'fill' } },
  'keep markers': { label: 'Keep as heights', settings: { outliers: 'keep' } },
  'missing as sea': { label: 'Make them sea', settings: { missing: 'sea' } },
  'smooth steps': { label: 'Smooth the steps', settings: { smoothSteps: true } },
};

async function pictureKind(file: File): Promise<ReturnType<typeof pictureKindOf>> {
  const kind = pictureKindOf(new Uint8Array(await file.slice(0, 12).arrayBuffer()));
  // Headerless heights may start with any bytes.
  return kind !== 'PNG' && formatOf(file.name)?.startsWith('r') ? undefined : kind;
}

/** Gives undefined if the user cancels. */
function ask(
  name: string,
  { question, option, choices }: Extract<Opened, { question: string }>,
  trace: Trace,
): Promise<unknown> {
  Object.assign(byId('question-trace'), { hidden: !trace, onclick: trace });
  const dialog = byId<HTMLDialogElement>('question-dialog');
  const { label, help } = READ_OPTIONS[option];
  const field = optionField(choices ? { ...choice(choices[0], choices), label, help } : READ_OPTIONS[option], true);
  byId('question-text').textContent = `${name}: ${question}`;
  byId('question-field').replaceChildren(field.row);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    // A second question replaces the field, and then this one counts as cancelled.
    dialog.addEventListener(
      'close',
      () => resolve(dialog.returnValue && field.row.isConnected ? field.value() : undefined),
      { once: true },
    );
  });
}

function showLand(store: Store, land: ImportedLand, notes: readonly string[], buttons: readonly Node[] = []): void {
  // The last scene's snow and camera would only confuse; its style is worth keeping.
  const { recipe } = store.scene;
  const { style, colormap, stops } = recipe.style === 'atlas' ? recipe : DEFAULT_RECIPE;
  const replaced = store.land?.field.place && land.field.place && store.land.name !== land.name;
  const advice = replaced ? ['It replaces the last file. To join tiles, choose or drop them together.'] : [];
  store.open(resolveRecipe({ style, colormap, stops, ...land.settings }), land);
  const summary = `Opened ${land.name}: ${land.field.width} × ${land.field.height} samples. A link cannot carry it.`;
  const { relief, extent } = DEFAULT_RECIPE;
  const fit = (): void => store.apply({ scale: 'fit', relief, extent, sea: 0, altitude: 0 });
  notify(
    'opened',
    [summary, ...notes, ...advice].join('\n'),
    Infinity,
    ...(land.inMetres ? [] : [textButton('Set its relief', fit)]),
    ...buttons,
  );
}

async function show(
  store: Store,
  { land, reading, notes }: Exclude<Opened, { question: string }>,
  name: string,
  signal: AbortSignal,
  buttons: readonly Node[],
  wanted: LandFile | undefined,
): Promise<void> {
  const { file } = store;
  const awaited = land && wanted && (wanted.id === land.id || wanted.name === land.name);
  if (reading && !awaited) {
    openReading(store, reading);
    // The heights may have been edited since the export, with the recipe left in.
    const button =
      land && textButton('Use its heights', () => cacheOrWarn(land).then(() => showLand(store, land, notes)));
    if (button) notify('opened', `Opened the recipe in ${name}.`, Infinity, button);
    else if (notes.length > 0) notify('opened', `${name}: ${notes.join('\n')}`, Infinity);
  } else if (land) {
    await cacheOrWarn(land);
    signal.throwIfAborted();
    if (!awaited || store.file !== file) return showLand(store, land, notes, buttons);
    store.supply(land);
    if (isSameFile(wanted, land)) dismiss('opened');
    else notify('opened', `${name} has other heights than this scene was made with.`, Infinity, ...buttons);
  }
}

/** Only the file that was chosen last may show, however long an earlier one takes. */
let opening: AbortController | undefined;

/**
 * Opens a recipe, or a map with its sidecars and neighbouring tiles.
 * @param askedFor The file that the scene was waiting for when these files were last read, in another way.
 */
export function openFiles(
  page: Page,
  tracePicture: TracePicture | undefined,
  { names, load }: FileSelection,
  settings: Partial<ReadSettings> = {},
  askedFor?: LandFile,
): void {
  opening?.abort();
  byId<HTMLDialogElement>('question-dialog').close();
  dismiss('file cache');
  dismiss('exported');
  opening = new AbortController();
  const name = names.length > 1 ? `${names[0]} and ${names.length - 1} more` : names[0];
  async function work(task: Task): Promise<void> {
    const files = await load(task.signal);
    if (files.length === 1 && (await isBackup(files[0]))) return restoreBackup(files[0], task);
    const kind = files.length === 1 ? await pictureKind(files[0]) : undefined;
    const trace = kind && tracePicture ? (): void => tracePicture(files[0]) : undefined;
    // While drawing, a picture is taken for a map unless it is Massif's own.
    if (trace && page.modes.lasting === 'draw' && kind !== 'PNG') return trace();
    const opened = await runFileTask('open', { files, settings }, task);
    if (trace && page.modes.lasting === 'draw' && ('question' in opened || !(opened.reading || opened.land?.inMetres)))
      return trace();
    const wanted = askedFor ?? (page.store.land ? undefined : page.store.file);
    const reopen = (changes: Partial<ReadSettings>): void =>
      openFiles(page, tracePicture, { names, load: async () => files }, { ...settings, ...changes }, wanted);
    if ('question' in opened) {
      ask(name, opened, trace).then((answer) => answer !== undefined && reopen({ [opened.option]: answer }));
      return;
    }
    const buttons = opened.offers.map((offer) =>
      textButton(ANSWERS[offer].label, () => reopen(ANSWERS[offer].settings)),
    );
    if (trace && !opened.land?.inMetres) buttons.push(textButton('Trace the coast', trace));
    return show(page.store, opened, name, task.signal, buttons, wanted);
  }
  runTask(`Opening ${name}…`, `${name} could not be opened.`, work, opening);
}
