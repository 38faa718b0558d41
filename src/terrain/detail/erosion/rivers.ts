// The last step on a window's ground: each river gets a bed of its true width, with a surface that only falls.
import type { ErosionBase } from './base.ts';
import type { Block } from './block.ts';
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

/** Where samples are more than so many metres apart, a thin river is drawn wider by up to `most`, so that it still shows. */
const FROM_AFAR = { metres: 8, most: 2.4, halfWidth: 2.2 };

/** `ground` is a field to work in, and `ragged` one of noise. */
export function drawRivers(
  block: Block,
  base: ErosionBase,
  { heights, water, river }: Waters,
  { ground, ragged }: Record<'ground' | 'ragged', number>,
): void {
  const { rivers, spring, scale, key } = base;
  const metres = (scale.metres * scale.cells) / heights.cells;
  const emphasis = Math.min(FROM_AFAR.most, metres / FROM_AFAR.metres);
  block.write(ground, heights);
  // Rock or earthworks may have come in the way since the level cut its channels.
  const cut = drawChannels(block, rivers, base, { ground, flow: block.take(), ragged }, true);
  const [edge, surface, halfWidths, banked] = [BANKS, 0, 0, 0].map((value) => block.takeFilled(value));
  const traced = { edge, surface, halfWidths, banked };
  const outputs = { edgeOut: edge, surfaceOut: surface, halfWidthOut: halfWidths, bankedOut: banked };
  const piece = Object.assign(PIECE, outputs, traced, { ragged });
  forPieces(heights, rivers, { scale, key, smallest: spring, line: 'water' }, (k) => {
    const grown = Math.min(1, 0.2 + (0.8 * (rivers.area[k] / spring - 1)) / (FULL_GROWN - 1));
    const end = rivers.below[k];
    piece.halfWidth = grown * Math.max(piece.halfWidth, Math.min(FROM_AFAR.halfWidth, emphasis * piece.halfWidth));
    piece.widening *= grown;
    piece.banks = Number(
      !rivers.submerged[k] && !(rivers.submerged[end] && piece.level - piece.fall <= rivers.level[end]),
    );
    piece.reach = piece.halfWidth + Math.max(0, piece.widening) + RAGGED_BANKS + BANKS;
    block.draw('traceRiver', piece);
  });
  block.run('fillRivers', {
    groundOut: ground,
    depthOut: cut,
    coverOut: edge,
    ground,
    cut,
    ...traced,
    metre: metreOf(scale),
    metres,
  });
  block.read(ground, heights);
  block.read(cut, water);
  block.read(edge, river);
}
