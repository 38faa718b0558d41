// Cuts the base's channels again on a finer one. The first level gives them their banks, and later ones only their line.
import { saturate } from '../../math/exact-math.ts';
import type { ErosionBase } from './base.ts';
import type { Block } from './block.ts';
import type { Channels } from './channel-tree.ts';
import { forPieces, PIECE } from './pieces.ts';

/** In samples of the level: the least and the most that a channel's banks reach beyond its floor. */
const BANKS = { least: 2.4, most: 4.5 };
/** The height of the bars above the water, over half the river's width, which counts up to this many samples of the base. */
const BARS = { height: 0.035, widest: 0.3 };
/** The share of a gully's depth over which its rim is rounded. */
const RIM = 0.3;

/**
 * Gives a field with the depth that the channels cut into `ground`, and raises `flow` along them. The `last` cut is
 * only of the rivers, and only down to their floors.
 */
export function drawChannels(
  block: Block,
  channels: Channels,
  { scale, key, spring }: ErosionBase,
  { ground, flow, ragged }: Record<'ground' | 'flow' | 'ragged', number>,
  last = false,
): number {
  const cut = block.takeFilled(0);
  const ratio = block.region.cells / scale.cells;
  const cell = scale.cell / ratio;
  const piece = Object.assign(PIECE, { cutOut: cut, flowOut: flow, cut, flow, ground, ragged });
  const { halfWidth, depth, bank, notch, area } = channels;
  // Finer levels leave the upper banks to the weather, and steepen their feet.
  const steepening = ratio > 4 ? 1.4 : ratio > 2 ? 1.2 : 1;
  const rounding = !last && ratio === 2 ? RIM : 0;
  // A floor's edge is left for the next level to cut, or its steps on this one would stay as beads.
  const spared = last ? 0 : 1;
  forPieces(block.region, channels, { scale, key, smallest: last ? spring : 0, line: 'floor' }, (k) => {
    piece.halfWidth = Math.max(0, piece.halfWidth - spared);
    piece.level += BARS.height * scale.cell * Math.min(halfWidth[k], BARS.widest);
    piece.bank = bank[k] * steepening * cell;
    piece.rim = rounding * depth[k] + 0.01 * cell;
    // A notch would leave a river's water standing above its valley.
    piece.notch = last ? 0 : notch[k] * cell * (ratio > 4 ? 1 : 0.6) * saturate(2.5 - (2.5 * area[k]) / spring);
    piece.area = area[k] * ratio * ratio;
    const banks = 0.35 * ratio + (2.6 * depth[k]) / piece.bank;
    piece.reach = 1.3 * piece.halfWidth + Math.max(BANKS.least, Math.min(banks, BANKS.most));
    block.draw('cutChannel', piece);
  });
  return cut;
}
