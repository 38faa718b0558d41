import { element, textButton } from '../dom.ts';
import { FormNumberInput } from './number-input.ts';
import type { NumberRange } from './parse-number.ts';

export interface Field<Value> {
  readonly row: HTMLElement;
  readonly control: HTMLInputElement | HTMLSelectElement;
  readonly value: Value;
}

function fieldOf<Value>(label: string, control: Field<Value>['control'], read: () => Value): Field<Value> {
  return {
    row: element('label', {}, label, control),
    control,
    get value(): Value {
      return read();
    },
  };
}

/** `options` gives each value by its label. */
export function choiceField<Value>(label: string, options: Record<string, Value>, first?: string): Field<Value> {
  const select = element(
    'select',
    {},
    ...Object.keys(options).map((name) => element('option', { selected: name === first }, name)),
  );
  return fieldOf(label, select, () => options[select.value]);
}

export function flagField(label: string, checked: boolean): Field<boolean> {
  const box = element('input', { type: 'checkbox', checked });
  return fieldOf(label, box, () => box.checked);
}

export function inputField(label: string, properties: Partial<HTMLInputElement>): Field<string> {
  const input = element('input', properties);
  return fieldOf(label, input, () => input.value);
}

export function numberField(
  label: string,
  range: NumberRange,
  first?: number,
): FormNumberInput & Omit<Field<unknown>, 'value'> {
  const control = element('input');
  const number = new FormNumberInput(control, label, range);
  number.show(first);
  return Object.assign(number, { row: element('label', {}, label, control), control });
}

/** Adds a dialog to the page, whose main button closes it and calls `submit`. */
export function formDialog(
  title: string,
  action: string,
  content: readonly Node[],
  submit: () => void,
): HTMLDialogElement {
  const buttons = [
    textButton('Close', () => dialog.close()),
    element('button', { type: 'submit', className: 'primary' }, action),
  ];
  // Were a text field to get the focus, a phone's keyboard would cover the rest.
  const heading = element('h2', { tabIndex: -1, autofocus: true }, title);
  const form = element('form', { method: 'dialog' }, heading, ...content, element('footer', {}, ...buttons));
  const dialog = element('dialog', { ariaLabel: title }, form);
  form.addEventListener('submit', submit);
  document.body.append(dialog);
  return dialog;
}
