import { PARAMETERS, type ParameterName } from '../../recipe/parameters.ts';
import { PRESET_NAMES, PRESETS } from '../../recipe/presets.ts';
import { lookOf, needsNewHeights, type Recipe, resolveRecipe } from '../../recipe/recipe.ts';
import type { Store } from '../../viewer/store.ts';
import { byId, element, textButton } from '../dom.ts';
import { dismiss, notify } from '../messages.ts';
import { withinSizeLimit } from './dependent-changes.ts';

/** Made by `npm run pictures`. */
const THUMBNAILS = import.meta.glob<string>('../thumbnails/*.webp', { query: '?url', import: 'default', eager: true });

const OFFER_MS = 15_000;

/** Land from a file stays, with its camera, and takes the preset's colours and light. */
function choose(store: Store, preset: Recipe, label: string): void {
  const { land } = store;
  function openWhole(): void {
    dismiss('preset');
    const { strokes } = store.recipe;
    store.open(withinSizeLimit(preset, store));
    const keep = textButton('Keep the drawing', () => {
      dismiss('preset');
      store.apply({ strokes });
    });
    if (strokes.length > 0) notify('preset', `This is ${label} without your drawing.`, Infinity, keep);
  }
  if (!land) {
    openWhole();
    return;
  }
  const look = Object.entries(lookOf(preset)).filter(([name]) => PARAMETERS[name as ParameterName].group !== 'camera');
  store.apply(Object.fromEntries(look));
  notify('preset', `${land.name} now has the look of ${label}.`, OFFER_MS, textButton('Use its land too', openWhole));
}

export function buildPresetStrip(store: Store): void {
  // Once there is another drawing, the offer to keep the last one would replace it.
  store.subscribe((before) => before.strokes !== store.recipe.strokes && dismiss('preset'));
  // The palette offers the blank one.
  for (const preset of PRESET_NAMES.filter((name) => name !== 'blank')) {
    const recipe = resolveRecipe({ preset });
    const image = element('img', { src: THUMBNAILS[`../thumbnails/${preset}.webp`], alt: '' });
    const button = element(
      'button',
      { type: 'button', onclick: () => choose(store, recipe, PRESETS[preset].label) },
      image,
      PRESETS[preset].label,
    );
    const mark = (): void => {
      button.ariaPressed = String(
        !store.file && !needsNewHeights(recipe, { ...store.recipe, seed: recipe.seed, size: recipe.size }),
      );
    };
    store.subscribe(mark);
    mark();
    byId('presets').append(button);
  }
}
