import type { AnyKind } from '../../recipe/kinds.ts';
import { element } from '../dom.ts';
import { FormNumberInput } from './number-input.ts';

export interface OptionField {
  readonly row: HTMLElement;
  /** Undefined if the field is left empty. */
  value(): unknown;
  /** Enters a number or a flag, as if the user had. */
  fill?(value: unknown): void;
  /** Shows what an empty field will come to. */
  suggest?(value: unknown): void;
  /** Keeps the form from being sent, for a reason that lies in its other fields. An empty one lifts that. */
  object?(reason: string): void;
}

/** A labelled control for one of the file options. A `required` one has no "automatic"; `blank` is another word for that. */
export function optionField(
  option: AnyKind & { label: string; help: string; unit?: string; names?: Record<string, string>; blank?: string },
  required: boolean,
): OptionField {
  const wrap = (control: HTMLElement): HTMLElement =>
    element(
      'div',
      { className: 'option' },
      element('label', {}, option.label, control),
      element('p', { className: 'help' }, option.help),
    );
  if (option.kind === 'choice') {
    const select = element(
      'select',
      {},
      ...option.options
        .filter((name) => name !== 'auto')
        .map((name) => element('option', { value: String(name) }, option.names?.[name] ?? String(name))),
    );
    return { row: wrap(select), value: () => select.value };
  }
  if (option.kind === 'text') {
    const line = element('input', { autocomplete: 'off', placeholder: 'none' });
    return { row: wrap(line), value: () => line.value.trim() || undefined };
  }
  if (option.kind !== 'number') {
    const box = element('input', { type: 'checkbox' });
    return { row: wrap(box), value: () => box.checked, fill: (checked) => Object.assign(box, { checked }) };
  }
  const input = element('input');
  const number = new FormNumberInput(input, option.label, { ...option, automatic: !required });
  function suggest(value: unknown): void {
    const usual = value || option.default;
    input.placeholder = usual ? `automatic: ${usual}` : (option.blank ?? 'automatic');
  }
  number.show(option.default || undefined);
  if (!required) suggest(undefined);
  return {
    row: wrap(input),
    value: () => number.value,
    fill: (value) => number.show(value as number),
    suggest,
    object: (reason) => number.validate(reason),
  };
}
