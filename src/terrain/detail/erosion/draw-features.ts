// Draws the base level's cones and channels on a window of a finer level.
import { mix, saturate } from '../../math/exact-math.ts';
import { HASH_TO_SIGNED, hash } from '../../math/hash.ts';
import { valueNoise1D } from '../../math/value-noise.ts';
import type { Region } from '../../raster/grid.ts';
import type { Block, Patch } from './block.ts';
import type { Channels } from './channels.ts';
import type { Scale } from './scale.ts';

/** The most straight pieces from one point of a channel to the next. */
const MOST_PIECES = 16;
/** A channel's floor is this many times as wide as its water, on level ground. The rest is bars. */
const FLOOR_WIDTH = 1.9;
/** The height of the bars above the water, over half the river's width. */
const BAR_HEIGHT = 0.03;
/** In samples of the base level: how far a small stream swings aside between two points, on level ground and on a slope. */
const SWING = { level: 0.26, steep: 0.07 };

/** Calls `visit` with the shift, in samples of the region's level, of each copy of a place that comes within reach of it. */
function forCopies(
  region: Region,
  wrap: boolean,
  x: number,
  y: number,
  reach: number,
  visit: (shiftX: number, shiftY: number) => void,
): void {
  const { cells } = region;
  const most = wrap ? Infinity : 0;
  const lastX = Math.min(most, (region.x + region.width + reach - x) / cells);
  const lastY = Math.min(most, (region.y + region.height + reach - y) / cells);
  for (let down = Math.max(-most, -Math.floor((y + reach - region.y) / cells)); down <= lastY; down++)
    for (let across = Math.max(-most, -Math.floor((x + reach - region.x) / cells)); across <= lastX; across++)
      visit(across * cells, down * cells);
}

/** One straight piece of a channel. Places and lengths are in samples of the level, from the anchor. */
export class Piece implements Patch {
  anchorX = 0;
  anchorY = 0;
  west = 0;
  north = 0;
  east = 0;
  south = 0;
  fromX = 0;
  fromY = 0;
  runX = 0;
  runY = 0;
  level = 0;
  fall = 0;
  halfWidth = 0;
  widening = 0;
  reach = 0;
  bank = 0;
  area = 0;

  reachTo(reach: number): void {
    this.reach = reach;
    this.west = this.fromX + Math.min(0, this.runX) - reach;
    this.east = this.fromX + Math.max(0, this.runX) + reach;
    this.north = this.fromY + Math.min(0, this.runY) - reach;
    this.south = this.fromY + Math.max(0, this.runY) + reach;
  }
}

/** A cubic Hermite curve from 0 to `run`. */
function hermite(run: number, leaving: number, arriving: number, t: number): number {
  return t * (leaving + t * (3 * run - 2 * leaving - arriving + t * (leaving + arriving - 2 * run)));
}

function flatnessOf({ slope }: Channels, k: number): number {
  return saturate(1.2 - 8 * slope[k]);
}

function floorOf(channels: Channels, k: number): number {
  return channels.halfWidth[k] * mix(1, FLOOR_WIDTH, flatnessOf(channels, k));
}

export interface PieceOptions {
  readonly scale: Scale;
  readonly key: number;
  /** Channels that drain fewer samples are left out. */
  readonly smallest: number;
  /** The line of the water, which swings from side to side of the floor, in place of the floor's own. */
  readonly water?: boolean;
  /** Each level cuts a gully's line again, however deep it is already. */
  readonly notched?: boolean;
}

/** Visits the pieces that may reach a region. Each is good only during its visit, and has yet to be given its reach. */
export function forPieces(
  region: Region,
  channels: Channels,
  { scale, key, smallest, water }: PieceOptions,
  visit: (piece: Piece, point: number) => void,
): void {
  const { x, y, runX, runY, tangentX, tangentY, below, level, halfWidth, reach, area, sample, submerged } = channels;
  const ratio = region.cells / scale.cells;
  const pieces = Math.min(MOST_PIECES, Math.max(1, ratio / 2));
  const piece = new Piece();
  let k = 0;
  const spreadAt = (point: number): number => floorOf(channels, point) - halfWidth[point];
  const driftAt = (point: number): number =>
    water ? spreadAt(point) * valueNoise1D(key + 1, (x[point] + 0.7 * y[point]) / (0.5 + 5 * halfWidth[point])) : 0;
  const widthAt = (point: number): number =>
    water ? halfWidth[point] * (1 + 0.25 * HASH_TO_SIGNED * hash(key + 2, sample[point])) : floorOf(channels, point);

  function visitReach(shiftX: number, shiftY: number): void {
    const j = below[k];
    // A side stream keeps its own width and course up to the river that it joins.
    const end = area[j] > 2 * area[k] ? k : j;
    const [startX, startY] = [x[k] * ratio, y[k] * ratio];
    piece.anchorX = Math.floor(startX) + shiftX;
    piece.anchorY = Math.floor(startY) + shiftY;
    const swing = mix(SWING.steep, SWING.level, flatnessOf(channels, k)) * saturate(1.3 - 5 * halfWidth[k]);
    const bends = hash(key, sample[k]);
    const [startDrift, endDrift, startWidth, endWidth] = [driftAt(k), driftAt(j), widthAt(k), widthAt(end)];
    // A stream reaches the level of a lake at its shore, and not at the first point within it.
    const levelAt = (n: number): number => Math.max(level[j], mix(level[k], level[j] - submerged[j], n / pieces));
    piece.widening = ((endWidth - startWidth) * ratio) / pieces;
    for (let n = 0, lastX = 0, lastY = 0; n <= pieces; n++) {
      const t = n / pieces;
      const aside = swing * 4 * t * (1 - t) * valueNoise1D(bends, 2.5 * t) * (4 * t * (1 - t) + 0.3);
      const eased = t * t * (3 - 2 * t);
      const driftX = mix(-startDrift * tangentY[k], -endDrift * tangentY[j], eased) * 0.85;
      const driftY = mix(startDrift * tangentX[k], endDrift * tangentX[j], eased) * 0.85;
      const alongX = hermite(runX[k], tangentX[k], end === k ? runX[k] : tangentX[j], t);
      const alongY = hermite(runY[k], tangentY[k], end === k ? runY[k] : tangentY[j], t);
      const atX = startX - Math.floor(startX) + ratio * (alongX - aside * runY[k] + driftX);
      const atY = startY - Math.floor(startY) + ratio * (alongY + aside * runX[k] + driftY);
      if (n > 0) {
        piece.fromX = lastX;
        piece.fromY = lastY;
        piece.runX = atX - lastX;
        piece.runY = atY - lastY;
        piece.level = levelAt(n - 1);
        piece.fall = piece.level - levelAt(n);
        piece.halfWidth = startWidth * ratio + (n - 1) * piece.widening;
        visit(piece, k);
      }
      lastX = atX;
      lastY = atY;
    }
  }

  for (; k < below.length; k++) {
    if (area[k] < smallest || below[k] === k || (submerged[k] && submerged[below[k]])) continue;
    const furthest = (3 + reach[k] + 4 * halfWidth[below[k]]) * ratio + 4;
    forCopies(region, scale.wrap, x[k] * ratio, y[k] * ratio, furthest, visitReach);
  }
}

/** Gives a field with the depth that the channels cut into `ground`, and raises `flow` along them. */
export function drawChannels(
  block: Block,
  channels: Channels,
  options: PieceOptions,
  ground: number,
  flow: number,
): number {
  const cut = block.takeFilled(0);
  const ratio = block.region.cells / options.scale.cells;
  const cell = options.scale.cell / ratio;
  forPieces(block.region, channels, options, (piece, k) => {
    piece.reachTo(piece.halfWidth + Math.max(1.5, Math.min(channels.reach[k] * ratio, 4.5)));
    const { fromX, fromY, runX, runY, fall, halfWidth, reach } = piece;
    const level = piece.level + BAR_HEIGHT * options.scale.cell * Math.min(channels.halfWidth[k], 0.3);
    const [bank, area] = [channels.bank[k] * cell * (ratio > 4 ? 1.25 : 1), channels.area[k] * ratio * ratio];
    block.draw('cutChannel', piece, {
      cutOut: cut,
      flowOut: flow,
      cut,
      flow,
      ground,
      fromX,
      fromY,
      runX,
      runY,
      level,
      fall,
      halfWidth,
      bank,
      reach,
      area,
      notch: options.notched ? channels.notch[k] * cell : 0,
    });
  });
  return cut;
}
