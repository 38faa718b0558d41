import { PRESET_NAMES, PRESETS } from '../../recipe/presets.ts';
import { needsNewHeights, resolveRecipe } from '../../recipe/recipe.ts';
import { byId, element } from '../dom.ts';
import type { Store } from '../store.ts';

/** Made by `npm run pictures`. */
const THUMBNAILS = import.meta.glob<string>('../thumbnails/*.webp', { query: '?url', import: 'default', eager: true });

export function buildPresetStrip(store: Store): void {
  for (const preset of PRESET_NAMES) {
    const recipe = resolveRecipe({ preset });
    const image = element('img', { src: THUMBNAILS[`../thumbnails/${preset}.webp`], alt: '' });
    const button = element(
      'button',
      { type: 'button', onclick: () => store.open(recipe) },
      image,
      PRESETS[preset].label,
    );
    const mark = (): void => {
      button.ariaPressed = String(
        !store.land && !needsNewHeights(recipe, { ...store.recipe, seed: recipe.seed, size: recipe.size }),
      );
    };
    store.subscribe(mark);
    mark();
    byId('presets').append(button);
  }
}
