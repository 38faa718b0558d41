// These run inside the page.

/** Times each of the viewer's frames, from its animation callback until the GPU has finished it. */
export function watchFrames() {
  window.timedFrames = [];
  const state = { started: 0, dragging: false, frameDragging: false, timed: 0 };
  addEventListener('pointerdown', () => Object.assign(state, { dragging: true }), true);
  addEventListener('pointerup', () => Object.assign(state, { dragging: false }), true);
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request((now) => {
      // Callbacks that come while the GPU is busy belong to something else.
      if (probe.widths.length === state.timed)
        Object.assign(state, { started: performance.now(), frameDragging: state.dragging });
      callback(now);
    });
  const { deleteSync } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.deleteSync = function (fence) {
    deleteSync.call(this, fence);
    if (probe.widths.length === state.timed) return;
    state.timed = probe.widths.length;
    const [width, ended] = [probe.widths.at(-1), performance.now()];
    timedFrames.push({
      dragging: state.frameDragging,
      width,
      triangles: probe.triangles,
      time: ended - state.started,
      ended,
    });
  };
}

/** Keeps the length of the longest task that held the page up, GL calls included. Those under 50 ms are not reported. */
export function watchFreezes() {
  window.longestFreeze = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) window.longestFreeze = Math.max(longestFreeze, duration);
  }).observe({ type: 'longtask' });
}

/** Finds the longest listener, timer or animation callback, less its time in GL calls, and notes when each input came. */
export function watchTasks() {
  window.tasks = { longest: 0, inputs: [] };
  addEventListener('mousemove', ({ timeStamp }) => tasks.inputs.push(timeStamp), true);
  let inGl = 0;
  const gl = WebGL2RenderingContext.prototype;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(gl))) {
    if (typeof value !== 'function' || name === 'constructor') continue;
    gl[name] = function (...values) {
      const started = performance.now();
      const result = value.apply(this, values);
      inGl += performance.now() - started;
      return result;
    };
  }
  const wrappers = new WeakMap();
  function timed(callback) {
    if (typeof callback !== 'function') return callback;
    if (!wrappers.has(callback)) {
      wrappers.set(callback, function (...values) {
        const started = performance.now() - inGl;
        callback.apply(this, values);
        tasks.longest = Math.max(tasks.longest, performance.now() - inGl - started);
      });
    }
    return wrappers.get(callback);
  }
  const targets = [
    [EventTarget.prototype, 'addEventListener'],
    [EventTarget.prototype, 'removeEventListener'],
    [window, 'requestAnimationFrame'],
    [window, 'setTimeout'],
  ];
  for (const [owner, name] of targets) {
    const original = owner[name];
    owner[name] = function (...values) {
      return original.apply(this ?? window, values.map(timed));
    };
  }
}

/** Types a value into the panel, or puts strokes into the link, and gives the milliseconds until its final heights arrive. */
export async function timeChange(name, value) {
  const input = document.querySelector(`[data-parameter=${name}] input`);
  const started = performance.now();
  if (!input) location.hash = `${location.hash.replace(/&strokes=.*/, '')}&strokes=${value}`;
  else input.value = value;
  for (const type of ['input', 'change', 'blur']) input?.dispatchEvent(new Event(type));
  const isDone = ({ type, time }) => type === 'done' && time > started;
  while (!probe.replies.some(isDone)) await new Promise((resolve) => setTimeout(resolve, 20));
  return probe.replies.find(isDone).time - started;
}

/** The milliseconds from each input to the first heights that answer it, or false while the last is unanswered. */
export function draftWaits(firstRequest) {
  const drafts = probe.requests.slice(firstRequest).filter(({ mode }) => mode === 'draft');
  const waits = drafts.map(
    ({ job, time }) =>
      probe.replies.find((reply) => reply.job >= job)?.time - tasks.inputs.findLast((input) => input <= time),
  );
  return !Number.isNaN(waits.at(-1)) && waits;
}
