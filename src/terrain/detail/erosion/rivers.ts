// The last step on a window's ground: each river gets a bed of its true width, with a surface that only falls.
import type { ErosionBase } from './base.ts';
import type { Block } from './block.ts';
import type { Channels } from './channel-tree.ts';
import { drawChannels } from './draw-channels.ts';
import { forPieces, PIECE } from './pieces.ts';
import { metreOf } from './scale.ts';
import type { Waters } from './shores.ts';

/** In samples: how far from its edge a river is known. `fillRivers` does nothing further off. */
const BANKS = 4;
/** In samples: the most that `traceRiver` widens a river. */
const RAGGED_BANKS = 1.5;
/** A river has its full width once it drains this many times as much as at its spring. */
const FULL_GROWN = 2.5;

/** On the first two levels a river is drawn up to this much wider, until half of it is this many samples, so that it shows from afar. */
const EMPHASIS: Record<number, number | undefined> = { 2: 2.3, 4: 1.4 };
const EMPHASISED_HALF_WIDTH = 3.2;

type Traced = Record<'edge' | 'surface' | 'halfWidths' | 'banked', number>;

/** The share of its full width that a river has where it drains this area. */
export function widthShare(area: number, spring: number): number {
  return Math.min(1, 0.2 + (0.8 * (area / spring - 1)) / (FULL_GROWN - 1));
}

/** Gives the fields of `traceRiver`, for the channels that hold water. `ragged` is a field of noise. */
export function traceRivers(
  block: Block,
  rivers: Channels,
  { spring, scale, key }: ErosionBase,
  ragged: number,
): Traced {
  const emphasis = EMPHASIS[block.region.cells / scale.cells] ?? 1;
  const [edge, surface, halfWidths, banked] = [BANKS, 0, 0, 0].map((value) => block.takeFilled(value));
  const traced = { edge, surface, halfWidths, banked };
  const outputs = { edgeOut: edge, surfaceOut: surface, halfWidthOut: halfWidths, bankedOut: banked };
  const piece = Object.assign(PIECE, outputs, traced, { ragged });
  forPieces(block.region, rivers, { scale, key, smallest: spring, line: 'water' }, (k) => {
    const grown = widthShare(rivers.area[k], spring);
    const end = rivers.below[k];
    const isMouth = rivers.submerged[end] > 0 && piece.level - piece.fall <= rivers.level[end];
    piece.halfWidth = grown * Math.max(piece.halfWidth, Math.min(EMPHASISED_HALF_WIDTH, emphasis * piece.halfWidth));
    piece.widening *= grown;
    piece.banks = Number(!rivers.submerged[k] && !isMouth);
    piece.reach = piece.halfWidth + Math.max(0, piece.widening) + RAGGED_BANKS + BANKS;
    block.draw('traceRiver', piece);
  });
  return traced;
}

/** `ground` is a field to work in, and `ragged` one of noise. */
export function drawRivers(
  block: Block,
  base: ErosionBase,
  { heights, water, river }: Waters,
  { ground, ragged }: Record<'ground' | 'ragged', number>,
): void {
  const { rivers, scale } = base;
  block.write(ground, heights);
  // Rock or earthworks may have come in the way since the level cut its channels.
  const cut = drawChannels(block, rivers, base, { ground, flow: block.take(), ragged }, true);
  const traced = traceRivers(block, rivers, base, ragged);
  const outputs = { groundOut: ground, depthOut: cut, coverOut: traced.edge };
  const units = { metre: metreOf(scale), metres: (scale.metres * scale.cells) / heights.cells };
  block.run('fillRivers', { ...outputs, ground, cut, ...traced, ...units });
  block.read(ground, heights);
  block.read(cut, water);
  block.read(traced.edge, river);
}
