import { OPENING_PRESET } from '../../recipe/presets.ts';
import { resolveRecipe } from '../../recipe/recipe.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';
import { atChosenSize } from '../panel/chosen-size.ts';

/** The open file's name, and the buttons that crop and close it. */
export function wireFileRow(rig: Rig): void {
  const { store } = rig;
  const withCropping = onDemand('Cropping', async () => (await import('./crop.ts')).cropping(rig));
  for (const way of ['box', 'view', 'whole'] as const)
    byId(`crop-${way}`).addEventListener('click', () => withCropping((crop) => crop[way]()));
  byId('close-file').addEventListener('click', () =>
    store.open(atChosenSize(resolveRecipe({ preset: OPENING_PRESET }))),
  );

  function update(): void {
    byId('file-row').hidden = !store.land;
    byId('file-name').textContent = store.land?.name ?? '';
    byId<HTMLButtonElement>('crop-whole').disabled = store.recipe.crop === 1 && store.recipe.cropHeight === 0;
    // Fetched ahead, so that a drag right after the press is not missed.
    if (store.land) withCropping(() => {});
  }
  store.subscribe(update);
  update();
}
