import { isOpenSea } from '../../recipe/recipe.ts';
import type { Viewer } from '../../render/viewer.ts';
import { describeFailure } from '../../worker/protocol.ts';
import type { Rig } from '../camera/rig.ts';
import { byId } from '../dom.ts';
import { warn } from '../messages.ts';
import type { DrawMode } from './mode.ts';

/** What the rest of the page can ask of Draw mode. */
export interface Drawing {
  readonly isOpen: boolean;
  trace(picture: File): void;
}

/** The Draw button. The mode's code loads when it is first used, so that it costs a newcomer nothing. */
export function wireDrawing(rig: Rig, viewer: Viewer): Drawing {
  let mode: Promise<DrawMode> | undefined;
  function use(action: (loaded: DrawMode) => void): void {
    mode ??= import('./mode.ts').then(({ DrawMode }) => new DrawMode(rig, viewer));
    mode.then(action, (error: unknown) => {
      mode = undefined;
      warn('draw', `Draw mode could not be loaded. ${describeFailure(error)}`);
    });
  }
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
