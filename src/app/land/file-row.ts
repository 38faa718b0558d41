import { OPENING_PRESET } from '../../recipe/presets.ts';
import { resolveRecipe } from '../../recipe/recipe.ts';
import { CENTRED } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';
import { withinSizeLimit } from '../panel/dependent-changes.ts';

const WHOLE = { crop: 1, cropHeight: 0, cropEast: 0.5, cropNorth: 0.5 };

/** The open file's name, and the buttons that crop and close it. */
export function wireFileRow(page: Page, rig: Rig): void {
  const { store, modes, commands } = page;
  const withCropping = onDemand('Cropping', async () => {
    const cropping = await import('./crop.ts');
    modes.define('crop', cropping.cropMode(page, rig));
    return cropping;
  });
  function toggleCropMode(): void {
    rig.finish();
    withCropping(() => modes.toggle('crop'));
  }
  commands.define({
    'crop-box': { run: toggleCropMode, pressed: () => modes.current === 'crop' },
    'crop-view': () => withCropping(({ cropToView }) => cropToView(page, rig)),
    'crop-whole': {
      run: () => store.apply({ ...WHOLE, ...CENTRED }),
      enabled: () => store.recipe.crop < 1 || store.recipe.cropHeight > 0,
    },
    'close-file': () => store.open(withinSizeLimit(resolveRecipe({ preset: OPENING_PRESET }), store)),
  });

  function update(): void {
    byId('file-row').hidden = !store.land;
    byId('file-name').textContent = store.land?.name ?? '';
  }
  store.subscribe((_, fileBefore) => {
    if (fileBefore === store.file) return;
    update();
    // Fetched ahead, so that a drag right after the press is not missed.
    if (store.land) withCropping(() => {});
  });
  update();
}
