import { isOpenSea } from '../../recipe/recipe.ts';
import type { Display } from '../../render/display/display.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';

/** What the rest of the page can ask of Draw mode. */
export interface Drawing {
  readonly isOpen: boolean;
  trace(picture: File): void;
}

/** The Draw button. */
export function wireDrawing(rig: Rig, display: Display): Drawing {
  const use = onDemand('Draw mode', async () => new (await import('./mode.ts')).DrawMode(rig, display));
  byId('draw').addEventListener('click', () => use((loaded) => loaded.show(rig.drawState === 'off')));
  // There is nothing else to do with an empty sea.
  const { recipe, file } = rig.store;
  if (!file && isOpenSea(recipe) && recipe.strokes.length === 0) use((loaded) => loaded.show(true));
  return {
    get isOpen(): boolean {
      return rig.drawState !== 'off';
    },
    trace: (picture) => use((loaded) => loaded.trace(picture)),
  };
}
