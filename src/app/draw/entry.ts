import { isOpenSea } from '../../recipe/recipe.ts';
import type { Display } from '../../render/display/display.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';
import type { DrawMode } from './mode.ts';

export type TracePicture = (picture: File) => void;

/** The Draw button. Gives the way to trace a picture of a map. */
export function wireDrawing(page: Page, rig: Rig, display: Display): TracePicture {
  const { store, modes, commands } = page;
  async function load(): Promise<DrawMode> {
    const mode = new (await import('./mode.ts')).DrawMode(page, rig, display);
    modes.define('draw', mode);
    return mode;
  }
  const withMode = onDemand('Draw mode', load, () => modes.lasting === 'draw' && modes.setLasting('view'));
  modes.subscribe(() => modes.current === 'draw' && withMode(() => {}));
  // Fetched ahead, so that a drag right after the press draws. A failure is reported at the press.
  byId('draw').addEventListener('pointerenter', () => import('./mode.ts').catch(() => {}), { once: true });
  commands.define({ draw: { run: () => modes.toggle('draw'), pressed: () => modes.lasting === 'draw' } });
  // There is nothing else to do with an empty sea.
  const { recipe, file, lesson } = store.scene;
  if (!file && !lesson && isOpenSea(recipe) && recipe.strokes.length === 0) modes.enter('draw');
  return (picture) => withMode((mode) => mode.trace(picture));
}
