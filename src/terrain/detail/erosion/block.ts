import { clamp } from '../../math/exact-math.ts';
import { type Grid, indexIn, type Region, wholeMap } from '../../raster/grid.ts';
import {
  fastestMachine,
  STENCILS,
  type StencilMachine,
  type Sweep,
  scalarMachine,
} from '../../raster/kernel/stencils.ts';

type StencilName = keyof typeof STENCILS;
export type StencilArguments<Name extends StencilName> = Parameters<(typeof STENCILS)[Name]['run']>[2];
type Runner = (code: StencilMachine['code'], sweep: Sweep, given: object) => void;

/** A straight piece of a line, and how far from it a stencil acts. It counts from a whole sample of the level, its anchor. */
export interface Segment {
  anchorX: number;
  anchorY: number;
  fromX: number;
  fromY: number;
  runX: number;
  runY: number;
  reach: number;
}

/** The longest side of a window, without its margins. A larger one wastes less on those, and takes more memory. */
export const BLOCK_SIDE = 700;
/** Room for SIMD code to run on past a row's end, and for its addresses to lie before a field's start. */
const ROW_SLACK = 4;

/** Past its edges a map is `wrapped`, keeps the value at the edge, or keeps the slope there too, by point reflection. */
type Beyond = 'wrapped' | 'level' | 'sloping';

function valueBeyond({ cells, width, height, values }: Grid, x: number, y: number, beyond: Beyond): number {
  if (beyond === 'wrapped') return values[(y & (cells - 1)) * width + (x & (cells - 1))];
  const column = clamp(x, 0, width - 1);
  const row = clamp(y, 0, height - 1);
  const edge = values[row * width + column];
  if (beyond === 'level') return edge;
  return 2 * edge - values[clamp(2 * row - y, 0, height - 1) * width + clamp(2 * column - x, 0, width - 1)];
}

/** Fields for the stencils, each large enough for one region. They hold a window of one level at a time. */
export class Block {
  /** As for `Drainage`. */
  static readonly keptWarm: Block = new Block({ width: 0, height: 0 }, 0, scalarMachine);
  readonly #machine: StencilMachine;
  readonly #stride: number;
  readonly #fields: readonly number[];
  #free: number[];
  region: Region = wholeMap(1);
  /** The samples at each side that stencils have spoilt, since they had no neighbours to read. */
  margin = 0;
  /** Noise repeats after this many samples. It is a power of 2. */
  period = 1;

  constructor(
    largest: Pick<Region, 'width' | 'height'>,
    fields: number,
    machineFor: (samples: number) => StencilMachine = fastestMachine,
  ) {
    this.#stride = (largest.width + ROW_SLACK + 3) & ~3;
    const length = this.#stride * (largest.height + 1);
    this.#machine = machineFor(ROW_SLACK + fields * length);
    this.#fields = Array.from({ length: fields }, (_, n) => ROW_SLACK + n * length);
    this.#free = [...this.#fields];
  }

  moveTo(region: Region, period = 1): void {
    this.period = period;
    this.region = region;
    this.margin = 0;
  }

  /** A field with anything in it. */
  take(): number {
    const field = this.#free.pop();
    if (field === undefined) throw new Error('A block has too few fields.');
    return field;
  }

  takeFilled(value: number): number {
    const field = this.take();
    this.#machine.memory.fill(value, field, field + this.#stride * this.region.height);
    return field;
  }

  release(...fields: number[]): void {
    this.#free.push(...fields);
  }

  releaseAllBut(kept: readonly number[]): void {
    this.#free = this.#fields.filter((field) => !kept.includes(field));
  }

  /** Where a sample of the level lies within a field. */
  indexOf(x: number, y: number): number {
    return (y - this.region.y) * this.#stride + x - this.region.x;
  }

  /** A field with the block's region of a whole map. */
  loadMap(map: Grid, beyond: Beyond): number {
    const { width, height, values } = map;
    const [field, { memory }, { region }] = [this.take(), this.#machine, this];
    const east = region.x + region.width;
    for (let y = region.y; y < region.y + region.height; y++) {
      const [first, end] =
        y >= 0 && y < height ? [clamp(0, region.x, east), clamp(width, region.x, east)] : [east, east];
      const start = field + this.indexOf(0, y);
      if (end > first) memory.set(values.subarray(y * width + first, y * width + end), start + first);
      for (let x = region.x; x < first; x++) memory[start + x] = valueBeyond(map, x, y, beyond);
      for (let x = end; x < east; x++) memory[start + x] = valueBeyond(map, x, y, beyond);
    }
    return field;
  }

  #rowOf(field: number, { x, y, width }: Region, row: number): Float32Array {
    const start = field + this.indexOf(x, y + row);
    return this.#machine.memory.subarray(start, start + width);
  }

  /** Fills a grid from a field, or a `part` of it. */
  read(field: number, into: Grid, part: Region = into): void {
    for (let row = 0; row < part.height; row++)
      into.values.set(this.#rowOf(field, part, row), indexIn(into, part.x, part.y + row));
  }

  write(field: number, grid: Grid): void {
    const { width, height, values } = grid;
    for (let row = 0; row < height; row++)
      this.#rowOf(field, grid, row).set(values.subarray(row * width, (row + 1) * width));
  }

  /** Runs a stencil on all samples that are not spoilt. */
  run<Name extends StencilName>(name: Name, given: StencilArguments<Name>): void {
    const { reach, run } = STENCILS[name];
    this.margin += reach;
    const { region, margin } = this;
    const sweep = {
      first: margin * (this.#stride + 1),
      columns: region.width - 2 * margin,
      rows: region.height - 2 * margin,
      stride: this.#stride,
      originX: region.x + margin,
      originY: region.y + margin,
      mask: this.period - 1,
    };
    (run as Runner)(this.#machine.code, sweep, given);
  }

  /** Runs a stencil that reads no neighbours round a segment. It counts from the anchor, so it is as precise far from the origin. */
  draw<Name extends StencilName>(name: Name, given: StencilArguments<Name> & Segment): void {
    const { region, margin } = this;
    const { anchorX, anchorY, fromX, fromY, runX, runY } = given;
    // The stencil rounds to float32, and may so reach a little further.
    const reach = given.reach + 0.01;
    const x = Math.max(region.x + margin, anchorX + 1 + Math.floor(fromX + Math.min(0, runX) - reach));
    const y = Math.max(region.y + margin, anchorY + 1 + Math.floor(fromY + Math.min(0, runY) - reach));
    const east = Math.min(
      region.x + region.width - margin,
      anchorX + 1 + Math.floor(fromX + Math.max(0, runX) + reach),
    );
    const south = Math.min(
      region.y + region.height - margin,
      anchorY + 1 + Math.floor(fromY + Math.max(0, runY) + reach),
    );
    if (east <= x || south <= y) return;
    const sweep = {
      first: this.indexOf(x, y),
      columns: east - x,
      rows: south - y,
      stride: this.#stride,
      originX: x - anchorX,
      originY: y - anchorY,
      mask: -1,
    };
    (STENCILS[name].run as Runner)(this.#machine.code, sweep, given);
  }
}
