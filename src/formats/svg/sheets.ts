// A model that is stacked from sheets, for a laser cutter. Its software makes one layer of each colour.
import type { Line } from './lines.ts';
import { layer, type MapScale } from './markup.ts';

/** One level of a map, on paper. */
export interface Contour {
  readonly id: string;
  readonly label: string;
  readonly rings: readonly Line[];
}

/** LightBurn's layers 02 to 29. Its 00 is black, for the base, and its 01 is blue. */
const PALETTE =
  'ff0000 00e000 d0d000 ff8000 00e0e0 ff00ff b4b4b4 0000a0 a00000 00a000 a0a000 c08000 00a0ff a000a0 808080 7d87b9 bb7784 4a6fe3 d33f6a 8cd78c f0b98d f6c4e1 fa9ed4 500a78 b45a00 004754 86fa88 ffdb66'.split(
    ' ',
  );
export const PALETTE_SIZE = PALETTE.length;
/** For all that is only marked, and not cut. */
export const SCORE = '#0000ff';
/** In thousandths of the map's longer side. */
const GAP = 40;

/** Past the palette, each round of it has another last digit or two. */
export function sheetColour(n: number): string {
  const colour = Number.parseInt(PALETTE[n % PALETTE_SIZE], 16) ^ Math.floor(n / PALETTE_SIZE);
  return `#${colour.toString(16).padStart(6, '0')}`;
}

/** The base and then each sheet in rows, with the outline of the sheet that is glued on it. */
export function sheetsApart(
  contours: readonly Contour[],
  scale: MapScale,
): { across: number; down: number; markup: string[] } {
  const gap = scale.size(GAP);
  const columns = Math.ceil(Math.sqrt(contours.length + 1));
  const corner = (n: number): { left: number; top: number } => ({
    left: (n % columns) * (scale.across + gap),
    top: Math.floor(n / columns) * (scale.down + gap),
  });
  const cuts = contours.flatMap(({ id, label, rings }, n) =>
    layer(id, label, scale.stroke(sheetColour(n), columns), scale.path(rings, true, corner(n + 1))),
  );
  const scores = contours.flatMap(({ rings }, n) => scale.path(rings, true, corner(n)));
  return {
    across: scale.rounded(corner(columns - 1).left + scale.across),
    down: scale.rounded(corner(contours.length).top + scale.down),
    markup: [
      ...layer('scores', 'Outlines to score', scale.stroke(SCORE, 0.6 * columns), scores),
      ...layer('contours', 'Contours', 'fill="none"', cuts),
    ],
  };
}
