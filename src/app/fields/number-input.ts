// The two ways in which a text input holds a number. Both read it with `parseNumber`.
import { dismiss, notify, warn } from '../messages.ts';
import { describeRange, explainReading, type NumberRange, parseNumber } from './parse-number.ts';

const NOTE_MS = 12_000;

/** Not `type=number`, which drops commas and units. An iPhone's decimal keypad has no minus sign. */
function prepare(input: HTMLInputElement, { min }: NumberRange): void {
  Object.assign(input, {
    type: 'text',
    inputMode: min < 0 ? 'text' : 'decimal',
    autocomplete: 'off',
    spellcheck: false,
  });
  input.classList.add('number');
}

/** A way to write a number other than as a decimal, as a clock does. */
export interface Notation {
  write(value: number): string;
  /** Text that is not in this notation comes back as it is. */
  toDecimal(text: string): string;
}

const DECIMAL: Notation = { write: String, toDecimal: (text) => text };

export interface LiveNumber {
  readonly label: string;
  readonly range: NumberRange;
  /** Undefined stands for automatic. */
  readonly value: number | undefined;
  /** What an arrow key adds. */
  readonly step: number;
  /** What automatic stands for, if that is known. The field shows it dimmed, or else is empty. */
  readonly automaticValue?: number;
  readonly notation?: Notation;
  edit(value: number | undefined): void;
  commit(): void;
  /** Takes back the edits since the last commit. */
  revert(): void;
}

/** A field that edits the scene as the user types. Once they finish, it clamps what is out of range, and says so. */
export class LiveNumberInput {
  readonly #input: HTMLInputElement;
  readonly #number: LiveNumber;
  readonly #notation: Notation;
  #typing = false;

  constructor(input: HTMLInputElement, number: LiveNumber) {
    this.#input = input;
    this.#number = number;
    this.#notation = number.notation ?? DECIMAL;
    prepare(input, number.range);
    // These capture, so that they come before lil-gui's.
    input.addEventListener('input', () => this.#preview(), true);
    input.addEventListener('keydown', (event) => this.#pressKey(event), true);
    for (const type of ['change', 'blur']) input.addEventListener(type, () => this.#finish(), true);
  }

  /** Shows the value, unless the user is in the middle of typing another. */
  update(): void {
    const { value, automaticValue } = this.#number;
    const shown = value ?? automaticValue;
    const text = shown === undefined ? '' : this.#notation.write(shown);
    if (!this.#typing && this.#input.value !== text) this.#input.value = text;
    this.#input.classList.toggle('automatic', value === undefined && !this.#typing);
  }

  #preview(): void {
    // Another gesture, such as the turntable's, must not be taken back with this one.
    if (!this.#typing) {
      this.#typing = true;
      this.#number.commit();
    }
    const parsed = parseNumber(this.#notation.toDecimal(this.#input.value), this.#number.range);
    if (parsed.outcome !== 'unreadable' && parsed.outcome !== 'clamped') this.#number.edit(parsed.value);
  }

  #finish(): void {
    if (!this.#typing) return;
    const [{ label, range }, typed] = [this.#number, this.#input.value];
    const parsed = parseNumber(this.#notation.toDecimal(typed), range);
    const note = explainReading(label, typed, parsed, range);
    this.#typing = false;
    if (parsed.outcome === 'unreadable') this.#number.revert();
    else this.#number.edit(parsed.value);
    this.#number.commit();
    this.update();
    if (note === undefined) dismiss('field');
    else if (parsed.outcome === 'unreadable') warn('field', note);
    else notify('field', note, NOTE_MS);
  }

  #pressKey(event: KeyboardEvent): void {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (way) {
      event.preventDefault();
      this.#finish();
      const { range, step, automaticValue, value = automaticValue ?? 0 } = this.#number;
      const next = value + way * step * (event.shiftKey ? 10 : 1);
      this.#number.edit(Math.min(range.max, Math.max(range.min, Number(next.toPrecision(12)))));
      this.#input.addEventListener('keyup', () => this.#number.commit(), { once: true, capture: true });
    } else if (event.key === 'Escape' && this.#typing) {
      this.#typing = false;
      this.#number.revert();
    }
    this.update();
    if (event.key === 'Enter' || event.key === 'Escape') this.#input.blur();
  }
}

/** A field of a dialog. It never clamps: a form with a number that cannot be used is not sent, and the browser says why. */
export class FormNumberInput {
  readonly #input: HTMLInputElement;
  readonly #range: NumberRange;

  constructor(input: HTMLInputElement, label: string, range: NumberRange) {
    this.#input = input;
    this.#range = range;
    prepare(input, range);
    input.addEventListener('input', () => this.validate());
    input.addEventListener('change', () => {
      const parsed = parseNumber(input.value, range);
      if (parsed.outcome === 'guessed')
        notify('field', explainReading(label, input.value, parsed, range) ?? '', NOTE_MS);
      if (this.#isUsable) input.value = String(this.value ?? '');
      else input.reportValidity();
    });
  }

  /** Undefined if it is automatic, or cannot be used. */
  get value(): number | undefined {
    const parsed = parseNumber(this.#input.value, this.#range);
    return parsed.outcome === 'exact' || parsed.outcome === 'guessed' ? parsed.value : undefined;
  }

  show(value: number | undefined): void {
    this.#input.value = String(value ?? '');
    this.validate();
  }

  /** `objection` is the form's own reason to refuse a number that is within the range. */
  validate(objection = ''): void {
    this.#input.setCustomValidity(this.#isUsable ? objection : `It must be ${describeRange(this.#range)}.`);
  }

  get #isUsable(): boolean {
    return ['exact', 'guessed'].includes(parseNumber(this.#input.value, this.#range).outcome);
  }
}
