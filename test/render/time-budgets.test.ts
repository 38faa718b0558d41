import { expect, test, vi } from 'vitest';
import { DEFAULT_RECIPE } from '../../src/recipe/recipe.ts';
import { wholeViewport } from '../../src/render/camera/viewport.ts';
import { capture } from '../../src/render/painter/capture.ts';
import { SYSTEM_CLOCK } from '../../src/time/clock.ts';
import { runTimeSliced } from '../../src/time/time-slicing.ts';
import { FakeClock, fakeGl } from './fake-clock.ts';

/** Saves a picture whose samples take 400 ms each, on a GPU whose tiles end at 64 pixels. Gives each tile's samples. */
async function samplesTaken(width, options, linkTime = 0) {
  const clock = new FakeClock();
  const gl = fakeGl(clock);
  const renderer = { getContext: () => gl, capabilities: { maxTextureSize: 64 }, readRenderTargetPixels() {} };
  const taken = new Map();
  const painter = {
    gpu: { renderer, clock },
    prepare: async (shot) => shot,
    async warmUp(_, sample) {
      if (sample === 1) clock.time += linkTime;
    },
    maxSamples: () => 12,
    draw(_, tile, __, sample) {
      taken.set(tile, sample + 1);
      gl.busyUntil = clock.now() + 400;
    },
  };
  const saving = capture(painter, { recipe: DEFAULT_RECIPE }, { viewport: wholeViewport(width, 32), ...options }, {});
  await clock.advance(10_000);
  await saving;
  return [...taken.values()];
}

test('a saved picture gets the samples that fit in three seconds, the same number in every tile', async () => {
  expect(await samplesTaken(32, {})).toEqual([7]);
  expect(await samplesTaken(100, {})).toEqual([3, 3]);
});

test('the time that a shader takes to link costs a picture no samples', async () => {
  expect(await samplesTaken(32, {}, 4000)).toEqual([7]);
});

test('best quality takes every sample however long that is, and a clip its own number', async () => {
  expect(await samplesTaken(32, { best: true })).toEqual([12]);
  expect(await samplesTaken(32, { best: true, maxSamples: 2 })).toEqual([2]);
});

test('long work yields to the page after 12 ms, and ends there once it is unwanted', async () => {
  const clock = new FakeClock();
  let steps = 0;
  function* work() {
    for (steps = 0; steps < 10; yield) [steps, clock.time] = [steps + 1, clock.time + 5];
    return 'done';
  }
  const finished = runTimeSliced(clock, work());
  expect(steps).toBe(3);
  await clock.advance(100);
  expect([await finished, steps]).toEqual(['done', 10]);
  const dropped = runTimeSliced(clock, work(), () => false);
  await clock.advance(100);
  expect([await dropped, steps]).toEqual([undefined, 3]);
});

test('the system’s clock follows globals that are replaced after it has loaded', ({ onTestFinished }) => {
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal('performance', { now: () => 123 });
  expect(SYSTEM_CLOCK.now()).toBe(123);
});
