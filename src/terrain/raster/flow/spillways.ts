import TinyQueue from 'tinyqueue';
import { Lattice } from '../lattice.ts';

/** Hears where a catchment overflows: from `sample` in `direction`, or over the map's edge if there is none. */
type Overflow = (sample: number, direction: number | undefined) => void;

/** East, south, south-east and south-west: each pair of neighbours once. */
const FORWARD = Int32Array.of(0, 2, 4, 7);
/** In place of a direction. */
const OVER_EDGE = 8;
/** Ends a list of passes. */
const NONE = -1;
/** Room for more than level ground has, since a page of memory costs nothing until it is written. */
const PASSES_A_PIT = 5;
/** A pass's numbers: 16 times its sample plus its direction, and its links in two lists. */
const [CROSSING, NEXT_AS_LOWER, NEXT_AS_HIGHER, STRIDE] = [0, 1, 2, 3];

/**
 * The lowest crossing between each pair of neighbouring catchments, from the one with the greater number. Level ground may
 * have four million, so they are packed into one array, and each goes by its place there.
 */
class Passes {
  /** As for `Drainage`. */
  static readonly keptWarm: Passes = new Passes(new Lattice(2, false), new Float32Array(0), new Int32Array(0), 0);
  #end = 0;
  numbers: Int32Array;
  /** Each catchment has two lists, newest first: the passes of which it is the lower side, and the higher. */
  readonly asLower: Int32Array;
  readonly asHigher: Int32Array;
  readonly #lattice: Lattice;
  readonly #heights: Float32Array;
  readonly #catchment: Int32Array;

  constructor(lattice: Lattice, heights: Float32Array, catchment: Int32Array, pits: number) {
    this.#lattice = lattice;
    this.#heights = heights;
    this.#catchment = catchment;
    this.numbers = new Int32Array(STRIDE * PASSES_A_PIT * (pits + 1));
    this.asLower = new Int32Array(pits + 1).fill(NONE);
    this.asHigher = new Int32Array(pits + 1).fill(NONE);
  }

  sampleOf(pass: number): number {
    return this.numbers[pass + CROSSING] >> 4;
  }

  directionOf(pass: number): number {
    return this.numbers[pass + CROSSING] & 15;
  }

  /** The sample that it leads to. It must not lead over the edge. */
  beyond(pass: number): number {
    const sample = this.sampleOf(pass);
    return sample + this.#lattice.steps[this.#lattice.border[sample] + this.directionOf(pass)];
  }

  lowerOf(pass: number): number {
    return this.directionOf(pass) === OVER_EDGE ? 0 : this.#catchment[this.beyond(pass)];
  }

  heightOf(pass: number): number {
    const own = this.#heights[this.sampleOf(pass)];
    return this.directionOf(pass) === OVER_EDGE ? own : Math.max(own, this.#heights[this.beyond(pass)]);
  }

  offer(lower: number, higher: number, height: number, sample: number, direction: number): void {
    let pass = this.asHigher[higher];
    while (pass !== NONE && this.lowerOf(pass) !== lower) pass = this.numbers[pass + NEXT_AS_HIGHER];
    if (pass === NONE) pass = this.#add(lower, higher);
    else if (!(height < this.heightOf(pass))) return;
    this.numbers[pass + CROSSING] = (sample << 4) | direction;
  }

  #add(lower: number, higher: number): number {
    const pass = this.#end;
    if (pass === this.numbers.length) {
      const longer = new Int32Array(2 * pass);
      longer.set(this.numbers);
      this.numbers = longer;
    }
    this.numbers[pass + NEXT_AS_LOWER] = this.asLower[lower];
    this.numbers[pass + NEXT_AS_HIGHER] = this.asHigher[higher];
    this.asLower[lower] = this.asHigher[higher] = pass;
    this.#end += STRIDE;
    return pass;
  }
}

function lowestPasses(lattice: Lattice, heights: Float32Array, catchment: Int32Array, pits: number): Passes {
  const { count, width, border, steps, wrap } = lattice;
  const passes = new Passes(lattice, heights, catchment, pits);
  for (let i = 0; i < count; i++) {
    const own = catchment[i];
    const first = border[i];
    // Nearly every sample lies well within one catchment.
    if (
      first === 0 &&
      ((catchment[i + 1] ^ own) |
        (catchment[i + width - 1] ^ own) |
        (catchment[i + width] ^ own) |
        (catchment[i + width + 1] ^ own)) ===
        0
    )
      continue;
    if (first !== 0 && !wrap && own !== 0) passes.offer(0, own, heights[i], i, OVER_EDGE);
    for (let n = 0; n < 4; n++) {
      const k = FORWARD[n];
      const j = i + steps[first + k];
      const other = catchment[j];
      if (other === own) continue;
      const height = Math.max(heights[i], heights[j]);
      if (own > other) passes.offer(other, own, height, i, k);
      else passes.offer(own, other, height, j, k ^ 1);
    }
  }
  return passes;
}

/** The passes' numbers as floats. A link is followed only once, so the height of a queued pass takes its place. */
let queued: Float32Array = new Float32Array(0);
/**
 * Every search leaves it empty, and keeping it keeps its optimised code. The older pass wins a tie, so that the result does
 * not depend on how the queue orders equal heights.
 */
const queue = new TinyQueue<number>([], (a, b) => queued[a] - queued[b] || a - b);

/** One spillway for each pit, such that all water reaches an outlet over the lowest possible rim: Prim's spanning tree. */
export function findSpillways(
  lattice: Lattice,
  heights: Float32Array,
  catchment: Int32Array,
  pits: number,
  overflow: Overflow,
): void {
  const passes = lowestPasses(lattice, heights, catchment, pits);
  const { numbers, asLower, asHigher } = passes;
  const drained = new Uint8Array(pits + 1);
  queued = new Float32Array(numbers.buffer);

  /** Queues the pass if it leads to a catchment that is not yet drained, and gives the next one in that list. */
  function visit(pass: number, list: number, other: number): number {
    const next = numbers[pass + list];
    if (drained[other]) return next;
    queued[pass + list] = passes.heightOf(pass);
    queue.push(pass + list);
    return next;
  }

  function drain(label: number): void {
    drained[label] = 1;
    for (let pass = asLower[label]; pass !== NONE; )
      pass = visit(pass, NEXT_AS_LOWER, catchment[passes.sampleOf(pass)]);
    for (let pass = asHigher[label]; pass !== NONE; ) pass = visit(pass, NEXT_AS_HIGHER, passes.lowerOf(pass));
  }

  drain(0);
  for (let link = queue.pop(); link !== undefined; link = queue.pop()) {
    const pass = link - (link % STRIDE);
    const [sample, direction] = [passes.sampleOf(pass), passes.directionOf(pass)];
    if (!drained[catchment[sample]]) {
      overflow(sample, direction === OVER_EDGE ? undefined : direction);
      drain(catchment[sample]);
    } else if (!drained[passes.lowerOf(pass)]) {
      overflow(passes.beyond(pass), direction ^ 1);
      drain(passes.lowerOf(pass));
    }
  }
  queued = new Float32Array(0);
}
