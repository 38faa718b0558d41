import { READ_OPTIONS, type ReadSettings } from '../formats/catalogue.ts';
import { DEFAULT_RECIPE, resolveRecipe } from '../recipe/recipe.ts';
import { runFileTask } from '../worker/file-client.ts';
import type { ImportedLand, Opened } from '../worker/protocol.ts';
import { acceptReading } from './address.ts';
import { byId, element } from './dom.ts';
import { dismiss, notify, runTask, warn } from './messages.ts';
import { optionField } from './option-field.ts';
import type { Store } from './store.ts';

/** Gives undefined if the user cancels. */
function ask(question: string, option: keyof ReadSettings): Promise<unknown> {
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

function showLand(store: Store, land: ImportedLand, notes: readonly string[]): void {
  // The last scene's snow and camera would only confuse; its style is a choice worth keeping.
  const { style, colormap, stops } = store.recipe.style === 'atlas' ? store.recipe : DEFAULT_RECIPE;
  store.open(resolveRecipe({ style, colormap, stops, snow: 0.05, ...land.settings }), land);
  const summary = `Opened ${land.name}: ${land.field.width} × ${land.field.height} samples. A link cannot carry an imported file.`;
  notify('opened', [summary, ...notes].join('\n'), Infinity);
}

function show(
  store: Store,
  name: string,
  { land, recipe, problems, notes, landFile }: Exclude<Opened, { question: string }>,
): void {
  if (!recipe) {
    if (land) showLand(store, land, notes);
  } else if (landFile === undefined) {
    store.open(acceptReading({ recipe, problems }));
    // The heights may have been edited since the export, with the recipe left in.
    const button =
      land && element('button', { type: 'button', onclick: () => showLand(store, land, notes) }, 'Use its heights');
    if (button) notify('opened', `Opened the recipe in ${name}.`, Infinity, button);
  } else if (store.land?.name === landFile) {
    store.open(acceptReading({ recipe, problems }), store.land);
  } else warn('task failed', `${name} shows land from ${landFile}. Open that file first, and then this picture.`);
}

function open(store: Store, file: File, settings: Partial<ReadSettings> = {}): void {
  runTask(`Opening ${file.name}…`, `${file.name} could not be opened.`, async (task) => {
    const opened = await runFileTask('open', { file, settings }, task);
    if (!('question' in opened)) return show(store, file.name, opened);
    ask(`${file.name}: ${opened.question}`, opened.option).then((answer) => {
      if (answer !== undefined) open(store, file, { ...settings, [opened.option]: answer });
    });
  });
}

/** `massif view FILE` serves the file beside the page, and names it in the query. */
function openServedFile(store: Store): void {
  const name = new URLSearchParams(location.search).get('file');
  if (!name) return;
  runTask(`Loading ${name}…`, `${name} could not be loaded.`, async ({ signal }) => {
    const response = await fetch('./opened-file', { signal });
    if (!response.ok) throw new Error('Only “massif view” serves files to this page.');
    open(store, new File([await response.blob()], name));
  });
}

/** Opens a file that is dropped anywhere on the page, or chosen with the Open button. */
export function wireOpening(store: Store): void {
  const picker = byId<HTMLInputElement>('file');
  byId('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) open(store, picker.files[0]);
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
    open(store, file);
  });
  store.subscribe((before) => {
    if (before !== store.recipe) dismiss('opened');
  });
  openServedFile(store);
}
