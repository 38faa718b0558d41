import { type GUI, NumberController } from 'lil-gui';
import type { NumberKind } from '../../recipe/kinds.ts';
import { textButton } from '../dom.ts';
import { LiveNumberInput, type Notation } from '../fields/number-input.ts';
import type { NumberRange } from '../fields/parse-number.ts';

export type SliderParameter = NumberKind & {
  readonly label: string;
  readonly unit?: string;
  readonly logarithmic?: boolean;
  readonly notation?: Notation;
};

export interface SliderBinding {
  /** 0 stands for automatic, where the parameter has that. */
  value: number;
  /** Where the handle stands while the value is automatic. */
  readonly automaticValue?: number;
  commit(): void;
  revert(): void;
}

/** A slider that leaves scrolling alone, with Massif's own field. If it is `logarithmic` it moves by ratios. */
export class Slider extends NumberController {
  // `declare`, because the base constructor calls `updateDisplay` before any field of this class is set.
  declare parts: { range: NumberRange; binding: SliderBinding; field: LiveNumberInput; reset: HTMLElement } | undefined;
  readonly #logarithmic: boolean;

  constructor(parent: GUI, binding: SliderBinding, parameter: SliderParameter) {
    super(parent, binding, 'value', parameter.min, parameter.max, parameter.step);
    const { label, step, automatic, notation } = parameter;
    const range = { ...parameter };
    this.#logarithmic = parameter.logarithmic ?? false;
    const field = new LiveNumberInput(this.$input, {
      ...{ label, range, step, notation, commit: binding.commit, revert: binding.revert },
      get value(): number | undefined {
        return automatic && binding.value === 0 ? undefined : binding.value;
      },
      get automaticValue(): number | undefined {
        return binding.automaticValue;
      },
      edit: (value = 0) => Object.assign(binding, { value }),
    });
    // lil-gui would read the text again, in its own way.
    for (const type of ['input', 'keydown'])
      this.$input.addEventListener(type, (event) => event.stopPropagation(), true);
    // It would also turn the wheel into an edit.
    this.domElement.addEventListener('wheel', (event) => event.stopPropagation(), { capture: true, passive: true });

    const reset = textButton('Back to automatic', () => {
      binding.commit();
      binding.value = 0;
      binding.commit();
    });
    Object.assign(reset, { className: 'automatic', ariaLabel: `${label}: back to automatic` });
    if (automatic) {
      this.$input.placeholder = 'auto';
      this.domElement.append(reset);
    }
    this.parts = { range, binding, field, reset };
    this.updateDisplay();
  }

  /** For a range that depends on other parameters. */
  setRange(limits: Partial<Pick<NumberRange, 'min' | 'max' | 'metres'>>): void {
    const { min, max } = Object.assign(this.parts?.range as NumberRange, limits);
    this.min(min).max(max).updateDisplay();
  }

  /** lil-gui tells a swipe from a slide only if this is true. It looks at its own box, but the panel is what scrolls. */
  override get _hasScrollBar(): boolean {
    return true;
  }

  /** A drag on the number starts from here, which must not be the 0 that stands for automatic. */
  override getValue(): number {
    const binding = this.object as SliderBinding;
    return binding.value || (binding.automaticValue ?? binding.value);
  }

  /** While the handle is dragged, lil-gui reports its place as if the scale were linear. A vertical drag is on the number. */
  override setValue(value: number): this {
    const onHandle = this.$slider.classList.contains('lil-active') && !document.body.classList.contains('lil-vertical');
    if (!this.parts || !this.#logarithmic || !onHandle) return super.setValue(value);
    const { min, max } = this.parts.range;
    return super.setValue(Number((min * (max / min) ** ((value - min) / (max - min))).toPrecision(3)));
  }

  override updateDisplay(): this {
    if (!this.parts) return this;
    const { range, binding, field, reset } = this.parts;
    const { min, max } = range;
    const value = this.getValue();
    const share = this.#logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min || 1);
    this.$fill.style.width = `${100 * Math.min(1, Math.max(0, share))}%`;
    reset.hidden = binding.value === 0;
    field.update();
    return this;
  }
}
