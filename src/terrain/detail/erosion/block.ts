import { clamp } from '../../math/exact-math.ts';
import { type Grid, gridOf, type Region, wholeMap } from '../../raster/grid.ts';
import { fastestMachine, STENCILS, type StencilMachine, type Sweep } from '../../raster/kernel/stencils.ts';

type StencilName = keyof typeof STENCILS;
export type StencilArguments<Name extends StencilName> = Parameters<(typeof STENCILS)[Name]['run']>[2];
type Runner = (code: StencilMachine['code'], sweep: Sweep, given: object) => void;

/** A rectangle of samples round a feature, counted from the whole sample `anchorX`, `anchorY` of the level. */
export interface Patch {
  readonly anchorX: number;
  readonly anchorY: number;
  readonly west: number;
  readonly north: number;
  readonly east: number;
  readonly south: number;
}

/** Room for SIMD code to run on past a row's end. */
const ROW_SLACK = 4;

/** Fields for the stencils, each large enough for one region. They hold a window of one level at a time. */
export class Block {
  readonly #machine: StencilMachine;
  readonly #stride: number;
  readonly #free: number[];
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
    this.#machine = machineFor(fields * length);
    this.#free = Array.from({ length: fields }, (_, n) => n * length);
  }

  moveTo(region: Region): void {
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

  /** Where a sample of the level lies within a field. */
  indexOf(x: number, y: number): number {
    return (y - this.region.y) * this.#stride + x - this.region.x;
  }

  /** A field with a grid of the block's own region in it. */
  load({ width, height, values }: Grid): number {
    const field = this.take();
    for (let row = 0; row < height; row++)
      this.#machine.memory.set(values.subarray(row * width, (row + 1) * width), field + row * this.#stride);
    return field;
  }

  /**
   * A field with the block's region of a whole map. Past its edges the map is `wrapped`, keeps the value at the edge, or
   * keeps the slope there too, by point reflection.
   */
  loadMap({ cells, width, height, values }: Grid, beyond: 'wrapped' | 'level' | 'sloping'): number {
    const [field, { memory }, { region }] = [this.take(), this.#machine, this];
    const wrapped = beyond === 'wrapped';
    const edgeOf = (at: number, side: number): number => (wrapped ? at & (cells - 1) : clamp(at, 0, side - 1));
    function valueAt(x: number, y: number): number {
      const [column, row] = [edgeOf(x, width), edgeOf(y, height)];
      if (beyond !== 'sloping') return values[row * width + column];
      return 2 * values[row * width + column] - values[edgeOf(2 * row - y, height) * width + edgeOf(2 * column - x, width)];
    }
    const east = region.x + region.width;
    for (let y = region.y; y < region.y + region.height; y++) {
      const [first, end] = y >= 0 && y < height ? [clamp(0, region.x, east), clamp(width, region.x, east)] : [east, east];
      const start = field + this.indexOf(0, y);
      if (end > first) memory.set(values.subarray(y * width + first, y * width + end), start + first);
      for (let x = region.x; x < first; x++) memory[start + x] = valueAt(x, y);
      for (let x = end; x < east; x++) memory[start + x] = valueAt(x, y);
    }
    return field;
  }

  read(field: number, region: Region): Grid {
    const grid = gridOf(region);
    for (let row = 0; row < region.height; row++) {
      const start = field + this.indexOf(region.x, region.y + row);
      grid.values.set(this.#machine.memory.subarray(start, start + region.width), row * region.width);
    }
    return grid;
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

  /** Runs a stencil that reads no neighbours on a patch. It counts from the anchor, so it is as precise far from the origin. */
  draw<Name extends StencilName>(name: Name, patch: Patch, given: StencilArguments<Name>): void {
    const { region, margin } = this;
    const { anchorX, anchorY } = patch;
    const x = Math.max(region.x + margin, anchorX + Math.floor(patch.west));
    const y = Math.max(region.y + margin, anchorY + Math.floor(patch.north));
    const columns = Math.min(region.x + region.width - margin, anchorX + Math.floor(patch.east) + 1) - x;
    const rows = Math.min(region.y + region.height - margin, anchorY + Math.floor(patch.south) + 1) - y;
    if (columns <= 0 || rows <= 0) return;
    const [originX, originY] = [x - anchorX, y - anchorY];
    const sweep = { first: this.indexOf(x, y), columns, rows, stride: this.#stride, originX, originY, mask: -1 };
    (STENCILS[name].run as Runner)(this.#machine.code, sweep, given);
  }
}
