import type { AnyKind } from '../recipe/kinds.ts';
import { element } from './dom.ts';

export interface OptionField {
  readonly row: HTMLElement;
  /** Undefined if the field is left empty. */
  value(): unknown;
  /** Shows what an empty field will come to. */
  suggest?(value: unknown): void;
}

/** A labelled control for one of the file options. A `required` one has no "automatic". */
export function optionField(
  option: AnyKind & { label: string; help: string; names?: Record<string, string> },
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
    return { row: wrap(box), value: () => box.checked };
  }
  const input = element('input', {
    type: 'number',
    step: 'any',
    required,
    value: String(option.default || ''),
    placeholder: required ? '' : 'automatic',
  });
  input.oninput = (): void =>
    input.setCustomValidity(
      input.value === '' || option.read(input.value) !== undefined ? '' : `It must be ${option.expected}.`,
    );
  function suggest(value: unknown): void {
    input.placeholder = value ? `automatic: ${value}` : 'automatic';
  }
  return { row: wrap(input), value: () => option.read(input.value), suggest };
}
