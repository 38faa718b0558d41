// Scripts to run in the page before it loads. They watch it from outside, so the product needs no hooks for tests.

/** Counts draws, triangles, live GPU objects, workers and their messages in `window.probe`. */
export function watchResources() {
  const probe = {
    draws: 0,
    triangles: 0,
    Texture: 0,
    Buffer: 0,
    Framebuffer: 0,
    workers: 0,
    requests: [],
    replies: [],
    widths: [],
  };
  window.probe = probe;
  const gl = WebGL2RenderingContext.prototype;
  const after = (owner, name, note) => {
    const original = owner[name];
    owner[name] = function (...values) {
      const result = original.apply(this, values);
      note.apply(this, values);
      return result;
    };
  };
  for (const kind of ['Texture', 'Buffer', 'Framebuffer']) {
    after(gl, `create${kind}`, () => probe[kind]++);
    after(gl, `delete${kind}`, (object) => object && probe[kind]--);
  }
  // A frame ends by drawing its picture on the canvas.
  const picture = { width: 0, triangles: 0 };
  after(gl, 'viewport', (_x, _y, width) => Object.assign(picture, { viewport: width }));
  for (const name of ['drawElements', 'drawElementsInstanced']) {
    after(gl, name, function (_mode, count, _type, _offset, instances = 1) {
      probe.draws++;
      picture.triangles += (count / 3) * instances;
      if (this.getParameter(this.FRAMEBUFFER_BINDING)) picture.width = picture.viewport;
      else {
        probe.widths.push(picture.width);
        probe.triangles = picture.triangles;
        picture.triangles = 0;
      }
    });
  }
  after(Worker.prototype, 'terminate', function () {
    probe.workers--;
    this.terminated = true;
  });
  after(
    Worker.prototype,
    'postMessage',
    ({ job, mode }) => mode && probe.requests.push({ job, mode, time: performance.now() }),
  );
  window.Worker = class extends Worker {
    constructor(...values) {
      super(...values);
      probe.workers++;
      probe.lastWorker = this;
      this.addEventListener('message', ({ data: { job, type, scenery } }) => {
        if (scenery) probe.replies.push({ job, type, size: scenery.width, time: performance.now() });
      });
    }
  };
}

/** Acts as a phone's GPU: textures end at `side`, and floats can be neither filtered nor drawn to. Misuse throws. */
export function limitGpu(side) {
  const gl = WebGL2RenderingContext.prototype;
  const { getParameter, getExtension, texStorage2D, texStorage3D, texImage2D } = gl;
  gl.getParameter = function (name) {
    return [this.MAX_TEXTURE_SIZE, this.MAX_RENDERBUFFER_SIZE].includes(name) ? side : getParameter.call(this, name);
  };
  // A float texture with a linear filter reads as black once this extension is off, so misuse shows in the picture.
  gl.getExtension = function (name) {
    return /float/.test(name) ? null : getExtension.call(this, name);
  };
  for (const [name, original] of Object.entries({ texStorage2D, texStorage3D, texImage2D })) {
    gl[name] = function (...values) {
      if (values.length !== 6 || name !== 'texImage2D') {
        if (Math.max(values[3], values[4]) > side) throw new Error(`${name} asked for ${values[3]} × ${values[4]}`);
      }
      return original.apply(this, values);
    };
  }
}

/** Every frame seems to take ten seconds. So on any machine nothing is refined unasked, and a picture has one sample. */
export function slowGpu() {
  const { deleteSync } = WebGL2RenderingContext.prototype;
  const now = performance.now.bind(performance);
  let frames = 0;
  performance.now = () => now() + 10_000 * frames;
  WebGL2RenderingContext.prototype.deleteSync = function (fence) {
    frames++;
    deleteSync.call(this, fence);
  };
}

/** A software GPU's draws take the cores from all else. Without them the page still makes and frees its GPU objects. Setting `drawAgain` ends this. */
export function skipDrawing() {
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawElements', 'drawElementsInstanced']) {
    const draw = gl[name];
    gl[name] = function (...values) {
      if (window.drawAgain) draw.apply(this, values);
    };
  }
}

/** The page draws no land but the finished one: no coarser level, and not the old land while the new one is built. */
export function skipPreviews() {
  let awaitedJob;
  const { requestAnimationFrame: request } = window;
  window.requestAnimationFrame = (callback) =>
    request((time) => (awaitedJob === undefined ? callback(time) : requestAnimationFrame(callback)));
  window.Worker = class extends Worker {
    constructor(...values) {
      super(...values);
      this.addEventListener('message', (event) => {
        const { type, job } = event.data;
        if (type === 'preview') event.stopImmediatePropagation();
        if (job === awaitedJob && (type === 'done' || type === 'failed')) awaitedJob = undefined;
      });
    }

    postMessage(message, ...rest) {
      if (message.type === 'build' || message.type === 'stop') awaitedJob = message.job;
      super.postMessage(message, ...rest);
    }
  };
}

/**
 * Gives the page `whenIdle()`, which resolves once no timer or animation frame is pending, so that nothing more can happen unasked.
 * Timers of five seconds or more never fire: they take messages away, and a test must not race them.
 */
export function trackTimers() {
  const NEVER = 2 ** 31 - 1;
  const { setTimeout: realTimeout } = window;
  const pending = new Set();
  for (const [start, cancel] of [
    ['setTimeout', 'clearTimeout'],
    ['setInterval', 'clearInterval'],
    ['requestAnimationFrame', 'cancelAnimationFrame'],
  ]) {
    const [realStart, realCancel] = [window[start], window[cancel]];
    window[start] = (callback, delay, ...values) => {
      if (delay >= 5000) return realStart(callback, NEVER);
      const run = (...given) => {
        if (start !== 'setInterval') pending.delete(start + id);
        callback(...given);
      };
      const id = realStart(run, delay, ...values);
      pending.add(start + id);
      return id;
    };
    window[cancel] = (id) => {
      pending.delete(start + id);
      realCancel(id);
    };
  }
  window.whenIdle = async () => {
    // A change of layout reaches the page's observers only with the next frame.
    await new Promise((resolve) => requestAnimationFrame(resolve));
    do await new Promise((resolve) => realTimeout(resolve, 10));
    while (pending.size > 0);
  };
}

/** From the moment that `gpuHold.when()` is true, the GPU seems to finish nothing until `gpuHold.release()`. */
export function holdGpu() {
  const hold = { held: false, when: undefined, release: () => Object.assign(hold, { held: false, when: undefined }) };
  window.gpuHold = hold;
  const { clientWaitSync } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.clientWaitSync = function (...values) {
    hold.held ||= Boolean(hold.when?.());
    return hold.held ? this.TIMEOUT_EXPIRED : clientWaitSync.apply(this, values);
  };
}

/** After `hideTab()`, the page is a hidden tab: it gets no animation frame, and each of its timers takes a second. */
export function hiddenTab() {
  window.hideTab = () => {
    Object.defineProperties(document, { hidden: { value: true }, visibilityState: { value: 'hidden' } });
    const { setTimeout: start } = window;
    window.setTimeout = (callback, delay = 0) => start(callback, Math.max(1000, delay));
    window.requestAnimationFrame = () => 0;
    document.dispatchEvent(new Event('visibilitychange'));
  };
}

/** Acts as an Adreno GPU, which keeps a struct's members at 16 bits: each constructor rounds what it is given. */
export function halfFloatStructs() {
  const { shaderSource } = WebGL2RenderingContext.prototype;
  const half = `
    float half16(float v) { return unpackHalf2x16(packHalf2x16(vec2(v, 0.0))).x; }
    vec2 half16(vec2 v) { return vec2(half16(v.x), half16(v.y)); }
    vec3 half16(vec3 v) { return vec3(half16(v.xy), half16(v.z)); }
    vec4 half16(vec4 v) { return vec4(half16(v.xy), half16(v.zw)); }
    int half16(int v) { return v; }`;
  window.roundedStructs = new Set();
  WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
    const declarations = /struct (\w+) ?\{([^}]*)\};/g;
    let code = source.replace('precision highp sampler2D;', `$&${half}\n`);
    for (const [, name] of source.matchAll(declarations))
      code = code.replace(RegExp(`\\b${name}\\(`, 'g'), `new${name}(`);
    code = code.replace(declarations, (whole, name, body) => {
      const members = [...body.matchAll(/(\w+) ([^;]+);/g)].flatMap(([, type, names]) =>
        names.split(',').map((member) => [type, member.trim()]),
      );
      const list = (write) => members.map(write).join();
      roundedStructs.add(name);
      return `${whole}
        ${name} new${name}(${list(([type], n) => `${type} m${n}`)}) { return ${name}(${list((_, n) => `half16(m${n})`)}); }
        ${name} half16(${name} s) { return new${name}(${list(([, member]) => `s.${member}`)}); }\n`;
    });
    shaderSource.call(this, shader, code);
  };
}
