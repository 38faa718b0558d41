import { linkTo } from './address.ts';
import { NAMED_VIEWS, resetView, switchCamera } from './camera/moves.ts';
import { byId } from './dom.ts';
import { notify, warn } from './messages.ts';
import type { Store } from './store.ts';

/** Short enough to read out or write down. */
const RANDOM_SEEDS = 1_000_000;

async function copyLink(store: Store): Promise<void> {
  try {
    await navigator.clipboard.writeText(linkTo(store.recipe));
    notify('link', 'Link copied. It opens this landscape and this view.');
  } catch {
    warn('link', 'The browser would not copy the link. The address bar holds the same one.');
  }
}

/** The buttons that only edit the recipe or open a dialog. */
export function wireToolbar(store: Store): void {
  const actions: Record<string, () => void> = {
    dice: () => store.apply({ seed: Math.floor(Math.random() * RANDOM_SEEDS) }),
    undo: () => store.undo(),
    redo: () => store.redo(),
    'copy-link': () => copyLink(store),
    'view-top': () => store.apply(NAMED_VIEWS.top),
    'view-isometric': () => store.apply(NAMED_VIEWS.isometric),
    'view-low': () => store.apply(NAMED_VIEWS.low),
    'view-reset': () => store.apply(resetView(store.recipe)),
    fly: () => store.apply(switchCamera(store.recipe, store.recipe.camera === 'fly' ? 'orbit' : 'fly')),
    help: () => byId<HTMLDialogElement>('help-dialog').showModal(),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener('click', action);
  for (const button of document.querySelectorAll('[data-close]'))
    button.addEventListener('click', () => button.closest('dialog')?.close());

  function update(): void {
    byId<HTMLButtonElement>('undo').disabled = !store.canUndo;
    byId<HTMLButtonElement>('redo').disabled = !store.canRedo;
    byId('fly').ariaPressed = String(store.recipe.camera === 'fly');
  }
  store.subscribe(update);
  update();
}
