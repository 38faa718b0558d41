import { OPENING_PRESET } from '../../recipe/presets.ts';
import { resolveRecipe } from '../../recipe/recipe.ts';
import { byId } from '../dom.ts';
import type { Page } from '../page.ts';
import { withinSizeLimit } from '../panel/dependent-changes.ts';

/** The open file's name, and the button that closes it. */
export function wireFileRow({ store, commands }: Page): void {
  commands.define({
    'close-file': () => store.open(withinSizeLimit(resolveRecipe({ preset: OPENING_PRESET }), store)),
  });

  function update(): void {
    byId('file-row').hidden = !store.land;
    byId('file-name').textContent = store.land?.name ?? '';
  }
  store.subscribe((_, fileBefore) => {
    if (fileBefore !== store.file) update();
  });
  update();
}
