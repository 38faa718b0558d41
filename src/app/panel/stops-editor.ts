import { colourAt, formatStops, fromHex, MAX_STOPS, parseStops, type Stop, toHex } from '../../recipe/colormaps.ts';
import { PARAMETERS } from '../../recipe/parameters.ts';
import type { Store } from '../../viewer/store.ts';
import { element, iconButton } from '../dom.ts';
import { addHelp } from './help-tips.ts';

/** A new stop in the middle of the widest gap, in the colour that is already there. */
function withAnotherStop(stops: readonly Stop[]): Stop[] {
  const gaps = stops.slice(1).map((stop, n) => stop.position - stops[n].position);
  const widest = gaps.indexOf(Math.max(...gaps));
  const position = stops[widest].position + gaps[widest] / 2;
  return stops.toSpliced(widest + 1, 0, { position, colour: colourAt(stops, position) });
}

/** A row for each colour stop of the `custom` colormap. */
export function stopsEditor(store: Store): HTMLElement {
  const current = (): Stop[] => parseStops(store.recipe.stops) as Stop[];
  const ramp = element('div', { className: 'ramp' });
  const rows = element('div');
  const add = element(
    'button',
    {
      type: 'button',
      className: 'repeats',
      onclick: () => store.apply({ stops: formatStops(withAnotherStop(current())) }),
    },
    'Add a stop',
  );

  function row(n: number): HTMLElement {
    const colour = element('input', { type: 'color', ariaLabel: `Colour of stop ${n + 1}` });
    colour.setAttribute('aria-describedby', 'help-stops');
    const place = element('input', {
      type: 'range',
      min: '0',
      max: '1',
      step: '0.001',
      ariaLabel: `Position of stop ${n + 1}`,
    });
    const remove = iconButton('close', `Remove stop ${n + 1}`, () => {
      store.apply({ stops: formatStops(current().toSpliced(n, 1)) });
      add.focus();
    });
    function oninput(): void {
      const stops = current();
      const position = Math.min(
        stops[n + 1]?.position ?? 1,
        Math.max(stops[n - 1]?.position ?? 0, place.valueAsNumber),
      );
      place.valueAsNumber = position;
      store.edit({ stops: formatStops(stops.with(n, { position, colour: fromHex(colour.value.slice(1)) })) });
    }
    return element('div', { className: 'stop', oninput, onchange: () => store.commit() }, colour, place, remove);
  }

  function update(): void {
    const stops = current();
    // Rows are kept while their number holds, so that a drag is not cut short.
    if (rows.children.length !== stops.length) rows.replaceChildren(...stops.map((_, n) => row(n)));
    for (const [n, { position, colour }] of stops.entries()) {
      const [colourInput, place, remove] = rows.children[n].children as unknown as HTMLInputElement[];
      colourInput.value = `#${toHex(colour)}`;
      place.valueAsNumber = position;
      remove.disabled = stops.length <= 2;
    }
    add.disabled = stops.length >= MAX_STOPS;
    ramp.style.background = `linear-gradient(to right, ${stops.map(({ position, colour }) => `#${toHex(colour)} ${100 * position}%`).join()})`;
  }

  store.subscribe((before) => {
    if (before.stops !== store.recipe.stops) update();
  });
  update();
  const editor = element('div', { className: 'stops' }, ramp, rows, add);
  addHelp(editor, 'stops', PARAMETERS.stops.help);
  return editor;
}
