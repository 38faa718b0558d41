import { type GUI, NumberController } from 'lil-gui';
import type { NumberKind } from '../../recipe/kinds.ts';

/** A slider that moves by ratios, while its number field keeps the real value. */
export class LogarithmicSlider extends NumberController {
  // `declare`, because the base constructor calls `updateDisplay` before any field of this class is set.
  declare range: NumberKind | undefined;

  constructor(parent: GUI, object: object, property: string, range: NumberKind) {
    super(parent, object, property, range.min, range.max, range.step);
    this.range = range;
    // lil-gui would turn a sideways scroll into a linear step.
    this.$slider.addEventListener('wheel', (event) => event.stopImmediatePropagation(), {
      capture: true,
      passive: true,
    });
    this.updateDisplay();
  }

  /** While the handle is dragged, lil-gui reports its place as if the scale were linear. A vertical drag is on the number. */
  override setValue(value: number): this {
    if (
      !this.range ||
      !this.$slider.classList.contains('lil-active') ||
      document.body.classList.contains('lil-vertical')
    )
      return super.setValue(value);
    const { min, max } = this.range;
    return super.setValue(Number((min * (max / min) ** ((value - min) / (max - min))).toPrecision(3)));
  }

  override updateDisplay(): this {
    super.updateDisplay();
    if (!this.range) return this;
    const { min, max } = this.range;
    this.$fill.style.width = `${(100 * Math.log(Number(this.getValue()) / min)) / Math.log(max / min)}%`;
    return this;
  }
}
