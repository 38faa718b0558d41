import { Landscape } from '../viewer/landscape.ts';
import type { Store } from '../viewer/store.ts';
import { byId, textButton } from './dom.ts';
import { dismiss, notify, warn } from './messages.ts';

/** An ordinary map is built well within this time. */
const SLOW_BUILD_MS = 6000;

/** Shows the store's landscape on the page, with its progress and faults, and keeps `<body data-state>` true. */
export function showLandscape(store: Store, canvas: HTMLCanvasElement): Landscape {
  const bar = byId<HTMLProgressElement>('progress');
  function changed(): void {
    landscape.writeStateTo(document.body);
    bar.hidden = !landscape.building;
    if (!landscape.building) withdrawCancel();
  }
  let offer: ReturnType<typeof setTimeout> | undefined;
  function withdrawCancel(): void {
    clearTimeout(offer);
    dismiss('slow');
  }
  function offerCancel(): void {
    notify(
      'slow',
      'This landscape is taking a while to build.',
      Infinity,
      textButton('Cancel', () => landscape.cancelBuild()),
    );
  }
  const landscape = new Landscape(store, canvas, {
    started() {
      bar.value = 0;
      dismiss('given near detail');
      withdrawCancel();
      offer = setTimeout(offerCancel, SLOW_BUILD_MS);
    },
    progress(share) {
      bar.value = share;
    },
    fault(work, reason) {
      const retry = work === 'built' ? [textButton('Try again', () => landscape.retryBuild())] : [];
      if (reason === undefined) dismiss(work);
      else
        warn(work, `The landscape could not be ${work}. ${reason} Your recipe is safe in the address bar.`, ...retry);
    },
    contextLost: () =>
      notify(
        'context',
        'The graphics card was reset. The picture returns when it is back; if it does not, reload the page.',
        Infinity,
      ),
    contextRestored: () => dismiss('context'),
  });
  if (!landscape.display)
    warn(
      'webgl',
      'Massif needs WebGL2, which this browser has not got or has switched off. Turn on hardware acceleration, or open this link in another browser.',
    );
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const)
    addEventListener(type, ({ buttons }) => landscape.display?.setDragging(buttons !== 0 && store.inGesture), true);
  landscape.subscribe(changed);
  changed();
  return landscape;
}
