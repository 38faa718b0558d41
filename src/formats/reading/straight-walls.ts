// Looks in from each side of a map, across its zeros, for a straight wall: the edge of the sheet that the land was cut from.
import type { Located } from '../geo/locate.ts';

/** In metres. Quays and dykes are lower. */
const LEAST_HEIGHT = 10;
/** A wall is this many times as steep as the land behind it. */
export const WALL_STEEPNESS = 3;
/** Resampling blends the zeros into at most this many samples of the land, and this share of the map. */
const MOST_BLENDED = { samples: 8, share: 1 / 12 };
/** A rim that was blended has about half the land's height, and less than this share. */
const BLENDED_RIM = 0.7;
/** The land itself is measured over this many samples behind those. */
const BEHIND = 3;
/** A strip of zeros is at most this share of the map deep. */
const STRIP_SHARE = 1 / 8;

/** A row or a column, from the map's edge. */
interface ScanLine {
  readonly start: number;
  readonly stride: number;
  /** The samples that come before the land. */
  readonly depth: number;
}

export interface Wall {
  readonly lines: readonly ScanLine[];
  /** The samples at the start of the land that are partly zero. */
  readonly blended: number;
  /** Its mean height in metres. */
  readonly height: number;
  /** Only a narrow strip lies in front of it. */
  readonly isStrip: boolean;
}

/** Neighbouring lines that are `length` samples long. One with no land has a depth of NaN. */
interface Side {
  readonly lines: readonly ScanLine[];
  readonly length: number;
}

function sidesOf({ width, height, heights }: Located): Side[] {
  function side(count: number, length: number, startOf: (n: number) => number, stride: number): Side {
    const lines = Array.from({ length: count }, (_, n) => {
      const start = startOf(n);
      let depth = 0;
      while (depth < length && !heights[start + depth * stride]) depth++;
      return { start, stride, depth: depth < length ? depth : NaN };
    });
    return { lines, length };
  }
  return [
    side(height, width, (y) => y * width, 1),
    side(height, width, (y) => (y + 1) * width - 1, -1),
    side(width, height, (x) => x, width),
    side(width, height, (x) => (height - 1) * width + x, -width),
  ];
}

/** The stretches of a side along which the land starts on a straight line, for longer than a round island's coast would. */
function straightRuns({ lines }: Side): ScanLine[][] {
  const span = lines.filter(({ depth }) => depth >= 0).length;
  const reach = Math.min(lines.length - 1, Math.round(Math.max(16, 4 * Math.sqrt(span), span / 6)));
  // A sheet's edge is a staircase of cells, and bends a little in another projection.
  const slack = 1 + reach / 128;
  const runs: { from: number; to: number }[] = [];
  for (let from = 0, to = reach; to < lines.length; from++, to++) {
    const slope = (lines[to].depth - lines[from].depth) / reach;
    // A steeper edge is seen better from the next side.
    let isStraight = Math.abs(slope) < 1.5;
    for (let n = 1; isStraight && n < reach; n++)
      isStraight = Math.abs(lines[from + n].depth - lines[from].depth - slope * n) < slack;
    if (!isStraight) continue;
    const last = runs.at(-1);
    if (last && from <= last.to) last.to = to;
    else runs.push({ from, to });
  }
  return runs.map(({ from, to }) => lines.slice(from, to + 1));
}

function wallAlong(run: readonly ScanLine[], { length }: Side, heights: Float32Array): Wall | undefined {
  const at = ({ start, stride, depth }: ScanLine, inland: number): number => heights[start + (depth + inland) * stride];
  const clear = Math.min(MOST_BLENDED.samples, Math.floor(MOST_BLENDED.share * length));
  const measured = run.filter(
    (line) => line.depth > 0 && at(line, -1) === 0 && line.depth + clear + BEHIND < length && at(line, clear + BEHIND),
  );
  // A few zeros in a side that is otherwise land are the tips of its bays.
  if (measured.length < run.length / 4) return undefined;
  const mean = (of: (line: ScanLine) => number): number =>
    measured.reduce((sum, line) => sum + (Math.abs(of(line)) || 0), 0) / measured.length;
  const stepAt = (inland: number): number => mean((line) => at(line, inland + 1) - at(line, inland));
  let landStep = 0;
  for (let n = 0; n < BEHIND; n++) landStep += stepAt(clear + n) / BEHIND;

  const height = mean((line) => at(line, clear));
  let blended = mean((line) => at(line, 0)) < BLENDED_RIM * height ? clear : 0;
  while (blended > 0 && stepAt(blended - 1) <= 1.5 * landStep + height / 200) blended--;
  const top = mean((line) => at(line, blended));
  if (top < Math.max(LEAST_HEIGHT, WALL_STEEPNESS * (blended + 1) * landStep)) return undefined;
  const isStrip = run.every(({ depth }) => depth <= STRIP_SHARE * length);
  // Wide water with a beach is sea, however straight its cliffs are.
  if (!isStrip && measured.some((line) => Math.abs(at(line, blended)) < LEAST_HEIGHT)) return undefined;
  return { lines: run, blended, height: top, isStrip };
}

export function straightWallsOf(land: Located): Wall[] {
  return sidesOf(land).flatMap((side) => straightRuns(side).flatMap((run) => wallAlong(run, side, land.heights) ?? []));
}
