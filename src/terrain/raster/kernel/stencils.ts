// Runs the stencils of kernel/stencils on fields that all share one memory and one stride.
import { scratchOf } from './instance.ts';
import { type Code, STENCIL_BYTES, scalarCode } from './stencils-compiled.ts';

export { STENCILS } from './stencils-compiled.ts';

/** The rectangle that a stencil writes. SIMD code runs on to the end of each row's last group of four. */
export interface Sweep {
  /** The index of its north-west sample within a field. */
  readonly first: number;
  readonly columns: number;
  readonly rows: number;
  readonly stride: number;
  /** The `Column` and `Row` of that sample. They are given to the stencil after an AND with `mask`. */
  readonly originX: number;
  readonly originY: number;
  readonly mask: number;
}

/** Scratch memory, and the stencils' code for it. A field is named by the index at which it starts. */
export interface StencilMachine {
  readonly memory: Float32Array;
  readonly code: Code;
}

type Module = Code & { readonly memory: WebAssembly.Memory };

let loaded: { readonly module?: Module } | undefined;

function load(): { module?: Module } {
  try {
    const bytes = Uint8Array.from(atob(STENCIL_BYTES), (letter) => letter.charCodeAt(0));
    return { module: new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Module };
  } catch {
    // An old engine, or a page whose policy forbids WebAssembly.
    return {};
  }
}

export function scalarMachine(samples: number): StencilMachine {
  const memory = new Float32Array(samples);
  return { memory, code: scalarCode(memory) };
}

/** The SIMD code where the engine has it. Its memory is shared, so it is good only until the next call. */
export function fastestMachine(samples: number): StencilMachine {
  loaded ??= load();
  const { module } = loaded;
  return module ? { memory: scratchOf(module, samples), code: module } : scalarMachine(samples);
}
