const FRAME_MS = 16;

/** Lets every promise that can settle do so. No time passes on a fake clock meanwhile. */
const flushPromises = () => new Promise((resolve) => setImmediate(resolve));

/** A `Clock` that moves only when a test advances it. */
export class FakeClock {
  time = 0;
  #timers = [];

  get pending() {
    return this.#timers.length;
  }

  now() {
    return this.time;
  }

  setTimer(callback, delay) {
    const timer = { callback, due: this.time + delay };
    this.#timers = [...this.#timers, timer].sort((a, b) => a.due - b.due);
    return () => {
      this.#timers = this.#timers.filter((other) => other !== timer);
    };
  }

  requestFrame(callback) {
    this.setTimer(callback, FRAME_MS - (this.time % FRAME_MS));
  }

  async advance(milliseconds) {
    const end = this.time + milliseconds;
    for (await flushPromises(); this.#timers[0]?.due <= end; await flushPromises()) {
      const { callback, due } = this.#timers.shift();
      this.time = Math.max(this.time, due);
      callback();
    }
    this.time = Math.max(this.time, end);
  }
}

/** The fences of a GPU that is busy until the time `busyUntil`. */
export function fakeGl(clock) {
  return {
    TIMEOUT_EXPIRED: 'busy',
    busyUntil: 0,
    fenceSync() {
      return { due: this.busyUntil };
    },
    clientWaitSync: (fence) => (clock.now() < fence.due ? 'busy' : 'done'),
    flush() {},
    deleteSync() {},
    isContextLost: () => false,
    getParameter: () => 4096,
  };
}
