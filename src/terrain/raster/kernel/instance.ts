import { KERNEL_BYTES } from './compiled.ts';

/** The files in kernel/ describe the arguments. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  centres(...values: number[]): void;
  midpoints(...values: number[]): void;
  d8Directions(...values: number[]): void;
  climb(...values: number[]): void;
  transpose(...values: number[]): void;
}

const PAGE_BYTES = 65536;

function load(): Kernel | undefined {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(KERNEL_BYTES)).exports as unknown as Kernel;
  } catch {
    // An old engine, or a page whose policy forbids WebAssembly.
    return undefined;
  }
}

/** Undefined where WebAssembly SIMD is missing. */
export const KERNEL = load();

/** The kernel's memory, grown to at least this many samples. It is scratch: any other use of the kernel overwrites it. */
export function scratchOf({ memory }: Pick<Kernel, 'memory'>, samples: number): Float32Array {
  const lacking = 4 * samples - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.floor(lacking / PAGE_BYTES) + 1);
  return new Float32Array(memory.buffer);
}
