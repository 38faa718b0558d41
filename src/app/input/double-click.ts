// Many people double-click everything. The second press must not act again, nor act on what the first has uncovered.

const MOUSE = { milliseconds: 500, pixels: 4 };
const TOUCH = { milliseconds: 300, pixels: 16 };

/** Whether a press comes so soon after a release, and so near it, that the two are a double click or a double tap. */
export function isSecondPress(press: PointerEvent, release: MouseEvent | undefined): boolean {
  const { milliseconds, pixels } = press.pointerType === 'touch' ? TOUCH : MOUSE;
  if (!release || press.timeStamp - release.timeStamp > milliseconds) return false;
  return Math.hypot(press.x - release.x, press.y - release.y) <= pixels;
}

/** The last click, if a second must be ignored after it. */
let firstClick: MouseEvent | undefined;

/** For a press on the land that has done its job. */
export function ignoreSecondPress(release: MouseEvent): void {
  firstClick = release;
}

/** A button acts once for a double click, unless it has the class `repeats`, as Undo and Next do. */
export function guardAgainstDoubleClicks(): void {
  const buttonOf = ({ target }: Event): Element | null => (target as Element).closest?.('button');
  let firstButton: Element | null = null;
  let guarded = false;
  let byTouch = false;
  let soon = false;
  function ignore(event: Event): void {
    event.stopImmediatePropagation();
    if (event.type !== 'pointerdown') event.preventDefault();
  }

  addEventListener(
    'pointerdown',
    (event) => {
      const button = buttonOf(event);
      guarded = firstClick !== undefined && !(button === firstButton && button?.classList.contains('repeats'));
      soon = guarded && isSecondPress(event, firstClick);
      byTouch = event.pointerType === 'touch';
      if (soon) ignore(event);
    },
    true,
  );
  for (const type of ['mousedown', 'click', 'dblclick'] as const)
    addEventListener(
      type,
      (event) => {
        // The system counts a mouse's clicks in `detail`, which is 0 for a key. Not every phone counts taps.
        if (event.detail === 0) return;
        if (guarded && (byTouch ? soon : event.detail > 1)) ignore(event);
        else if (type === 'mousedown') firstClick = undefined;
        else if (type === 'click' && buttonOf(event)) [firstClick, firstButton] = [event, buttonOf(event)];
      },
      true,
    );
}
