import type { PictureSettings } from '../../recipe/page-state.ts';
import { MAX_PIXELS, PICTURE_SIDE } from '../../recipe/sizes.ts';
import { byId } from '../dom.ts';
import { FormNumberInput } from '../fields/number-input.ts';
import type { Page } from '../page.ts';
import { pictureViewport } from './screenshot.ts';

const SIDE = { ...PICTURE_SIDE, whole: true, unit: 'px' };
const TOO_MANY = `A picture can have at most ${Math.floor(MAX_PIXELS / 1e6)} million pixels.`;

/** Frame mode: a dialog that edits the picture's settings. It is not modal, so that the view can be framed beside it. */
export function wirePictureDialog(page: Page): void {
  const { store, landscape, layout, modes, commands } = page;
  const form = byId<HTMLFormElement>('picture-form');
  const dialog = byId<HTMLDialogElement>('picture-dialog');
  const control = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
  const [preset, transparent, best] = ['size', 'transparent', 'best'].map(control);
  const width = new FormNumberInput(control('width'), 'Width', SIDE);
  const height = new FormNumberInput(control('height'), 'Height', SIDE);
  /** The settings that the dialog shows. Its own edits are not shown again, which would disturb the typing. */
  let shown: PictureSettings | undefined;
  /** The size from before the typing began, which holds while the fields have none that can be used. */
  let settledSize: PictureSettings['size'];

  function showSides(): void {
    const viewport = pictureViewport(page);
    width.show(viewport.width);
    height.show(viewport.height);
  }
  function show(): void {
    shown = store.scene.picture;
    settledSize = shown.size;
    preset.value = shown.size?.join('x') ?? 'window';
    preset.value ||= 'custom';
    [transparent.checked, best.checked] = [shown.transparent, shown.best];
    showSides();
  }
  function edit(changes: Partial<PictureSettings>): void {
    shown = { ...store.scene.picture, ...changes };
    store.edit({}, { picture: shown });
    shown = store.scene.picture;
  }
  function readSides(): void {
    const [across = 0, down = 0] = [width.value, height.value];
    preset.value = 'custom';
    height.validate(across * down > MAX_PIXELS ? TOO_MANY : '');
    edit({ size: form.checkValidity() ? [across, down] : settledSize });
  }

  form.addEventListener('input', ({ target }) => {
    if (target === transparent || target === best) edit({ transparent: transparent.checked, best: best.checked });
    else if (target !== preset || preset.value === 'custom') readSides();
    else {
      const [across, down] = preset.value.split('x').map(Number);
      edit({ size: preset.value === 'window' ? undefined : [across, down] });
      showSides();
    }
  });
  for (const type of ['change', 'submit'])
    form.addEventListener(type, () => {
      settledSize = store.scene.picture.size;
      store.commit();
    });
  form.addEventListener('submit', () => commands.run('screenshot'));
  dialog.addEventListener('close', () => !dialog.open && modes.current === 'frame' && modes.leave());
  store.subscribe(() => modes.current === 'frame' && shown !== store.scene.picture && show());

  /** The dialog covers the panel, or on a phone the land, and makes way once that is used. */
  function makeWay({ target }: Event): void {
    const covered = layout.isNarrow ? '#view, #side, #views, #finder' : '#panel, .card';
    if ((target as Element).closest(covered)) modes.leave();
  }
  modes.define('frame', {
    enter(signal) {
      show();
      dialog.show();
      addEventListener('pointerup', makeWay, { signal });
      addEventListener('resize', () => store.scene.picture.size || showSides(), { signal });
    },
    leave() {
      // Escape takes back what is still being typed.
      edit({ size: settledSize });
      show();
      dialog.close();
    },
  });
  commands.define({
    'picture-options': () => modes.enter('frame'),
    'drop-frame': () => store.apply({}, { picture: { ...store.scene.picture, size: undefined } }),
    refine: () => landscape.display?.refine(),
  });
}
