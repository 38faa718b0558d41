import { dismiss, notify } from './messages.ts';
import type { Store } from './store.ts';

const VISITED_KEY = 'massif.visited';
const HINT_MS = 15_000;

function isFirstVisit(): boolean {
  try {
    const first = localStorage.getItem(VISITED_KEY) === null;
    localStorage.setItem(VISITED_KEY, 'true');
    return first;
  } catch {
    return true;
  }
}

/** Tells a newcomer how to move, and everybody how to fly. */
export function showHints(store: Store): void {
  const touch = matchMedia('(pointer: coarse)').matches;
  const flying = touch
    ? 'Drag to look around. Spread two fingers to fly forwards.'
    : 'Fly with W, A, S and D, and climb with E. Drag to look around.';
  if (store.recipe.camera === 'fly') notify('hint', flying, HINT_MS);
  else if (isFirstVisit())
    notify('hint', `Drag to turn, ${touch ? 'pinch' : 'scroll'} to zoom. Roll the dice for a new landscape.`, HINT_MS);
  store.subscribe((before) => {
    if (before === store.recipe) return;
    if (store.recipe.camera === 'fly' && before.camera !== 'fly') notify('hint', flying, HINT_MS);
    else dismiss('hint');
  });
}
