import { followAddress, recipeInAddress } from './address.ts';
import { listenToCameraKeys } from './camera/keys.ts';
import { listenToPointers } from './camera/pointer.ts';
import { showReadout } from './camera/readout.ts';
import { Rig } from './camera/rig.ts';
import { byId } from './dom.ts';
import { wireExports } from './export-dialog.ts';
import { showHints } from './hints.ts';
import { watchLayout } from './layout.ts';
import { wireOpening } from './open-file.ts';
import { buildPanel } from './panel/panel.ts';
import { buildPresetStrip } from './panel/preset-strip.ts';
import { buildSavedLandscapes } from './panel/saved-landscapes.ts';
import { wireScreenshots } from './screenshot.ts';
import { listenToShortcuts } from './shortcuts.ts';
import { Store } from './store.ts';
import { Studio } from './studio.ts';
import { wireToolbar } from './toolbar.ts';

const canvas = byId<HTMLCanvasElement>('view');
const store = new Store(recipeInAddress());
const studio = new Studio(store, canvas);

followAddress(store);
buildPresetStrip(store);
buildPanel(store);
buildSavedLandscapes(store);
wireToolbar(store);
wireScreenshots(store, studio);
wireExports(store);
wireOpening(store);
listenToShortcuts();
watchLayout((frame) => studio.viewer?.setFrame(frame));

if (studio.viewer) {
  const rig = new Rig(store, studio.viewer);
  listenToPointers(canvas, rig);
  listenToCameraKeys(rig);
  showReadout(canvas, rig);
  showHints(store);
  byId('turntable').addEventListener('click', () => rig.toggleTurntable());
}
