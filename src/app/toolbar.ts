import { applies } from '../recipe/parameters.ts';
import { OPENING_PRESET } from '../recipe/presets.ts';
import { resolveRecipe } from '../recipe/recipe.ts';
import { describeFailure } from '../worker/protocol.ts';
import { linkTo } from './address.ts';
import { byId } from './dom.ts';
import { notify, warn } from './messages.ts';
import type { Store } from './store.ts';
import type { Studio } from './studio.ts';

/** Short enough to read out or write down. */
const RANDOM_SEEDS = 1_000_000;

async function copyLink(store: Store): Promise<void> {
  try {
    await navigator.clipboard.writeText(linkTo(store));
    if (store.file)
      warn('link', `Link copied, but a link cannot carry an imported file. Send ${store.file.name} with it.`);
    else notify('link', 'Link copied. It opens this landscape and this view.');
  } catch {
    warn('link', 'The browser would not copy the link. The address bar holds the same one.');
  }
}

function rollDice(store: Store): void {
  const seed = Math.floor(Math.random() * RANDOM_SEEDS);
  // Untouched land from a file has no use for a seed, so the dice leave it for a new landscape.
  const { file } = store;
  if (!file || applies('seed', store.recipe, true)) {
    store.apply({ seed });
    return;
  }
  store.open(resolveRecipe({ preset: OPENING_PRESET, seed }));
  notify('dice', `This is a new landscape. Undo brings ${file.name} back.`);
}

let exportDialog: Promise<() => void> | undefined;

/** Its code loads on first use. */
function openExportDialog(store: Store, studio: Studio): void {
  exportDialog ??= import('./export-dialog.ts').then(({ buildExportDialog }) => buildExportDialog(store, studio));
  exportDialog.then(
    (show) => show(),
    (error: unknown) => {
      exportDialog = undefined;
      warn('task failed', `Exporting could not be loaded. ${describeFailure(error)}`);
    },
  );
}

/** The buttons that only edit the recipe or open a dialog. */
export function wireToolbar(store: Store, studio: Studio): void {
  const actions: Record<string, () => void> = {
    dice: () => rollDice(store),
    undo: () => store.undo(),
    redo: () => store.redo(),
    'copy-link': () => copyLink(store),
    export: () => openExportDialog(store, studio),
    help: () => byId<HTMLDialogElement>('help-dialog').showModal(),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener('click', action);
  for (const button of document.querySelectorAll('[data-close]'))
    button.addEventListener('click', () => button.closest('dialog')?.close());

  function update(): void {
    byId<HTMLButtonElement>('undo').disabled = !store.canUndo;
    byId<HTMLButtonElement>('redo').disabled = !store.canRedo;
  }
  store.subscribe(update);
  update();
}
