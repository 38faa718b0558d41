// The last step on a window's ground: each river gets a bed of its true width, with a surface that only falls.
import type { Grid } from '../../raster/grid.ts';
import type { ErosionBase } from './base.ts';
import type { Block } from './block.ts';
import { drawChannels, forPieces } from './draw-features.ts';
import { metreOf } from './scale.ts';

/** In samples: how far from its edge a river is known. `fillRivers` does nothing further off. */
const BANKS = 4;
/** A river has its full width once it drains this many times as much as at its spring. */
const FULL_GROWN = 2.5;

export function drawRivers(
  block: Block,
  { rivers, spring, scale, key }: ErosionBase,
  heights: Grid,
  area: Grid,
): Record<'heights' | 'flow' | 'water' | 'river', Grid> {
  block.moveTo(heights);
  const ratio = heights.cells / scale.cells;
  const options = { scale, key, smallest: spring };
  const [ground, unread] = [block.load(heights), block.takeFilled(0)];
  // Rock or earthworks may have come in the way since the level cut its channels.
  const cut = drawChannels(block, rivers, options, ground, unread);
  const [edge, surface, halfWidths, banked] = [BANKS, 0, 0, 0].map((value) => block.takeFilled(value));
  const traced = { edge, surface, halfWidths, banked };
  forPieces(heights, rivers, { ...options, water: true }, (piece, k) => {
    const grown = Math.min(1, 0.2 + (0.8 * (rivers.area[k] / spring - 1)) / (FULL_GROWN - 1));
    const [halfWidth, widening] = [grown * piece.halfWidth, grown * piece.widening];
    piece.reachTo(halfWidth + Math.max(0, widening) + BANKS + 1);
    const { fromX, fromY, runX, runY, level, fall, reach } = piece;
    const end = rivers.below[k];
    const banks = Number(!rivers.submerged[k] && !(rivers.submerged[end] && level - fall <= rivers.level[end]));
    block.draw('traceRiver', piece, {
      edgeOut: edge,
      surfaceOut: surface,
      halfWidthOut: halfWidths,
      bankedOut: banked,
      edge,
      surface,
      halfWidths,
      banked,
      banks,
      fromX,
      fromY,
      runX,
      runY,
      level,
      fall,
      halfWidth,
      widening,
      reach,
    });
  });
  const units = { metre: metreOf(scale), metres: scale.metres / ratio };
  block.run('fillRivers', { groundOut: ground, depthOut: cut, coverOut: edge, ground, cut, ...traced, ...units });
  return {
    heights: block.read(ground, heights),
    flow: area,
    water: block.read(cut, heights),
    river: block.read(edge, heights),
  };
}
