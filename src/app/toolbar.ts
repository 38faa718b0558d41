import { applies } from '../recipe/parameters.ts';
import { OPENING_PRESET } from '../recipe/presets.ts';
import { resolveRecipe } from '../recipe/recipe.ts';
import type { Landscape } from '../viewer/landscape.ts';
import type { Store } from '../viewer/store.ts';
import { embedCode, linkTo } from './address.ts';
import { byId, textButton } from './dom.ts';
import { notify, warn } from './messages.ts';
import { onDemand } from './on-demand.ts';

/** Short enough to read out or write down. */
const RANDOM_SEEDS = 1_000_000;
const OFFER_MS = 12_000;

function localAddressNote(): string {
  const local = ['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname);
  return local ? ' Its address works on this computer only; for others, put Massif on a web host.' : '';
}

async function copyEmbedCode(store: Store): Promise<void> {
  const code = embedCode(store);
  try {
    await navigator.clipboard.writeText(code);
    notify('link', `Embed code copied. Paste it into your page’s HTML.${localAddressNote()}`);
  } catch {
    warn('link', `The browser would not copy this. Paste it into your page’s HTML:\n${code}`);
  }
}

async function copyLink(store: Store): Promise<void> {
  try {
    await navigator.clipboard.writeText(linkTo(store));
    if (store.file)
      warn('link', `Link copied, but a link cannot carry an imported file. Send ${store.file.name} with it.`);
    else
      notify(
        'link',
        `Link copied. It opens this landscape and this view.${localAddressNote()}`,
        OFFER_MS,
        textButton('Copy embed code', () => copyEmbedCode(store)),
      );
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

/** The buttons that only edit the recipe or open a dialog. */
export function wireToolbar(store: Store, landscape: Landscape): void {
  const withExportDialog = onDemand('Exporting', async () =>
    (await import('./export-dialog.ts')).buildExportDialog(store, landscape),
  );
  const actions: Record<string, () => void> = {
    dice: () => rollDice(store),
    undo: () => store.undo(),
    redo: () => store.redo(),
    'copy-link': () => copyLink(store),
    export: () => withExportDialog((show) => show()),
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
