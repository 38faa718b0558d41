import { toFragment } from '../recipe/link.ts';
import { createViewer, type LandscapeViewer } from '../viewer/index.ts';
import { describeFailure } from '../worker/failures.ts';
import { acceptReading, readAddress } from './address.ts';
import { byId, element } from './dom.ts';
import { dismiss, notify, warn } from './messages.ts';

const HINT_MS = 2000;

/** The address of the whole page for the same scene. */
function studioLink(fragment: string): string {
  return new URL(`${location.pathname}#${fragment}`, location.href).href;
}

/** `?embed` shows the landscape alone, for an iframe in somebody else's page. */
export function startEmbedded(): void {
  const holder = element('div');
  const link = element('a', { target: '_blank', rel: 'noopener' }, 'Open in Massif');
  const hint = element('p', {}, 'Drag to turn');
  holder.addEventListener('pointerdown', () => hint.remove());
  const messages = byId('messages');
  document.body.replaceChildren(
    document.querySelector('svg') as Node,
    element('main', { id: 'embedded' }, holder, link, messages),
  );
  document.body.classList.add('embedded');
  let viewer: LandscapeViewer | undefined;

  function fail(text: string): void {
    document.body.dataset.state = 'error';
    warn('embed', text);
  }
  function mirrorState(canvas: HTMLElement): void {
    document.body.dataset.state = canvas.dataset.state;
    document.body.toggleAttribute('data-refining', canvas.hasAttribute('data-refining'));
    if (viewer) link.href = studioLink(toFragment(viewer.recipe));
  }
  async function show(): Promise<void> {
    const { recipe, file } = acceptReading(readAddress());
    link.href = studioLink(toFragment(recipe, file));
    dismiss('embed');
    if (file) {
      viewer?.dispose();
      viewer = undefined;
      throw new Error(`This scene shows land from ${file.name}, which a link cannot carry.`);
    }
    if (recipe.step === 'all') dismiss('step');
    else
      import('./lesson/caption.ts').then(
        ({ showCaption }) => showCaption(recipe),
        (error: unknown) => fail(describeFailure(error)),
      );
    if (viewer) return viewer.set(recipe);
    viewer = createViewer(holder, recipe);
    const canvas = holder.firstElementChild as HTMLElement;
    new MutationObserver(() => canvas.isConnected && mirrorState(canvas)).observe(canvas, {
      attributeFilter: ['data-state', 'data-refining'],
    });
    if (recipe.step === 'all') holder.append(hint);
    return viewer.ready;
  }
  const follow = (): void => void show().catch((error: unknown) => fail(describeFailure(error)));

  holder.addEventListener(
    'wheel',
    ({ ctrlKey, metaKey }) =>
      ctrlKey || metaKey ? dismiss('zoom') : notify('zoom', 'Hold Ctrl and scroll to zoom.', HINT_MS),
    { passive: true },
  );
  addEventListener('hashchange', follow);
  follow();
}
