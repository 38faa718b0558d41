import { listenToPointers } from '../viewer/pointer.ts';
import { Rig } from '../viewer/rig.ts';
import { followAddress, storeFromAddress } from './address.ts';
import { wireViewButtons } from './camera/buttons.ts';
import { listenToCameraKeys } from './camera/keys.ts';
import { showReadout } from './camera/readout.ts';
import { byId } from './dom.ts';
import { wireDrawing } from './draw/entry.ts';
import { showHints } from './hints.ts';
import { wireFileRow } from './land/file-row.ts';
import { wireOpening } from './land/opening.ts';
import { restoreFiles } from './land/restore.ts';
import { Layout } from './layout.ts';
import { wireLesson } from './lesson/entry.ts';
import { buildPanel } from './panel/panel.ts';
import { buildPresetStrip } from './panel/preset-strip.ts';
import { buildSavedLandscapes } from './panel/saved-landscapes.ts';
import { wireScreenshots } from './screenshot.ts';
import { listenToShortcuts } from './shortcuts.ts';
import { showLandscape } from './show-landscape.ts';
import { wireToolbar } from './toolbar.ts';

export function startStudio(): void {
  const canvas = byId<HTMLCanvasElement>('view');
  const cameByLink = location.hash !== '';
  const store = storeFromAddress();
  const landscape = showLandscape(store, canvas);
  const rig = landscape.display && new Rig(store, landscape.display);

  followAddress(store);
  restoreFiles(store, () => landscape.giveUp());
  buildPresetStrip(store);
  buildPanel(store, () => rig?.context);
  buildSavedLandscapes(store);
  wireToolbar(store, landscape);
  wireScreenshots(store, landscape, new Layout((viewport) => landscape.display?.setViewport(viewport)));
  wireOpening(store, rig && landscape.display && wireDrawing(rig, landscape.display));
  listenToShortcuts(store);

  if (rig) {
    listenToPointers(canvas, rig);
    listenToCameraKeys(rig);
    wireViewButtons(rig);
    wireFileRow(rig);
    showReadout(canvas, rig, landscape);
    showHints(store, cameByLink);
    wireLesson(rig, landscape);
  }
}
