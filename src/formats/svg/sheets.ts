// A model that is stacked from sheets, for a laser cutter. Its software makes one layer of each colour.
import { boundsOf } from '../../recipe/strokes/stroke.ts';
import type { Line } from './lines.ts';
import { layer, type MapScale } from './markup.ts';

/** One level of a map, on paper. */
export interface Contour {
  readonly id: string;
  readonly label: string;
  readonly rings: readonly Line[];
}

/** LightBurn's layers 02 to 29. Its 00 is black, for the base, and its 01 is blue, so dark blue comes last. */
const PALETTE =
  'ff0000 00e000 d0d000 ff8000 00e0e0 ff00ff b4b4b4 a00000 00a000 a0a000 c08000 00a0ff a000a0 808080 7d87b9 bb7784 4a6fe3 d33f6a 8cd78c f0b98d f6c4e1 fa9ed4 500a78 b45a00 004754 86fa88 ffdb66 0000a0'.split(
    ' ',
  );
export const PALETTE_SIZE = PALETTE.length;
/** For all that is only marked, and not cut. */
export const SCORE = '#0000ff';
/** In thousandths of the map's longer side. */
const GAP = 30;
/** Over the side of a square with the sheets' area, so that the layout is a little wider than it is tall. */
const ROW_LENGTH = 1.3;
/** In millimetres, above the rounding of the frame's size. */
const ON_FRAME = 0.006;

/** Past the palette, each round of it has another last digit or two. */
export function sheetColour(n: number): string {
  const colour = Number.parseInt(PALETTE[n % PALETTE_SIZE], 16) ^ Math.floor(n / PALETTE_SIZE);
  return `#${colour.toString(16).padStart(6, '0')}`;
}

type Bounds = Record<'left' | 'top' | 'right' | 'bottom', number>;

function boxAround(rings: readonly Line[]): Bounds {
  const points = rings.flat();
  const [[left, right], [top, bottom]] = [boundsOf(points, 0), boundsOf(points, 1)];
  return { left, top, right, bottom };
}

/** Shelf packing, in the order given. Gives how far to move each box, and the size of them all. */
function packInRows(
  boxes: readonly Bounds[],
  gap: number,
): { moves: { left: number; top: number }[]; across: number; down: number } {
  const area = boxes.reduce(
    (sum, { left, top, right, bottom }) => sum + (right - left + gap) * (bottom - top + gap),
    0,
  );
  const longestRow = ROW_LENGTH * Math.sqrt(area);
  let [x, y, across, down] = [0, 0, 0, 0];
  const moves = boxes.map(({ left, top, right, bottom }) => {
    if (x > 0 && x + right - left > longestRow) [x, y] = [0, down + gap];
    const move = { left: x - left, top: y - top };
    across = Math.max(across, x + right - left);
    down = Math.max(down, y + bottom - top);
    x += right - left + gap;
    return move;
  });
  return { moves, across, down };
}

/** A ring without the parts that run along the map's edge, where the sheet below is cut anyway. */
function withinFrame(ring: Line, scale: MapScale): Line[] {
  const sidesOf = ([x, y]: Line[number]): boolean[] =>
    [x, y, scale.across - x, scale.down - y].map((gap) => gap < ON_FRAME);
  const lines: Line[] = [[ring[0]]];
  for (const [n, from] of ring.entries()) {
    const to = ring[(n + 1) % ring.length];
    const toSides = sidesOf(to);
    if (sidesOf(from).some((isOn, side) => isOn && toSides[side])) lines.push([]);
    lines[lines.length - 1].push(to);
  }
  return lines.filter((line) => line.length > 1);
}

/** The base and then each sheet in rows, with the outline of the sheet that is glued on it. */
export function sheetsApart(
  contours: readonly Contour[],
  scale: MapScale,
): { across: number; down: number; markup: string[] } {
  const base = { left: 0, top: 0, right: scale.across, bottom: scale.down };
  const { moves, across, down } = packInRows([base, ...contours.map(({ rings }) => boxAround(rings))], scale.size(GAP));
  // The lines must still show when the whole layout is on a screen.
  const weight = (1.5 * Math.max(across, down)) / scale.size(1000);
  const cuts = contours.flatMap(({ id, label, rings }, n) =>
    layer(id, label, scale.stroke(sheetColour(n), weight), scale.path(rings, true, moves[n + 1])),
  );
  const scores = contours.flatMap(({ rings }, n) =>
    scale.path(
      rings.flatMap((ring) => withinFrame(ring, scale)),
      false,
      moves[n],
    ),
  );
  return {
    across: scale.rounded(across),
    down: scale.rounded(down),
    markup: [
      ...layer('scores', 'Outlines to score', scale.stroke(SCORE, 0.6 * weight), scores),
      ...layer('contours', 'Contours', 'fill="none"', cuts),
    ],
  };
}
