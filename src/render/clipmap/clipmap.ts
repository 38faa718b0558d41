// The squares of finer ground round one eye. A square that moves keeps what it has, and only its new strips are built.
import {
  type ClipmapLevel,
  type ClipmapWindow,
  copyOverlap,
  emptyLevel,
  type LandOrigin,
} from '../../scenery/clipmap-level.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { CLIPMAP_REACH, CLIPMAP_SIDE, type ClipmapView } from './layout.ts';

export interface LevelBuilder {
  build(origin: LandOrigin, window: ClipmapWindow): Promise<ClipmapLevel>;
  dispose?(): void;
}

/** A square's middle is on the nearest multiple of this many samples. Its place follows from the eye alone, as the GPU's rounding must. */
const SNAP = 48;
/** In samples: how far past a level's reach its shadows and its filtering read. */
const READ_PAST = 24;

/** A stretch of one axis, and the whole maps by which it is shifted from where it is built. */
type Span = readonly [start: number, length: number, shift: number];

/** The parts of a stretch that lie on the map, or on its copies if it wraps. */
function spansOnMap(start: number, end: number, cells: number, wrap: boolean): Span[] {
  return (wrap ? [-cells, 0, cells] : [0])
    .map((shift): Span => {
      const first = Math.max(0, start - shift);
      return [first, Math.min(wrap ? cells : cells + 1, end - shift) - first, shift];
    })
    .filter(([, length]) => length > 0);
}

/** The two stretches of a square's side: that which an older square has too, and the rest. */
function splitSide(start: number, old: number | undefined): Record<'kept' | 'added', [number, number]> {
  const end = start + CLIPMAP_SIDE;
  if (old === undefined || Math.abs(start - old) >= CLIPMAP_SIDE) return { kept: [end, end], added: [start, end] };
  return old < start
    ? { kept: [start, old + CLIPMAP_SIDE], added: [old + CLIPMAP_SIDE, end] }
    : { kept: [old, end], added: [start, old] };
}

function cornerOf(level: number, { centre }: ClipmapView): number[] {
  return centre.map((at) => Math.round((at * 2 ** level) / SNAP) * SNAP - CLIPMAP_SIDE / 2);
}

export class Clipmap {
  readonly scenery: Scenery;
  /** Coarsest first. */
  readonly levels: ClipmapLevel[];
  readonly #builder: LevelBuilder;

  /** `levels` are any that are to hand for this scenery. They are never changed. */
  constructor(scenery: Scenery, builder: LevelBuilder, levels: readonly ClipmapLevel[] = []) {
    this.scenery = scenery;
    this.#builder = builder;
    this.levels = [...levels];
  }

  /** For each level that a view wants, the share of its reach that is there. */
  coverage(view: ClipmapView): number[] {
    return Array.from({ length: view.levels }, (_, n) =>
      Math.min(1, Math.max(0, (CLIPMAP_SIDE / 2 - READ_PAST - this.#driftOf(n, view)) / CLIPMAP_REACH)),
    );
  }

  /** The place in `levels` of the coarsest that is missing or due to move, or −1. */
  nextDue(view: ClipmapView): number {
    const corners = Array.from({ length: view.levels }, (_, n) => cornerOf(n + 1, view));
    return corners.findIndex(([x, y], n) => this.levels[n]?.x !== x || this.levels[n].y !== y);
  }

  /** Centres one level on the eye. */
  async move(index: number, view: ClipmapView): Promise<void> {
    const { origin, width, height, wrap, cover } = this.scenery;
    const level = index + 1;
    const [x, y] = cornerOf(level, view);
    const old: ClipmapLevel | undefined = this.levels[index];
    const [columns, rows] = [splitSide(x, old?.x), splitSide(y, old?.y)];
    const strips = [
      [[x, x + CLIPMAP_SIDE], rows.added],
      [columns.added, rows.kept],
    ];
    const built = await Promise.all(
      strips.flatMap(([[west, east], [north, south]]) =>
        spansOnMap(north, south, (height - 1) * 2 ** level, wrap).flatMap(([top, down, shiftY]) =>
          spansOnMap(west, east, (width - 1) * 2 ** level, wrap).map(async ([left, across, shiftX]) => {
            const window = { level, x: left, y: top, width: across, height: down };
            return { strip: await this.#builder.build(origin as LandOrigin, window), shiftX, shiftY };
          }),
        ),
      ),
    );
    const moved = emptyLevel({ level, x, y, width: CLIPMAP_SIDE, height: CLIPMAP_SIDE }, cover.paved !== undefined);
    if (old) copyOverlap(old, moved);
    for (const { strip, shiftX, shiftY } of built) copyOverlap(strip, moved, shiftX, shiftY);
    this.levels[index] = { ...moved, bridges: old?.bridges ?? built[0]?.strip.bridges };
  }

  /** In a level's samples: how far the eye is from its middle. */
  #driftOf(index: number, { centre }: ClipmapView): number {
    const square = this.levels[index];
    if (!square) return Infinity;
    const scale = 2 ** square.level;
    const period = (this.scenery.width - 1) * scale;
    const along = (at: number, start: number): number => {
      const drift = at * scale - start - CLIPMAP_SIDE / 2;
      return Math.abs(this.scenery.wrap ? drift - period * Math.round(drift / period) : drift);
    };
    return Math.max(along(centre[0], square.x), along(centre[1], square.y));
  }
}
