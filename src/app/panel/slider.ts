import { type GUI, NumberController } from 'lil-gui';
import type { NumberKind } from '../../recipe/kinds.ts';

/** A slider that leaves scrolling alone. If it is `logarithmic` it moves by ratios, while its field keeps the real value. */
export class Slider extends NumberController {
  // `declare`, because the base constructor calls `updateDisplay` before any field of this class is set.
  declare ratios: NumberKind | undefined;

  constructor(parent: GUI, object: object, property: string, range: NumberKind & { logarithmic?: boolean }) {
    super(parent, object, property, range.min, range.max, range.step);
    if (range.logarithmic) this.ratios = range;
    // lil-gui would turn the wheel into an edit, and so would the browser over a number field that has the focus.
    this.domElement.addEventListener(
      'wheel',
      (event) => {
        event.stopPropagation();
        if (event.target === this.$input) this.$input.blur();
      },
      { capture: true, passive: true },
    );
    this.updateDisplay();
  }

  /** lil-gui tells a swipe from a slide only if this is true. It looks at its own box, but the panel is what scrolls. */
  override get _hasScrollBar(): boolean {
    return true;
  }

  /** While the handle is dragged, lil-gui reports its place as if the scale were linear. A vertical drag is on the number. */
  override setValue(value: number): this {
    if (
      !this.ratios ||
      !this.$slider.classList.contains('lil-active') ||
      document.body.classList.contains('lil-vertical')
    )
      return super.setValue(value);
    const { min, max } = this.ratios;
    return super.setValue(Number((min * (max / min) ** ((value - min) / (max - min))).toPrecision(3)));
  }

  override updateDisplay(): this {
    super.updateDisplay();
    if (!this.ratios) return this;
    const { min, max } = this.ratios;
    this.$fill.style.width = `${(100 * Math.log(Number(this.getValue()) / min)) / Math.log(max / min)}%`;
    return this;
  }
}
