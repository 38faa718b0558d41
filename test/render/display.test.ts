// The frame loop, dynamic resolution, the height morph and refining, on fake time and a fake GPU.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { Display } from '../../src/render/display/display.ts';
import { waitForFence } from '../../src/render/gpu/fence.ts';
import { isProgressive } from '../../src/render/passes/shot.ts';
import { TREE_BUDGET } from '../../src/render/scatter/instance-selection.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { sleep } from '../../src/time/clock.ts';
import { FakeClock, fakeGl } from './fake-clock.ts';

const WIDTH = 1000;
const SAMPLES = 8;
/** Milliseconds for a frame at full resolution: one that is refined unasked, one that is not, and one that is scaled down. */
const [QUICK, MIDDLING, SLOW] = [10, 40, 100];
/** Longer than anything takes. */
const LONG = 5000;

/** A slope whose east edge stands this many metres above its west edge. */
function ramp(rise) {
  const heights = Float32Array.from({ length: 17 * 17 }, (_, i) => 1 + (rise * (i % 17)) / 16);
  return sceneryOf({ width: 17, height: 17, heights, spacingX: 100, spacingY: 100 });
}
const [low, high] = [ramp(100), ramp(300)];

/** Stands in for `WebGlCanvas`. A frame's time goes with its pixels. */
function fakeCanvas(clock, settings) {
  const gl = fakeGl(clock);
  const canvas = {
    ...{ frames: [], events: {}, contextLost: false, compileMs: 0, prepareMs: 0, trees: 0, ...settings },
    painter: {
      gpu: { disposed: false },
      progressiveReady: !settings.compileMs,
      maxSamples: (shot) => (isProgressive(shot) ? SAMPLES : 1),
      async warmUp(shot) {
        if (!isProgressive(shot) || this.progressiveReady) return;
        await sleep(clock, canvas.compileMs);
        this.progressiveReady = true;
      },
      async prepare(shot) {
        if (shot.treeBudget === TREE_BUDGET.rest) await sleep(clock, canvas.prepareMs);
        return { ...shot, instances: { truncated: canvas.trees > shot.treeBudget } };
      },
    },
    onContext: (event, listener) => Object.assign(canvas.events, { [event]: listener }),
    pixelRatioFor: () => 1,
    resize() {},
    draw(shot, sample) {
      if (canvas.fault) throw canvas.fault;
      const scale = shot.viewport.width / WIDTH;
      canvas.frames.push({ ...shot, sample, scale, time: clock.now(), gpuWasBusy: clock.now() < gl.busyUntil });
      gl.busyUntil = clock.now() + canvas.frameMs * scale ** 2;
    },
    finish: () => waitForFence(gl, clock),
    capture: () => sleep(clock, 1000),
  };
  return canvas;
}

/** A display that has been given its first land, and has drawn nothing yet. */
function start(settings, options = {}) {
  const clock = new FakeClock();
  const canvas = fakeCanvas(clock, settings);
  const faults = [];
  let recipe = resolveRecipe({ azimuth: 0, ...options });
  const display = new Display(canvas, recipe, { settled() {}, faulted: (error) => faults.push(error) }, clock);
  display.setViewport(wholeViewport(WIDTH, 400));
  display.setScenery(low, false);
  function edit(changes) {
    recipe = { ...recipe, ...changes };
    display.setRecipe(recipe);
  }
  return {
    ...{ clock, canvas, display, faults, edit },
    /** Advances the clock, and gives the frames drawn since the last call. */
    async run(milliseconds) {
      await clock.advance(milliseconds);
      return canvas.frames.splice(0);
    },
    /** Turns the camera by a degree every 10 ms. */
    async orbit(degrees) {
      for (let n = 0; n < degrees; n++) {
        edit({ azimuth: recipe.azimuth + 1 });
        await clock.advance(10);
      }
      return canvas.frames.splice(0);
    },
  };
}

/** As `start`, once the first picture is done. */
async function settled(settings, options = { style: 'atlas' }) {
  const page = start(settings, options);
  await page.run(LONG);
  return page;
}

const each = (frames, name) => frames.map((frame) => frame[name]);
const reduceMotion = (matches) => vi.stubGlobal('matchMedia', () => ({ matches }));
beforeEach(() => reduceMotion(false));
afterEach(() => vi.unstubAllGlobals());

describe('the frame loop', () => {
  test('draws once for any number of changes, and then sets no timer', async () => {
    const { run, edit, display, clock } = start({ frameMs: QUICK }, { style: 'atlas' });
    edit({ azimuth: 1 });
    edit({ azimuth: 2 });
    expect(display.settled).toBe(false);
    expect(await run(LONG)).toMatchObject([{ recipe: { azimuth: 2 }, scale: 1 }]);
    expect([display.settled, clock.pending]).toEqual([true, 0]);
  });

  test('draws for a change of the picture, and leaves a change of the heights to its scenery', async () => {
    const { run, edit } = await settled({ frameMs: QUICK });
    edit({ seed: 7 });
    expect(await run(LONG)).toEqual([]);
    edit({ contours: 50 });
    expect(await run(LONG)).toHaveLength(1);
  });

  test('waits on the fence, and then draws the last change made meanwhile', async () => {
    const { run, orbit, edit, display } = await settled({ frameMs: MIDDLING });
    const frames = await orbit(30);
    expect(frames.length).toBeGreaterThan(4);
    expect(each(frames, 'gpuWasBusy')).not.toContain(true);
    await run(LONG);

    edit({ azimuth: 50 });
    expect(await run(20)).toHaveLength(1);
    expect(display.settled).toBe(false);
    edit({ azimuth: 51 });
    edit({ azimuth: 52 });
    expect(await run(LONG)).toMatchObject([{ recipe: { azimuth: 52 }, gpuWasBusy: false }]);
  });

  test('shows a placeholder until the shaders have compiled', async () => {
    const { run, display } = start({ frameMs: MIDDLING, compileMs: 2000 });
    expect(each(await run(1900), 'placeholder')).toEqual([true]);
    expect(display.settled).toBe(false);
    expect(each(await run(LONG), 'placeholder')).toEqual([false]);
    expect(display.settled).toBe(true);
  });

  test('opens with small frames of the drafts, and then draws the finished land once', async () => {
    const { run, display, edit } = start({ frameMs: SLOW, compileMs: 500 }, { style: 'natural' });
    display.setScenery(low, true);
    expect(each(await run(1000), 'scale')).toEqual([0.5, 0.5]);
    display.setScenery(high, false);
    expect(await run(LONG)).toMatchObject([{ scale: 1, treeBudget: TREE_BUDGET.rest }]);
    edit({ azimuth: 1 });
    expect((await run(LONG))[0].treeBudget).toBeLessThan(TREE_BUDGET.rest);
  });

  test('reports a failed frame once, and tries again only at the next change', async () => {
    const { run, edit, canvas, faults, clock } = await settled({ frameMs: QUICK });
    canvas.fault = new Error('Out of memory');
    edit({ azimuth: 1 });
    await run(LONG);
    expect([faults.slice(1), clock.pending]).toEqual([[canvas.fault], 0]);
    canvas.fault = undefined;
    edit({ azimuth: 2 });
    expect(await run(LONG)).toHaveLength(1);
    expect(faults.slice(2)).toEqual([undefined]);
  });

  test('draws nothing while the context is lost, and the latest recipe once it is back', async () => {
    const { run, edit, canvas, display } = await settled({ frameMs: QUICK });
    canvas.contextLost = true;
    canvas.events.lost();
    edit({ azimuth: 9 });
    expect([await run(LONG), display.settled]).toEqual([[], false]);
    canvas.contextLost = false;
    canvas.events.restored();
    expect(await run(LONG)).toMatchObject([{ recipe: { azimuth: 9 } }]);
  });
});

describe('dynamic resolution', () => {
  test('falls until frames are quick enough, and a full frame follows once the camera rests', async () => {
    const { run, orbit, display } = start({ frameMs: SLOW }, { style: 'atlas' });
    const scales = each(await orbit(50), 'scale');
    expect(scales.slice(0, 3)).toEqual([1, 0.7, 0.5]);
    expect(new Set(scales.slice(2))).toEqual(new Set([0.5]));
    expect(each(await run(150), 'scale')).not.toContain(1);
    expect(display.settled).toBe(false);
    expect(await run(LONG)).toMatchObject([{ scale: 1, quality: 'rest', recipe: { azimuth: 50 } }]);
    expect(display.settled).toBe(true);
  });

  test('rises again when frames get quick', async () => {
    const { orbit, canvas } = start({ frameMs: 20 * SLOW }, { style: 'atlas' });
    expect([...new Set(each(await orbit(300), 'scale'))]).toEqual([1, 0.5, 0.25]);
    canvas.frameMs = QUICK;
    expect([...new Set(each(await orbit(40), 'scale'))]).toEqual([0.25, 0.35, 0.5, 0.7, 1]);
  });

  test('starts no full frame during a drag, or while finer land is on its way', async () => {
    const { run, edit, display } = await settled({ frameMs: SLOW });
    display.setDragging(true);
    edit({ azimuth: 1 });
    expect(await run(LONG)).toMatchObject([{ quality: 'motion' }]);
    display.setDragging(false);
    expect(await run(LONG)).toMatchObject([{ quality: 'rest' }]);
    display.setScenery(high, true);
    expect(each(await run(LONG), 'quality')).toEqual(['motion']);
    display.setScenery(high, false);
    expect(each(await run(LONG), 'quality')).toEqual(['motion', 'rest']);
  });

  test('adds the trees that a frame in motion left out, unless a change comes first', async () => {
    const { run, edit } = start({ frameMs: MIDDLING, trees: 100_000, prepareMs: 2000 });
    expect(each(await run(1000), 'treeBudget')).toEqual([TREE_BUDGET.motion]);
    edit({ azimuth: 1 });
    expect(each(await run(50), 'treeBudget')).toEqual([TREE_BUDGET.motion]);
    expect(await run(LONG)).toMatchObject([{ treeBudget: TREE_BUDGET.rest, recipe: { azimuth: 1 } }]);
  });
});

describe('refining', () => {
  const ALL = [...Array(SAMPLES).keys()];

  test('starts after a pause on a quick GPU, and stops at the last sample', async () => {
    const { run, display, clock } = start({ frameMs: QUICK });
    expect(each(await run(150), 'sample')).toEqual([0]);
    expect([display.settled, display.refining]).toEqual([true, true]);
    expect(each(await run(LONG), 'sample')).toEqual(ALL.slice(1));
    expect([display.settled, display.refining, clock.pending]).toEqual([true, false, 0]);
  });

  test('starts over at a change', async () => {
    const { run, edit } = start({ frameMs: QUICK });
    expect(each(await run(245), 'sample')).toEqual([0, 1, 2, 3]);
    edit({ azimuth: 1 });
    expect(each(await run(LONG), 'sample')).toEqual(ALL);
  });

  test('waits to be asked on a slower GPU, for each picture', async () => {
    const { run, edit, display } = start({ frameMs: MIDDLING });
    expect(each(await run(LONG), 'sample')).toEqual([0]);
    display.refine();
    expect(each(await run(LONG), 'sample')).toEqual(ALL.slice(1));
    edit({ azimuth: 1 });
    expect(each(await run(LONG), 'sample')).toEqual([0]);
  });

  test('leaves the GPU to a picture that is being saved', async () => {
    const { run, display } = start({ frameMs: QUICK });
    await run(100);
    display.capture({}, {}, {});
    expect(await run(990)).toEqual([]);
    expect(each(await run(LONG), 'sample')).toEqual(ALL.slice(1));
  });
});

describe('the height morph', () => {
  /** The height at which a frame shows the east edge, above the west edge. */
  const shownRise = ({ scenery, heightMorph }) =>
    scenery.max - scenery.min + (heightMorph ? heightMorph.share * heightMorph.offsets.at(-1) : 0);

  test('runs from the old heights to the new in 150 ms', async () => {
    const { run, display } = await settled({ frameMs: QUICK });
    display.setScenery(high, false);
    const frames = await run(LONG);
    const rises = frames.map(shownRise);
    expect([rises[0], rises.at(-1)]).toEqual([expect.closeTo(100, 2), 300]);
    expect(rises.slice(1).filter((rise, n) => rise <= rises[n])).toEqual([]);
    expect(frames.at(-1).time - frames[0].time).toBe(160);
  });

  test('goes on from where it has got to when newer land comes', async () => {
    const { run, display } = await settled({ frameMs: QUICK });
    display.setScenery(high, false);
    const halfway = shownRise((await run(90)).at(-1));
    display.setScenery(low, false);
    const [next] = await run(LONG);
    expect(Math.abs(halfway - 200)).toBeLessThan(30);
    expect(Math.abs(shownRise(next) - halfway)).toBeLessThan(15);
  });

  test.each([
    ['on a slow GPU', SLOW, false],
    ['for a user who wants less motion', QUICK, true],
  ])('is left out %s', async (_, frameMs, reduced) => {
    reduceMotion(reduced);
    const { run, display } = await settled({ frameMs });
    display.setScenery(high, false);
    expect(new Set((await run(LONG)).map(shownRise))).toEqual(new Set([300]));
  });
});
