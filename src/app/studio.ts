import { listenToPointers } from '../viewer/pointer.ts';
import { Rig } from '../viewer/rig.ts';
import { followAddress, storeFromAddress } from './address.ts';
import { wireViewButtons } from './camera/buttons.ts';
import { wireFindView } from './camera/find-view.ts';
import { cameraKeys } from './camera/keys.ts';
import { showReadout } from './camera/readout.ts';
import { byId } from './dom.ts';
import { wireDrawing } from './draw/entry.ts';
import { showHints } from './hints.ts';
import { Commands } from './input/commands.ts';
import { guardAgainstDoubleClicks } from './input/double-click.ts';
import { listenToKeyboard } from './input/keyboard.ts';
import { Modes } from './input/modes.ts';
import { wireCropRow } from './land/crop-row.ts';
import { wireFileRow } from './land/file-row.ts';
import { wireOpening } from './land/opening.ts';
import { restoreFiles } from './land/restore.ts';
import { Layout } from './layout.ts';
import { wireLesson } from './lesson/entry.ts';
import type { Page } from './page.ts';
import { buildPanel } from './panel/panel.ts';
import { buildPresetStrip } from './panel/preset-strip.ts';
import { buildSavedLandscapes } from './panel/saved-landscapes.ts';
import { wireSaving } from './saving/entry.ts';
import { wirePictureDialog } from './saving/picture-dialog.ts';
import { showLandscape } from './show-landscape.ts';
import { wireToolbar } from './toolbar.ts';

export function startStudio(): void {
  const canvas = byId<HTMLCanvasElement>('view');
  const cameByLink = location.hash !== '';
  const store = storeFromAddress();
  const landscape = showLandscape(store, canvas);
  const { display } = landscape;
  const rig = display && new Rig(store, display);
  const layout = new Layout(store, (viewport) => display?.setViewport(viewport));
  const modes = new Modes();
  const page: Page = { store, landscape, layout, modes, commands: new Commands(modes) };
  store.subscribe(() => page.commands.updateButtons());

  guardAgainstDoubleClicks();
  followAddress(store);
  restoreFiles(page);
  buildPresetStrip(store);
  buildPanel(page, () => rig?.context);
  buildSavedLandscapes(page);
  wireToolbar(page);
  wireSaving(page);
  wirePictureDialog(page);
  wireOpening(page, rig && display && wireDrawing(page, rig, display));
  listenToKeyboard(page, rig && cameraKeys(rig));

  if (rig) {
    listenToPointers(canvas, rig);
    wireViewButtons(page, rig);
    wireFindView(page, rig);
    wireFileRow(page);
    wireCropRow(page, rig);
    showReadout(canvas, rig, landscape);
    showHints(store, cameByLink);
    wireLesson(page, rig);
  }
}
