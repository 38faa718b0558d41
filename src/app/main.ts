import { followAddress, storeFromAddress } from './address.ts';
import { wireViewButtons } from './camera/buttons.ts';
import { listenToCameraKeys } from './camera/keys.ts';
import { listenToPointers } from './camera/pointer.ts';
import { showReadout } from './camera/readout.ts';
import { Rig } from './camera/rig.ts';
import { byId } from './dom.ts';
import { wireDrawing } from './draw/entry.ts';
import { showHints } from './hints.ts';
import { wireCropping } from './land/crop.ts';
import { followFiles } from './land/keeper.ts';
import { wireOpening } from './land/opening.ts';
import { Layout } from './layout.ts';
import { buildPanel } from './panel/panel.ts';
import { buildPresetStrip } from './panel/preset-strip.ts';
import { buildSavedLandscapes } from './panel/saved-landscapes.ts';
import { wireScreenshots } from './screenshot.ts';
import { listenToShortcuts } from './shortcuts.ts';
import { Studio } from './studio.ts';
import { wireToolbar } from './toolbar.ts';

const canvas = byId<HTMLCanvasElement>('view');
const store = storeFromAddress();
const studio = new Studio(store, canvas);
const rig = studio.viewer && new Rig(store, studio.viewer);

followAddress(store);
followFiles(store, () => studio.giveUp());
buildPresetStrip(store);
buildPanel(store, () => rig?.scene);
buildSavedLandscapes(store);
wireToolbar(store, studio);
wireScreenshots(store, studio, new Layout((frame) => studio.viewer?.setFrame(frame)));
wireOpening(store, rig && studio.viewer && wireDrawing(rig, studio.viewer));
listenToShortcuts(store);

if (rig) {
  listenToPointers(canvas, rig);
  listenToCameraKeys(rig);
  wireViewButtons(rig);
  wireCropping(rig);
  showReadout(canvas, rig);
  showHints(store);
}
