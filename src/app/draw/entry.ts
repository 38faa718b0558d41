import { isOpenSea } from '../../recipe/recipe.ts';
import type { Viewer } from '../../render/viewer.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';

/** What the rest of the page can ask of Draw mode. */
export interface Drawing {
  readonly isOpen: boolean;
  trace(picture: File): void;
}

/** The Draw button. */
export function wireDrawing(rig: Rig, viewer: Viewer): Drawing {
  const use = onDemand('Draw mode', async () => new (await import('./mode.ts')).DrawMode(rig, viewer));
  byId('draw').addEventListener('click', () => use((loaded) => loaded.show(rig.pen === 'away')));
  // There is nothing else to do with an empty sea.
  const { recipe, file } = rig.store;
  if (!file && isOpenSea(recipe) && recipe.strokes.length === 0) use((loaded) => loaded.show(true));
  return {
    get isOpen(): boolean {
      return rig.pen !== 'away';
    },
    trace: (picture) => use((loaded) => loaded.trace(picture)),
  };
}
