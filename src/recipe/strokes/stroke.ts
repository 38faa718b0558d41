/** Applied before erosion, which works on them as on any land. */
export const SKETCH_TOOLS = ['land', 'sea', 'mountain', 'volcano', 'river', 'lake'] as const;
/** Applied after it, in metres. */
export const EARTHWORK_TOOLS = ['raise', 'lower', 'smooth', 'flatten', 'road'] as const;
/** Links number the tools in this order. */
export const TOOLS = [...SKETCH_TOOLS, ...EARTHWORK_TOOLS] as const;

export type Tool = (typeof TOOLS)[number];

/** East and north, in map widths from the south-west corner. */
export type Point = readonly [east: number, north: number];

/**
 * One dab, line or outline of a drawing.
 * @example { tool: 'mountain', radius: 0.1, strength: 0.8, points: [[0.2, 0.7], [0.4, 0.8]] }
 */
export interface Stroke {
  readonly tool: Tool;
  /** In map widths. */
  readonly radius: number;
  /** From 0 to 1. */
  readonly strength: number;
  readonly points: readonly Point[];
  /** In metres: how far `raise` and `lower` move the ground, or the level that `flatten` gives it. */
  readonly height?: number;
  /** The steepest grade, as rise over run, at which a `road` may follow the ground. Without it, it has one grade throughout. */
  readonly grade?: number;
  /** A `road` with this crosses water without damming it, rounds its corners, and meets sites and roads at their level. */
  readonly bridges?: boolean;
  /** A `river` with this winds, widens downstream, and joins any river that it crosses. */
  readonly meanders?: boolean;
}

export const MAX_STROKES = 5000;
export const MAX_POINTS = 100_000;

/** Each value's range, and the steps to a unit that it is rounded to, so that a link holds exactly what was computed. */
export const SCALES = {
  point: { min: -1, max: 5, steps: 10_000 },
  radius: { min: 0.0001, max: 1, steps: 10_000 },
  strength: { min: 0, max: 1, steps: 100 },
  grade: { min: 0, max: 1, steps: 100 },
  height: { min: -20_000, max: 20_000, steps: 100 },
} as const;

export type Scale = Readonly<Record<'min' | 'max' | 'steps', number>>;

/** The nearest value that a stroke can hold. */
export function snapped(value: number, { min, max, steps }: Scale): number {
  return Math.round(Math.min(max, Math.max(min, value)) * steps) / steps + 0;
}

/** The optional field that some tools take. */
export const EXTRAS: Partial<Record<Tool, 'height' | 'grade'>> = {
  raise: 'height',
  lower: 'height',
  flatten: 'height',
  road: 'grade',
};

/** The switch that some tools take. Links number a tool that has it on after the `TOOLS`, in this order. */
export const SWITCHES: Partial<Record<Tool, 'bridges' | 'meanders'>> = { road: 'bridges', river: 'meanders' };

/** The shares of its radius that a road's bed and a flattened patch take. The rest is cuts and banks. */
export const LEVEL_SHARE = { road: 0.3, flatten: 0.6 };

export function isSketch({ tool }: Pick<Stroke, 'tool'>): boolean {
  return (SKETCH_TOOLS as readonly Tool[]).includes(tool);
}

/** A road with `bridges` is none: it is laid after the water, which it leaves as it is. */
export function isEarthwork(stroke: Stroke): boolean {
  return !isSketch(stroke) && !stroke.bridges;
}

export function drawnWith(strokes: readonly Stroke[], ...tools: Tool[]): Stroke[] {
  return strokes.filter(({ tool }) => tools.includes(tool));
}

export function drawsSea({ strokes }: { readonly strokes: readonly Stroke[] }): boolean {
  return strokes.some(({ tool }) => tool === 'sea');
}

export function hasBridges({ strokes }: { readonly strokes: readonly Stroke[] }): boolean {
  return strokes.some(({ bridges }) => bridges);
}

export function pointsIn(strokes: readonly Stroke[]): number {
  return strokes.reduce((sum, { points }) => sum + points.length, 0);
}

/** The metres by which `raise` or `lower` moves the ground, on a map `extent` metres wide. */
export function riseOf({ height, strength, radius }: Stroke, extent: number): number {
  return height ?? (strength * radius * extent) / 2;
}

export function distanceBetween([east, north]: Point, [toEast, toNorth]: Point): number {
  return Math.sqrt((toEast - east) * (toEast - east) + (toNorth - north) * (toNorth - north));
}

/** The distance along a line to each of its points. */
export function distancesAlong(points: readonly Point[]): number[] {
  let sum = 0;
  return points.map((point, n) => {
    sum += distanceBetween(points[Math.max(0, n - 1)], point);
    return sum;
  });
}

/** The ends of `pieces` equal pieces of a line of two points or more, given its `distancesAlong`. Heights depend on its arithmetic. */
export function dividePolyline(points: readonly Point[], distances: readonly number[], pieces: number): Point[] {
  const length = distances[points.length - 1];
  let from = 0;
  return Array.from({ length: pieces + 1 }, (_, n) => {
    const distance = (length * n) / pieces;
    while (from < points.length - 2 && distances[from + 1] <= distance) from++;
    const share = (distance - distances[from]) / (distances[from + 1] - distances[from] || 1);
    const [[east, north], [toEast, toNorth]] = [points[from], points[from + 1]];
    return [east + (toEast - east) * share, north + (toNorth - north) * share];
  });
}

/** The least and the greatest east (`axis` 0) or north (1). */
export function boundsOf(points: readonly Point[], axis: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) {
    low = Math.min(low, point[axis]);
    high = Math.max(high, point[axis]);
  }
  return [low, high];
}

/** The area within a closed line, which is above 0 if the line runs anticlockwise. */
export function areaWithin(points: readonly Point[]): number {
  return points.reduce((sum, [east, north], n) => {
    const [nextEast, nextNorth] = points[(n + 1) % points.length];
    return sum + (east * nextNorth - nextEast * north) / 2;
  }, 0);
}

/** A line counts as closed if its ends are within this share of its length. */
const OPEN_SHARE = 1 / 8;
/** A line that only doubles back has less area than this share of its length squared. A circle has 0.08. */
const LEAST_AREA = 0.002;
const FILLING_TOOLS: readonly Tool[] = ['land', 'sea', 'lake', 'flatten'];

/** Whether a stroke is an outline that is filled, and not the track of a brush. */
export function isOutline({ tool, points }: Stroke): boolean {
  if (points.length < 3 || !FILLING_TOOLS.includes(tool)) return false;
  const length = distancesAlong(points)[points.length - 1];
  const gap = distanceBetween(points[0], points[points.length - 1]);
  const area = Math.abs(areaWithin(points));
  return gap === 0 ? area > 0 : gap <= OPEN_SHARE * length && area > LEAST_AREA * length * length;
}
