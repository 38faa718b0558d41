// The channels' lines on a finer level, as smooth curves that are cut into straight pieces.
import { mix, saturate } from '../../math/exact-math.ts';
import { hash, hashToUnit } from '../../math/hash.ts';
import { valueNoise1D } from '../../math/value-noise.ts';
import type { Region } from '../../raster/grid.ts';
import type { Channels } from './channel-tree.ts';
import type { Scale } from './scale.ts';

/**
 * One straight piece, with all that the stencils in kernel/stencils/channels.ts are given. It is drawn tens of thousands
 * of times, so there is only this one, whose fractions start as fractions to keep its shape. Lengths are in samples.
 */
export const PIECE = {
  ...{ anchorX: 0, anchorY: 0, fromX: 0.5, fromY: 0.5, runX: 0.5, runY: 0.5, reach: 0.5 },
  ...{ level: 0.5, fall: 0.5, halfWidth: 0.5, widening: 0.5, bank: 0.5, rim: 0.5, notch: 0.5, area: 0.5, banks: 0 },
  ...{ ground: 0, ragged: 0, cut: 0, cutOut: 0, flow: 0, flowOut: 0, edge: 0, edgeOut: 0 },
  ...{ surface: 0, surfaceOut: 0, halfWidths: 0, halfWidthOut: 0, banked: 0, bankedOut: 0 },
};

export interface PieceOptions {
  readonly scale: Scale;
  readonly key: number;
  /** Channels that drain fewer samples are left out. */
  readonly smallest: number;
  /** The water swings from side to side of the floor. */
  readonly line: 'floor' | 'water';
}

/** From one point of a channel to the next. */
const MOST_PIECES = 16;
/** In samples of the base: how far a small stream swings aside between two points, on level ground and on a slope. */
const SWING = { level: 0.36, steep: 0.16 };
/** In samples of the base, and of the level itself: no reach changes anything this far beyond its floor and its start. */
const FURTHEST = { base: 5, own: 8 };

/** A cubic Hermite curve from 0 to `run`. */
function hermite(run: number, leaving: number, arriving: number, t: number): number {
  return t * (leaving + t * (3 * run - 2 * leaving - arriving + t * (leaving + arriving - 2 * run)));
}

/** Gives `PIECE` the line, level and width of each one that may reach a region, and calls `visit` with the point that it leaves. */
export function forPieces(
  region: Region,
  channels: Channels,
  { scale, key, smallest, line }: PieceOptions,
  visit: (point: number) => void,
): void {
  const { x, y, runX, runY, tangentX, tangentY, below, level, area, sample, submerged, flatness, floor } = channels;
  const piece = PIECE;
  const { cells } = region;
  const ratio = cells / scale.cells;
  const count = Math.min(MOST_PIECES, ratio / 2);
  const [widths, drifting] = line === 'water' ? [channels.halfWidth, 1] : [floor, 0];

  function visitReach(k: number, shiftX: number, shiftY: number): void {
    const j = below[k];
    // A side stream keeps its own width and course up to the river that it joins.
    const end = area[j] > 2 * area[k] ? k : j;
    const arrivingX = end === k ? runX[k] : tangentX[j];
    const arrivingY = end === k ? runY[k] : tangentY[j];
    const startDrift = drifting * channels.drift[k];
    const endDrift = drifting * channels.drift[j];
    const bends = hash(key, sample[k]);
    // Most reaches swing little, or the bends would come like a rope's.
    const winding = hashToUnit(bends, -1);
    const swing =
      mix(SWING.steep, SWING.level, flatness[k]) * saturate(1.2 - 6 * channels.halfWidth[k]) * winding * winding;
    const anchorX = Math.floor(x[k] * ratio);
    const anchorY = Math.floor(y[k] * ratio);
    piece.anchorX = anchorX + shiftX;
    piece.anchorY = anchorY + shiftY;
    let lastX = (x[k] - startDrift * tangentY[k]) * ratio - anchorX;
    let lastY = (y[k] + startDrift * tangentX[k]) * ratio - anchorY;
    let lastLevel = Math.max(level[j], level[k]);
    for (let n = 1; n <= count; n++) {
      const t = n / count;
      const bulge = 4 * t * (1 - t);
      const aside = n === count ? 0 : swing * bulge * (bulge + 0.3) * valueNoise1D(bends, 2.5 * t);
      const eased = t * t * (3 - 2 * t);
      const asideX = aside * runY[k] + mix(startDrift * tangentY[k], endDrift * tangentY[j], eased);
      const asideY = aside * runX[k] + mix(startDrift * tangentX[k], endDrift * tangentX[j], eased);
      piece.fromX = lastX;
      piece.fromY = lastY;
      piece.level = lastLevel;
      lastX = (x[k] + hermite(runX[k], tangentX[k], arrivingX, t) - asideX) * ratio - anchorX;
      lastY = (y[k] + hermite(runY[k], tangentY[k], arrivingY, t) + asideY) * ratio - anchorY;
      // A stream comes down to a lake's level at the shore, and not at the first point within it.
      lastLevel = Math.max(level[j], mix(level[k], level[j] - submerged[j], t));
      piece.runX = lastX - piece.fromX;
      piece.runY = lastY - piece.fromY;
      piece.fall = piece.level - lastLevel;
      piece.widening = ((widths[end] - widths[k]) * ratio) / count;
      piece.halfWidth = widths[k] * ratio + (n - 1) * piece.widening;
      visit(k);
    }
  }

  // Each copy of a wrapping map that may come within reach.
  const copies = scale.wrap ? [-cells, 0, cells] : [0];
  for (const shiftY of copies) {
    for (const shiftX of copies) {
      const [west, north] = [region.x - shiftX, region.y - shiftY];
      const [east, south] = [west + region.width, north + region.height];
      for (let k = 0; k < below.length; k++) {
        if (area[k] < smallest) continue;
        const furthest = (FURTHEST.base + 3 * (floor[k] + floor[below[k]])) * ratio + FURTHEST.own;
        if (x[k] * ratio < west - furthest || x[k] * ratio > east + furthest) continue;
        if (y[k] * ratio < north - furthest || y[k] * ratio > south + furthest) continue;
        // Water keeps a channel through a lake, whose narrows the finer ground might close.
        if (below[k] !== k && (drifting || !submerged[k] || !submerged[below[k]])) visitReach(k, shiftX, shiftY);
      }
    }
  }
}
