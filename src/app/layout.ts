import { LEGEND } from '../render/legend.ts';
import type { Frame } from '../render/view.ts';
import { byId } from './dom.ts';

/** As in the style sheets: up to this width the panel is a sheet at the bottom. */
const NARROW = '(max-width: 760px)';

function currentFrame(): Frame {
  const { width, height } = byId('view').getBoundingClientRect();
  const [toolbar, views, panel] = ['toolbar', 'views', 'panel'].map((id) => byId(id).getBoundingClientRect());
  const open = panel.width > 0;
  const narrow = matchMedia(NARROW).matches;
  // The wide layout's bars sit in corners, which the block hardly reaches. The legend must stay clear of them.
  const top = narrow ? views.bottom : toolbar.bottom / 2;
  const bottom = narrow
    ? (open ? panel : toolbar).top
    : views.left < LEGEND.width + 2 * LEGEND.margin
      ? views.top
      : (height + views.top) / 2;
  return {
    width,
    height,
    free: { x: 0, y: top, width: Math.max(1, open && !narrow ? panel.left : width), height: Math.max(1, bottom - top) },
  };
}

/** Opens and folds the panel, and reports the room that is left for the landscape. */
export function watchLayout(onFrame: (frame: Frame) => void): void {
  const toggle = byId('toggle-panel');
  let last = '';

  function measure(): void {
    const frame = currentFrame();
    const key = JSON.stringify([frame, devicePixelRatio]);
    if (key !== last && frame.width > 0 && frame.height > 0) onFrame(frame);
    last = key;
  }

  function setOpen(open: boolean): void {
    document.body.classList.toggle('panel-open', open);
    toggle.ariaExpanded = String(open);
    measure();
  }

  toggle.addEventListener('click', () => setOpen(toggle.ariaExpanded !== 'true'));
  addEventListener('resize', measure);
  setOpen(!matchMedia(NARROW).matches);
}
