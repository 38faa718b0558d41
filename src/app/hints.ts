import type { Recipe } from '../recipe/recipe.ts';
import type { Store } from '../viewer/store.ts';
import { usesTouch } from './dom.ts';
import { dismiss, notify } from './messages.ts';

const VISITED_KEY = 'massif.visited';
const HINT_MS = 15_000;
const FOUND_HINT = 'Press Find a view again for another picture. Drag to look around.';

function isFirstVisit(): boolean {
  try {
    const first = localStorage.getItem(VISITED_KEY) === null;
    localStorage.setItem(VISITED_KEY, 'true');
    return first;
  } catch {
    return true;
  }
}

function hintFor(camera: Recipe['camera']): string {
  const touch = usesTouch();
  if (camera === 'orbit') return `Drag to turn, ${touch ? 'pinch' : 'scroll'} to zoom.`;
  if (camera === 'stand')
    return `Drag to look around${touch ? '. Double-tap' : ', scroll to walk. Double-click'} a spot to go there.`;
  return touch
    ? 'Drag to look around. Spread two fingers to fly forwards.'
    : 'Fly with W, A, S and D, and climb with E. Drag to look around.';
}

/** Tells a newcomer how to move, and everybody how to fly and to stand. */
export function showHints(store: Store, cameByLink: boolean): void {
  // Whoever follows a link has come to see that landscape.
  const invitation = cameByLink ? '' : ' Try Find a view, or New seed for other land.';
  if (store.recipe.camera !== 'orbit' || isFirstVisit())
    notify('hint', hintFor(store.recipe.camera) + invitation, HINT_MS);
  store.subscribe((before) => {
    const { camera } = store.recipe;
    const found = store.scene.excursion?.rank !== undefined;
    if (camera !== 'orbit' && camera !== before.camera) notify('hint', found ? FOUND_HINT : hintFor(camera), HINT_MS);
    else if (before !== store.recipe) dismiss('hint');
  });
}
