import { Vector2 } from 'three';
import { figuresOf, sumOf } from '../../lesson/figures.ts';
import { planOf } from '../../lesson/plan.ts';
import { numberOf } from '../../lesson/point-arithmetic.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { pickLessonPoint } from '../../render/overlays/lesson-points.ts';
import type { Landscape } from '../../viewer/landscape.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId, element, iconButton, TAP_PIXELS, textButton, usesTouch } from '../dom.ts';
import { NARROW } from '../layout.ts';
import './card.css';

const METHODS: Record<Recipe['generator'], string> = {
  'diamond-square': 'diamond-square: Massif’s own',
  classic: 'classic: the textbook’s',
  plasma: 'plasma: as in 1990s demos',
  simplex: 'simplex: smooth noise',
  ridged: 'ridged: folded noise',
};
/** While it plays, each step stays this long once it is drawn. */
const PAUSE_MS = 1400;
const POLL_MS = 100;

function listenForTaps(rig: Rig, landscape: Landscape): void {
  let start = { x: 0, y: 0 };
  byId('view').addEventListener('pointerdown', ({ clientX: x, clientY: y }) => {
    start = { x, y };
  });
  byId('view').addEventListener('pointerup', ({ clientX: x, clientY: y }) => {
    const { context } = rig;
    if (!context || rig.drawState !== 'off' || Math.hypot(x - start.x, y - start.y) > TAP_PIXELS) return;
    const points = landscape.steps?.lesson?.points;
    const point = points && pickLessonPoint(points, context, new Vector2(x, y));
    if (point) rig.store.apply({ stepPoint: numberOf(points, point) });
  });
}

/** Seed and Roughness come into sight, but a phone has no room for both the card and the panel. */
function makeRoom(): void {
  byId('panel').scrollTop = 0;
  // A picture's frame would shrink the numbers to that picture's scale.
  byId('drop-frame').click();
  if (matchMedia(NARROW).matches && document.body.classList.contains('panel-open')) byId('toggle-panel').click();
}

/** The card that steps through the making of the land. */
export function buildCard(rig: Rig, landscape: Landscape): void {
  const { store } = rig;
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
  next.className = 'primary';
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
      iconButton('close', 'Close the steps', () => byId('how').click()),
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

  function update(): void {
    const { recipe, file } = store;
    const open = recipe.step !== 'all' && !file;
    if (!open && card.contains(document.activeElement)) byId('dice').focus();
    if (open && !document.body.classList.contains('teaching')) makeRoom();
    card.hidden = !open;
    document.body.classList.toggle('teaching', open);
    if (open) showStep();
    else {
      stop();
      chosenPoints.clear();
    }
  }

  function showStep(): void {
    const { recipe } = store;
    const step = planOf(recipe)[current()];
    const done = current() === lastStep() && step.kind !== 'land';
    const place = `${current()} of ${lastStep()}`;
    const texts = [
      step.title,
      place,
      `${step.sentence} `,
      done ? 'That was the last step: this is the land.' : (step.detail ?? ''),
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
  listenForTaps(rig, landscape);
  store.subscribe(update);
  landscape.subscribe(showExample);
  update();
}
