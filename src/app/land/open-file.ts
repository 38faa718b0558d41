import { formatOf, pictureKindOf, READ_OPTIONS, type ReadSettings } from '../../formats/catalogue.ts';
import { DEFAULT_RECIPE, needsNewHeights, resolveRecipe } from '../../recipe/recipe.ts';
import { runFileTask } from '../../worker/file-client.ts';
import type { ImportedLand, Opened } from '../../worker/protocol.ts';
import { openReading } from '../address.ts';
import { byId, textButton } from '../dom.ts';
import type { Drawing } from '../draw/entry.ts';
import { dismiss, notify, runTask, type Task } from '../messages.ts';
import { optionField } from '../option-field.ts';
import type { Store } from '../store.ts';
import { keep } from './keeper.ts';
import { isSameFile } from './shelf.ts';

/** Traces the file in hand, if it may be a picture of a map. */
type Trace = (() => void) | undefined;

let drawing: Drawing | undefined;

async function pictureKind(file: File): Promise<ReturnType<typeof pictureKindOf>> {
  const kind = pictureKindOf(new Uint8Array(await file.slice(0, 12).arrayBuffer()));
  // Headerless heights may start with any bytes.
  return kind !== 'PNG' && formatOf(file.name)?.startsWith('r') ? undefined : kind;
}

/** Gives undefined if the user cancels. */
function ask(question: string, option: keyof ReadSettings, trace: Trace): Promise<unknown> {
  Object.assign(byId('question-trace'), { hidden: !trace, onclick: trace });
  const dialog = byId<HTMLDialogElement>('question-dialog');
  const field = optionField(READ_OPTIONS[option], true);
  byId('question-text').textContent = question;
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

function showLand(store: Store, land: ImportedLand, notes: readonly string[], trace?: Trace): void {
  // The last scene's snow and camera would only confuse; its style is a choice worth keeping.
  const { style, colormap, stops } = store.recipe.style === 'atlas' ? store.recipe : DEFAULT_RECIPE;
  store.open(resolveRecipe({ style, colormap, stops, ...land.settings }), land);
  const summary = `Opened ${land.name}: ${land.field.width} × ${land.field.height} samples. A link cannot carry it.`;
  const { relief, extent } = DEFAULT_RECIPE;
  const fit = (): void => store.apply({ scale: 'fit', relief, extent, sea: 0, altitude: 0 });
  notify(
    'opened',
    [summary, ...notes].join('\n'),
    Infinity,
    ...(land.inMetres ? [] : [textButton('Set its relief', fit)]),
    ...(trace && !land.inMetres ? [textButton('Trace the coast', trace)] : []),
  );
}

async function show(
  store: Store,
  { land, reading, notes }: Exclude<Opened, { question: string }>,
  name: string,
  signal: AbortSignal,
  trace: Trace,
): Promise<void> {
  const wanted = store.land ? undefined : store.file;
  const awaited = land && wanted && (wanted.id === land.id || wanted.name === land.name);
  if (reading && !awaited) {
    openReading(store, reading);
    // The heights may have been edited since the export, with the recipe left in.
    const button = land && textButton('Use its heights', () => keep(land).then(() => showLand(store, land, notes)));
    if (button) notify('opened', `Opened the recipe in ${name}.`, Infinity, button);
  } else if (land) {
    await keep(land);
    signal.throwIfAborted();
    if (!awaited || store.file !== wanted) return showLand(store, land, notes, trace);
    store.supply(land);
    if (!isSameFile(wanted, land))
      notify('opened', `${name} has other heights than this scene was made with.`, Infinity);
  }
}

/** Only the file that was chosen last may show, however long an earlier one takes. */
let opening: AbortController | undefined;

function open(
  store: Store,
  name: string,
  load: (signal: AbortSignal) => Promise<File>,
  settings: Partial<ReadSettings> = {},
): void {
  opening?.abort();
  byId<HTMLDialogElement>('question-dialog').close();
  dismiss('shelf');
  opening = new AbortController();
  async function work(task: Task): Promise<void> {
    const file = await load(task.signal);
    const kind = await pictureKind(file);
    const trace = kind && drawing ? (): void => drawing?.trace(file) : undefined;
    if (trace && kind !== 'PNG') return trace();
    const opened = await runFileTask('open', { file, settings }, task);
    // While drawing, a picture is taken for a map unless it is Massif's own.
    if (trace && drawing?.isOpen && ('question' in opened || !(opened.reading || opened.land?.inMetres)))
      return trace();
    if (!('question' in opened)) return show(store, opened, name, task.signal, trace);
    ask(`${name}: ${opened.question}`, opened.option, trace).then((answer) => {
      if (answer !== undefined) open(store, name, async () => file, { ...settings, [opened.option]: answer });
    });
  }
  runTask(`Opening ${name}…`, `${name} could not be opened.`, work, opening);
}

/** `massif view FILE` serves the file beside the page, and names it in the query. */
function openServedFile(store: Store): void {
  const name = new URLSearchParams(location.search).get('file');
  if (!name) return;
  // A reload must bring back the scene as it was left, and not open the file afresh.
  history.replaceState(null, '', location.pathname + location.hash);
  open(store, name, async (signal) => {
    const response = await fetch('./opened-file', { signal });
    if (!response.ok) throw new Error('Only “massif view” serves files to this page.');
    return new File([await response.blob()], name);
  });
}

/** Opens a file that is dropped anywhere on the page, or chosen with the Open button. */
export function wireOpening(store: Store, draw: Drawing | undefined): void {
  drawing = draw;
  const picker = byId<HTMLInputElement>('file');
  const openFile = (file: File): void => open(store, file.name, async () => file);
  byId('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) openFile(picker.files[0]);
    picker.value = '';
  });
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', ({ relatedTarget }) => {
    if (!relatedTarget) document.body.classList.remove('dropping');
  });
  addEventListener('drop', (event) => {
    document.body.classList.remove('dropping');
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    if (others.length > 0) notify('several', `Massif shows one file at a time, and opens ${file.name}.`);
    openFile(file);
  });
  store.subscribe((before) => {
    if (needsNewHeights(before, store.recipe)) dismiss('opened');
  });
  openServedFile(store);
}
