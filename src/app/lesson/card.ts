import { MathUtils, Vector2 } from 'three';
import { figuresOf, sumOf } from '../../lesson/figures.ts';
import { type LessonStep, planOf } from '../../lesson/plan.ts';
import { numberOf } from '../../lesson/point-arithmetic.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { pickLessonPoint } from '../../render/overlays/lesson-points.ts';
import type { Landscape } from '../../viewer/landscape.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId, element, iconButton, TAP_PIXELS, textButton, usesTouch } from '../dom.ts';
import type { Mode } from '../input/modes.ts';
import type { Page } from '../page.ts';
import './card.css';

const METHODS: Record<Recipe['generator'], string> = {
  classic: 'classic: the textbook’s',
  'diamond-square': 'diamond-square: Massif’s own',
  plasma: 'plasma: as in 1990s demos',
  simplex: 'simplex: smooth noise',
  ridged: 'ridged: folded noise',
};
/** While it plays, each step stays this long once it is drawn. */
const PAUSE_MS = 1400;
const POLL_MS = 100;

function listenForTaps(rig: Rig, landscape: Landscape, signal: AbortSignal): void {
  let start: Vector2 | undefined;
  function press({ x, y }: PointerEvent): void {
    start = new Vector2(x, y);
  }
  function release({ x, y }: PointerEvent): void {
    const { context } = rig;
    if (!context || !start || start.distanceTo({ x, y }) > TAP_PIXELS) return;
    const points = landscape.steps?.lesson?.points;
    const point = points && pickLessonPoint(points, context, new Vector2(x, y));
    if (point) rig.store.apply({ stepPoint: numberOf(points, point) });
  }
  byId('view').addEventListener('pointerdown', press, { signal });
  byId('view').addEventListener('pointerup', release, { signal });
}

/** Builds the card that steps through the making of the land, and gives the mode that goes with it. */
export function buildCard({ store, landscape, layout, commands }: Page, rig: Rig): Mode {
  const lastStep = (): number => planOf(store.recipe).length - 1;
  const current = (): number => (store.recipe.step === 'all' ? 0 : Math.min(store.recipe.step, lastStep()));
  let timer: ReturnType<typeof setTimeout> | undefined;

  function stop(): void {
    clearTimeout(timer);
    timer = undefined;
    play.textContent = 'Play';
  }
  /** The point worked out at each step, so that a look ahead does not lose a teacher's example. */
  const chosenPoints = new Map<number, number>();
  function moveTo(step: number): Partial<Recipe> {
    chosenPoints.set(current(), store.recipe.stepPoint);
    return { step, stepPoint: chosenPoints.get(step) ?? 0 };
  }
  function goTo(step: number): void {
    stop();
    store.apply(moveTo(step));
  }
  /** Waits for each picture, so a slow machine skips no step. */
  function advance(shownFor: number): void {
    if (current() === lastStep()) {
      stop();
      store.commit();
      return;
    }
    if (shownFor >= PAUSE_MS) store.edit(moveTo(current() + 1));
    const drawn = shownFor < PAUSE_MS && !landscape.steps?.building && landscape.display?.settled;
    timer = setTimeout(() => advance(drawn ? shownFor + POLL_MS : 0), POLL_MS);
  }

  const play = textButton('Play', () => {
    if (timer !== undefined) return goTo(current());
    if (current() === lastStep()) store.edit(moveTo(0));
    play.textContent = 'Pause';
    advance(0);
  });
  const [back, next] = [textButton('Back', () => goTo(current() - 1)), textButton('Next', () => goTo(current() + 1))];
  back.className = 'repeats';
  next.className = 'primary repeats';
  const slider = element('input', { type: 'range', min: '0', ariaLabel: 'Step', onchange: () => store.commit() });
  slider.oninput = (): void => {
    stop();
    store.edit(moveTo(slider.valueAsNumber));
  };
  const generator = element(
    'select',
    { ariaLabel: 'Method' },
    ...Object.entries(METHODS).map(([value, label]) => element('option', { value }, label)),
  );
  generator.onchange = (): void => store.apply({ generator: generator.value as Recipe['generator'] });
  const [title, count, sentence, detail] = (['h3', 'small', 'span', 'span'] as const).map((tag) => element(tag));
  const hint = element('p', { className: 'help' });
  const card = element(
    'section',
    { id: 'lesson', className: 'card', ariaLabel: 'How it is made' },
    element(
      'header',
      {},
      element('h2', {}, 'How it is made'),
      iconButton('close', 'Close the steps', () => commands.run('how')),
    ),
    generator,
    element(
      'div',
      { ariaLive: 'polite' },
      element('div', { className: 'heading' }, title, count),
      element('p', {}, sentence, detail),
    ),
    hint,
    slider,
    element('div', { className: 'buttons' }, back, play, next),
  );

  let wasOpen = false;
  function update(): void {
    const open = store.scene.lesson !== undefined;
    if (!open && card.contains(document.activeElement)) byId('dice').focus();
    if (open && !wasOpen) {
      // Seed and Roughness come into sight.
      byId('panel').scrollTop = 0;
      layout.makeRoomForCard();
    }
    wasOpen = open;
    card.hidden = !open;
    document.body.classList.toggle('teaching', open);
    if (open) showStep();
    else {
      stop();
      chosenPoints.clear();
    }
  }

  function closingWords({ kind }: LessonStep): string {
    const own = store.scene.recipe.generator;
    if (own !== store.recipe.generator)
      return `This is not your own landscape: to see that one made, choose “${own}” above.`;
    return kind === 'land' ? '' : 'That was the last step: this is the land.';
  }

  function showStep(): void {
    const { recipe } = store;
    const step = planOf(recipe)[current()];
    const place = `${current()} of ${lastStep()}`;
    const texts = [
      step.title,
      place,
      `${step.sentence} `,
      current() === lastStep() ? closingWords(step) : (step.detail ?? ''),
    ];
    // A screen reader would repeat text that is only set again.
    for (const [n, part] of [title, count, sentence, detail].entries())
      if (part.textContent !== texts[n]) part.textContent = texts[n];
    Object.assign(slider, {
      max: String(lastStep()),
      value: String(current()),
      ariaValueText: `${place}: ${step.title}`,
    });
    generator.value = card.dataset.method = recipe.generator;
    [back.disabled, next.disabled] = [current() === 0, current() === lastStep()];
    showExample();
  }

  function showExample(): void {
    const { example, lesson } = landscape.steps ?? {};
    if (!example?.neighbours.length || !lesson?.scenery) {
      hint.textContent = '';
      return;
    }
    const { mean, offset } = figuresOf(example, lesson.scenery);
    const fine = (lesson.points?.cells ?? 0) > 32;
    const advice = fine
      ? 'Zoom in on the middle to see the points.'
      : `${usesTouch() ? 'Tap' : 'Click'} an orange point to work it out.`;
    hint.textContent = `The blue points’ mean is ${sumOf(example, lesson.scenery)} ≈ ${mean}, and the red offset ${offset}. ${advice}`;
  }

  byId('panel').before(card);
  store.subscribe(update);
  landscape.subscribe(showExample);
  update();
  return {
    enter: (signal) => listenForTaps(rig, landscape, signal),
    // A presenter's remote sends these.
    pressKey({ key }) {
      const way = { PageDown: 1, PageUp: -1 }[key];
      if (way) goTo(MathUtils.clamp(current() + way, 0, lastStep()));
      return way !== undefined;
    },
    leave() {
      stop();
      store.commit();
    },
  };
}
