import { byId, element } from '../dom.ts';
import type { Layout } from '../layout.ts';

const GAP_PIXELS = 6;

/** Gives a row of the panel its help, which is hidden until `showHelpOnRequest` shows it. */
export function addHelp(row: HTMLElement, name: string, text: string): void {
  const tip = element('p', { className: 'tip', id: `help-${name}`, role: 'tooltip', hidden: true }, text);
  row.append(tip);
  row.classList.add('has-tip');
  row.querySelector('input, select')?.setAttribute('aria-describedby', tip.id);
}

/** Shows the help of the row that is hovered, focused or tapped. It floats beside the panel, so no control moves. */
export function showHelpOnRequest(layout: Layout): void {
  const panel = byId('panel');
  const tipAt = ({ target }: Event): HTMLElement | undefined =>
    (target as Element).closest?.('.has-tip')?.querySelector<HTMLElement>('.tip') ?? undefined;
  let shown: HTMLElement | undefined;

  function show(tip: HTMLElement | undefined): void {
    if (shown) shown.hidden = true;
    shown = tip;
    if (!tip) return;
    tip.hidden = false;
    const [row, box] = [tip.parentElement as HTMLElement, panel].map((each) => each.getBoundingClientRect());
    const { offsetWidth: width, offsetHeight: height } = tip;
    const top = layout.isNarrow ? box.top - height - GAP_PIXELS : row.top + (row.height - height) / 2;
    tip.style.left = `${layout.isNarrow ? box.left : box.left - width - GAP_PIXELS}px`;
    tip.style.top = `${Math.max(0, Math.min(top, innerHeight - height))}px`;
    tip.hidden = row.bottom < box.top || row.top > box.bottom;
  }

  // These capture, since lil-gui stops some events.
  panel.addEventListener('pointerover', (event) => event.pointerType === 'touch' || show(tipAt(event)), true);
  panel.addEventListener('pointerleave', (event) => event.pointerType === 'touch' || show(undefined));
  panel.addEventListener('focusin', (event) => show(tipAt(event)), true);
  panel.addEventListener('focusout', (event) => tipAt(event) === shown && show(undefined), true);
  // A swipe that scrolls ends with no `pointerup`.
  addEventListener('pointerup', (event) => show(tipAt(event)), true);
  for (const type of ['scroll', 'resize']) addEventListener(type, () => show(shown), true);
  addEventListener('keydown', ({ key }) => key === 'Escape' && show(undefined), true);
}
