import type { Recipe } from '../recipe/recipe.ts';
import { type Grid, indexIn, type Region } from '../terrain/raster/grid.ts';
import type { FractalStep } from './plan.ts';

/** The heights of a step's level, within `window` and for a few samples around it. */
export interface Points extends FractalStep {
  readonly generator: Recipe['generator'];
  readonly grid: Grid;
  readonly window: Region;
}

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly height: number;
}

/** How a new point got its height. */
export interface PointArithmetic extends Point {
  /** Their weights sum to 1. A point that is purely random has none. */
  readonly neighbours: readonly (Point & { readonly weight: number })[];
  readonly mean: number;
  readonly offset: number;
}

type Stencil = readonly (readonly [number, number, number])[];

/** The samples past a window that the widest stencil reads. */
export const REACH = 3;

/** The example is chosen among this many. */
const EXAMPLES = 8;

/** An offset with its weight, and the three that quarter turns make of it. */
function turned(x: number, y: number, weight: number): Stencil {
  return [
    [x, y, weight],
    [-y, x, weight],
    [-x, -y, weight],
    [y, -x, weight],
  ];
}

function stencilOf({ generator, kind, cells }: Points, x: number): Stencil {
  const [near, far] =
    kind === 'diamond'
      ? [
          [1, 1],
          [3, 1],
        ]
      : [
          [1, 0],
          [2, 1],
        ];
  if (kind === 'corners' || generator === 'simplex' || generator === 'ridged') return [];
  if (generator === 'diamond-square')
    return cells === 2
      ? []
      : [...turned(near[0], near[1], 5 / 16), ...turned(far[0], far[1], -1 / 32), ...turned(far[1], far[0], -1 / 32)];
  const four = turned(near[0], near[1], 1);
  return generator === 'plasma' && kind === 'square'
    ? four.filter(([across]) => (across !== 0) === (x % 2 === 1))
    : four;
}

/** `new` if this step sets the point, and undefined if a later one does. */
export function ageOf({ kind }: FractalStep, x: number, y: number): 'new' | 'old' | undefined {
  const odd = (x & 1) + (y & 1);
  if (kind === 'corners') return 'new';
  if (kind === 'square') return odd === 1 ? 'new' : 'old';
  return odd === 1 ? undefined : odd === 2 ? 'new' : 'old';
}

export function pointAt({ grid }: Points, x: number, y: number): Point {
  return { x, y, height: grid.values[indexIn(grid, x, y)] };
}

export function arithmeticAt(points: Points, x: number, y: number): PointArithmetic {
  const onMap = (at: number): boolean => at >= 0 && at <= points.cells;
  // Only diamond-square's lattice goes on past the map.
  const stencil = stencilOf(points, x).filter(
    ([dx, dy]) => points.generator === 'diamond-square' || (onMap(x + dx) && onMap(y + dy)),
  );
  const total = stencil.reduce((sum, [, , weight]) => sum + weight, 0);
  const neighbours = stencil.map(([dx, dy, weight]) => ({
    ...pointAt(points, x + dx, y + dy),
    weight: weight / total,
  }));
  const point = pointAt(points, x, y);
  const mean = total ? neighbours.reduce((sum, { height, weight }) => sum + weight * height, 0) : point.height;
  return { ...point, neighbours, mean, offset: point.height - mean };
}

/** The points that are set so far, within the window. */
export function knownPoints(points: Points): (Point & { readonly isNew: boolean })[] {
  const { x: west, y: north, width, height } = points.window;
  return Array.from({ length: width * height }, (_, n) => [west + (n % width), north + Math.floor(n / width)]).flatMap(
    ([x, y]) => {
      const age = ageOf(points, x, y);
      return age ? [{ ...pointAt(points, x, y), isNew: age === 'new' }] : [];
    },
  );
}

/** As the parameter `step-point` counts. */
export function numberOf({ cells }: Points, { x, y }: Point): number {
  return 1 + y * (cells + 1) + x;
}

/** The working of the new point nearest to the one of this number. For 0, of the one around the middle whose offset shows best. */
export function exampleOf(points: Points, number = 0): PointArithmetic {
  const side = points.cells + 1;
  const [east, south] = number
    ? [(number - 1) % side, Math.floor((number - 1) / side)]
    : [points.cells / 2, points.cells / 2];
  const distance = ({ x, y }: Point): number => Math.hypot(x - east, y - south);
  const nearest = knownPoints(points)
    .filter(({ isNew }) => isNew)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, number ? 1 : EXAMPLES);
  const onEdge = ({ x, y }: Point): boolean => x % points.cells === 0 || y % points.cells === 0;
  const shows = (arithmetic: PointArithmetic): number =>
    Math.abs(arithmetic.offset) * (onEdge(arithmetic) ? 0.01 : 1) + 1e-9 * arithmetic.height;
  return nearest
    .map(({ x, y }) => arithmeticAt(points, x, y))
    .reduce((best, arithmetic) => (shows(arithmetic) > shows(best) ? arithmetic : best));
}
