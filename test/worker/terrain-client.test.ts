// The page's client with the workers' real jobs, on threads and a timer that move only when a test moves them.
import { describe, expect, test, vi } from 'vitest';
import { stroke } from '../../bench/drawings.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';
import { TerrainClient } from '../../src/worker/terrain-client.ts';
import { TerrainJobs } from '../../src/worker/terrain-jobs.ts';
import { lopsided } from '../formats/helpers.ts';
import { sameBytes, sharedMap } from '../terrain/helpers.ts';

/** Messages wait in both directions until `step`, and are cloned and transferred as between real threads. */
class FakeWorker extends EventTarget {
  terminated = false;
  /** It is deep in one step, and hears nothing. */
  stuck = false;
  jobs = [];
  #queue = [];
  #inner = new TerrainJobs({
    send: (reply, transfer) => {
      const data = structuredClone(reply, { transfer });
      this.#queue.push(() => this.dispatchEvent(new MessageEvent('message', { data })));
    },
    yieldToMessages: () => new Promise((resume) => this.#queue.push(resume)),
  });

  get busy() {
    return !this.terminated && !this.stuck && this.#queue.length > 0;
  }

  postMessage(request) {
    const copy = structuredClone(request);
    if (request.type === 'build') this.jobs.push(request);
    this.#queue.push(() => this.#inner.receive(copy));
  }

  terminate() {
    this.terminated = true;
  }

  crash() {
    this.dispatchEvent(Object.assign(new Event('error'), { message: 'crash' }));
  }

  async step() {
    this.#queue.shift()();
    await new Promise(setImmediate);
  }
}

function setUp() {
  const [workers, timers, shown] = [[], new Set(), []];
  const listener = {
    scenery: (scenery, final) => shown.push({ ...scenery, final }),
    progress: vi.fn(),
    failed: vi.fn(),
  };
  const client = new TerrainClient(listener, {
    spawn: () => workers[workers.push(new FakeWorker()) - 1],
    setTimer(action) {
      timers.add(action);
      return () => timers.delete(action);
    },
  });
  async function runWorkers(until = () => false) {
    const firstBusy = () => workers.find(({ busy }) => busy);
    while (firstBusy() && !until()) await firstBusy().step();
  }
  async function settle(until) {
    await runWorkers(until);
    for (const action of timers) {
      timers.delete(action);
      action();
      await runWorkers(until);
    }
  }
  const edit = (options, land) => client.generate(resolveRecipe(options), land);
  const sizes = () => shown.map(({ width, final }) => (final ? `${width} final` : width));
  return { client, workers, timers, shown, listener, edit, sizes, runWorkers, settle };
}

const shows = (shown, options) => sameBytes(shown.at(-1).heights, sharedMap(options).heights);
const LARGE = { size: 1025 };

/** As `setUp`, once a small first land has been built and forgotten. */
async function afterFirstLand() {
  const parts = setUp();
  parts.edit({ size: 17 });
  await parts.settle();
  parts.shown.length = 0;
  return parts;
}

test('the first land is built in full beside its draft, once, and a late draft is not shown', async () => {
  const { edit, sizes, workers, runWorkers, settle } = setUp();
  edit(LARGE);
  workers[0].stuck = true;
  await runWorkers();
  workers[0].stuck = false;
  await settle();
  expect([sizes(), workers[1].jobs.length]).toEqual([[513, '1025 final'], 1]);
});

test('a draft comes first, and the full run starts only when the edits pause', async () => {
  const { edit, sizes, workers, shown, listener, runWorkers, settle } = await afterFirstLand();
  edit(LARGE);
  await runWorkers();
  expect([sizes(), workers.length]).toEqual([[65, 257], 1]);
  await settle();
  expect(sizes()).toEqual([65, 257, 513, '1025 final']);
  expect(shows(shown, LARGE)).toBe(true);
  const progress = listener.progress.mock.calls.flat();
  expect(progress.length).toBeGreaterThan(1);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
});

test('a small map needs no second worker', async () => {
  const { edit, sizes, workers, settle } = setUp();
  edit({ size: 129 });
  await settle();
  expect([sizes(), workers.length]).toEqual([['129 final'], 1]);
});

test('a steady drag shows a draft of every edit, and runs only the last in full', async () => {
  const { edit, workers, shown, runWorkers, settle } = await afterFirstLand();
  for (const seed of [1, 2, 3]) {
    edit({ size: 513, seed });
    await runWorkers();
    expect(shows(shown, { size: 257, seed })).toBe(true);
  }
  await settle();
  expect(workers[1].jobs.map(({ recipe }) => recipe.seed)).toEqual([3]);
  expect(shown.filter(({ final }) => final).length).toBe(1);
});

test('edits that queue up behind a job collapse into the last', async () => {
  const { edit, sizes, shown, settle } = setUp();
  for (const seed of [1, 2, 3, 4]) edit({ size: 129, seed });
  await settle();
  expect(sizes()).toEqual([129, '129 final']);
  expect(shows(shown, { size: 129, seed: 4 })).toBe(true);
});

test('an edit stops the full run, and the older land never follows the newer', async () => {
  const { edit, sizes, shown, listener, settle } = setUp();
  edit(LARGE);
  await settle(() => listener.progress.mock.calls.length > 0);
  edit({ size: 129, seed: 2 });
  await settle();
  expect(sizes()).toEqual([65, 257, '129 final']);
  expect(shows(shown, { size: 129, seed: 2 })).toBe(true);
});

test('nothing is heard of cancelled work, though the worker finished it', async () => {
  const { client, edit, shown, workers, settle } = setUp();
  edit({ size: 129 });
  const heard = vi.fn();
  workers[0].addEventListener('message', ({ data }) => heard(data.type));
  client.cancel();
  await settle();
  expect(heard).toHaveBeenCalledWith('done');
  expect(shown).toEqual([]);
  await expect(client.finalTerrain()).rejects.toThrow('not finished');
});

test('an edit that reruns only quick stages gets no draft, and an export has its layers', async () => {
  const { client, edit, shown, workers, settle } = setUp();
  const start = { preset: 'alps', size: 513 };
  edit(start);
  await settle();
  const pit = stroke('lower', 0.05, 0.5, [0.5, 0.5]);
  const quick = [{ relief: 900 }, { rivers: 0.9 }];
  for (const options of quick) {
    edit({ ...start, ...options });
    await settle();
    expect(shows(shown, { ...start, ...options })).toBe(true);
  }
  const [{ hydrology }] = await Promise.all([client.finalTerrain(), settle()]);
  expect(sameBytes(hydrology.river.values, sharedMap({ ...start, ...quick[1] }).layers.river)).toBe(true);
  edit({ ...start, strokes: [pit] });
  await settle();
  expect(workers.map(({ jobs }) => jobs.length)).toEqual([1, 4]);
  edit({ ...start, hardness: 0.9 });
  expect(workers.map(({ jobs }) => jobs.length)).toEqual([2, 4]);
});

test('a file is drafted from its small copy, and then built whole', async () => {
  const { edit, sizes, shown, settle } = setUp();
  const [land, options] = [
    { field: lopsided(), draft: lopsided(9, 7) },
    { scale: 'native', detail: 1, peaks: 0.5 },
  ];
  edit(options, land);
  await settle();
  expect(sizes()).toEqual([9, '81 final']);
  expect(sameBytes(shown.at(-1).heights, buildHeightfield(resolveRecipe(options), land.field).heights)).toBe(true);
  edit({ size: 129 });
  await settle();
  expect(shows(shown, { size: 129 })).toBe(true);
});

test.each([
  ['draft', 0],
  ['full', 1],
])('a %s worker that is stuck in one step is replaced once another edit waits', async (_, number) => {
  const { edit, shown, workers, listener, settle } = setUp();
  edit({ size: 513 });
  await settle();
  workers[number].stuck = true;
  edit({ size: 513, seed: 2 });
  await settle();
  expect(workers.map(({ terminated }) => terminated)).toEqual([number === 0, number === 1, false]);
  expect([shows(shown, { size: 513, seed: 2 }), shown.at(-1).final, listener.failed.mock.calls]).toEqual([
    true,
    true,
    [],
  ]);
});

test('a worker that is slow to load is waited for', async () => {
  const { edit, workers, settle } = setUp();
  edit({ size: 129 });
  workers[0].stuck = true;
  edit({ size: 129, seed: 2 });
  await settle();
  expect(workers.map(({ terminated }) => terminated)).toEqual([false]);
});

describe('failures', () => {
  test('a job’s error is reported, and the next job runs', async () => {
    const { edit, sizes, listener, settle } = setUp();
    edit({ scale: 'native', detail: 3 }, { field: lopsided(2300, 4), draft: lopsided(9, 7) });
    await settle();
    expect(listener.failed).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('detail cannot be'));
    edit({ size: 129 });
    await settle();
    expect(sizes().at(-1)).toBe('129 final');
  });

  test('a worker that crashes is replaced once', async () => {
    const { edit, sizes, workers, listener, settle } = setUp();
    edit({ size: 129 });
    workers[0].crash();
    await settle();
    expect([sizes(), workers[0].terminated, listener.failed.mock.calls]).toEqual([['129 final'], true, []]);
    edit({ size: 65 });
    workers[1].crash();
    workers[2].crash();
    expect(listener.failed).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('stopped twice'));
    expect(workers.length).toBe(3);
  });

  test('disposal ends the workers and the timer', async () => {
    const { client, edit, workers, timers, runWorkers } = await afterFirstLand();
    edit(LARGE);
    await runWorkers();
    expect(timers.size).toBe(1);
    client.dispose();
    expect([timers.size, workers.map(({ terminated }) => terminated)]).toEqual([0, [true]]);
  });
});
