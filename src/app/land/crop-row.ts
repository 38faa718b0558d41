import { NO_CROP } from '../../recipe/crop-window.ts';
import { CENTRED } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import type { Store } from '../../viewer/store.ts';
import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';
import { isCropped, shownPart } from './shown-part.ts';

function describeCrop(store: Store): string {
  if (!isCropped(store)) return store.file ? '' : 'A crop gives one valley in full detail, as a game needs it.';
  const { window, spacing } = shownPart(store);
  if (!spacing) return '';
  const [across, down] = [window.width, window.height].map((side, n) =>
    Math.round((side - 1) * spacing[n]).toLocaleString('en'),
  );
  const step = Number((spacing[0] / (store.land ? 2 ** store.recipe.detail : 1)).toPrecision(2));
  return `It is ${across} × ${down} m, with samples ${step} m apart.`;
}

/** The buttons that crop the land, and the size of what is kept. */
export function wireCropRow(page: Page, rig: Rig): void {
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
    'crop-whole': { run: () => store.apply({ ...NO_CROP, ...CENTRED }), enabled: () => isCropped(store) },
  });

  function update(): void {
    byId('crop-whole').textContent = store.file ? 'Whole file' : 'Whole map';
    byId('crop-note').textContent = describeCrop(store);
  }
  // Fetched ahead, here and when a file opens, so that a drag right after the press is not missed.
  for (const type of ['pointerenter', 'focusin'])
    byId('crop-row').addEventListener(type, () => withCropping(() => {}), { once: true });
  store.subscribe((_, fileBefore) => {
    update();
    if (store.land && fileBefore !== store.file) withCropping(() => {});
  });
  update();
}
