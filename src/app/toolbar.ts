import { applies } from '../recipe/parameters.ts';
import { OPENING_PRESET } from '../recipe/presets.ts';
import { resolveRecipe } from '../recipe/recipe.ts';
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
    if (store.land)
      warn(
        'link',
        `Link copied, but a link cannot carry an imported file. Send ${store.land.name} or an export instead.`,
      );
    else notify('link', 'Link copied. It opens this landscape and this view.');
  } catch {
    warn('link', 'The browser would not copy the link. The address bar holds the same one.');
  }
}

function rollDice(store: Store): void {
  const seed = Math.floor(Math.random() * RANDOM_SEEDS);
  // Untouched land from a file has no use for a seed, so the dice leave it for a new landscape.
  if (applies('seed', store.recipe, store.land !== undefined)) store.apply({ seed });
  else store.open(resolveRecipe({ preset: OPENING_PRESET, seed }));
}

/** The buttons that only edit the recipe or open a dialog. */
export function wireToolbar(store: Store): void {
  const actions: Record<string, () => void> = {
    dice: () => rollDice(store),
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
