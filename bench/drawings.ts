// Drawings, and measures of what they do, for the benchmark, the tests and the pictures in the docs.
import type { Heightfield, Stroke } from 'massif';

type Point = Stroke['points'][number];

export function stroke(tool: Stroke['tool'], radius: number, strength: number, ...points: Point[]): Stroke {
  return { tool, radius, strength, points };
}

/** Angles are in degrees from the east. The points are rounded, so that every engine gives the same ones. */
export function arc([east, north]: Point, radius: number, from: number, to: number, pieces = 16): Point[] {
  const rounded = (value: number): number => Math.round(1000 * value) / 1000;
  return Array.from({ length: pieces + 1 }, (_, n) => {
    const angle = ((from + ((to - from) * n) / pieces) * Math.PI) / 180;
    return [rounded(east + radius * Math.cos(angle)), rounded(north + radius * Math.sin(angle))];
  });
}

export const CRESCENT = [
  stroke('land', 0.04, 0.3, ...arc([0.5, 0.48], 0.42, -50, 230), ...arc([0.48, 0.3], 0.22, 205, -25)),
  stroke('mountain', 0.08, 0.8, ...arc([0.5, 0.45], 0.27, 150, 72, 6)),
  stroke('volcano', 0.09, 0.8, [0.8, 0.45]),
];

export const EVERY_TOOL: Stroke[] = [
  stroke('sea', 0.12, 0.5, [0.95, 0.9], [0.98, 0.6]),
  stroke('land', 0.03, 0.4, ...arc([0.95, 0.85], 0.05, 0, 360, 8)),
  stroke('mountain', 0.07, 0.8, [0.02, 0.15], [0.3, 0.3]),
  stroke('volcano', 0.08, 0.8, [0.6, 0.85]),
  stroke('river', 0.02, 0.4, [0.15, 0.85], [0.4, 0.6], [0.88, 0.62]),
  stroke('lake', 0.04, 0.4, [0.55, 0.35], [0.65, 0.3]),
  { ...stroke('raise', 0.05, 0.5, [0.85, 0.3]), height: 40 },
  stroke('lower', 0.04, 0.3, [0.99, 0.15]),
  stroke('smooth', 0.07, 0.7, [0.1, 0.55]),
  stroke('flatten', 0.05, 0.5, [0.45, 0.12]),
  { ...stroke('road', 0.016, 0.5, [0.8, -0.02], [0.65, 0.14], [0.45, 0.12]), grade: 0.2 },
  stroke('road', 0.016, 0.5, [0.45, 0.12], [0.35, 0.05]),
];

/** Fifty strokes, of every tool in turn. Each is a curve of twelve points, a quarter of the map long. */
export function fiftyStrokes(): Stroke[] {
  return Array.from({ length: 50 }, (_, n) => {
    const { tool, radius } = EVERY_TOOL[n % 11];
    const middle: Point = [0.15 + 0.7 * ((n * 0.618) % 1), 0.15 + 0.7 * ((n * 0.377) % 1)];
    return stroke(tool, Math.min(radius, 0.05), 0.5, ...arc(middle, 0.12, 47 * n, 47 * n + 120, 11));
  });
}

export function placeOf({ width }: Heightfield, i: number): Point {
  return [(i % width) / (width - 1), 1 - Math.floor(i / width) / (width - 1)];
}

export function distanceTo(points: readonly Point[], [east, north]: Point): number {
  return Math.min(
    ...points.map(([x, y], n) => {
      const [toX, toY] = points[n + 1] ?? [x, y];
      const along = ((east - x) * (toX - x) + (north - y) * (toY - y)) / ((toX - x) ** 2 + (toY - y) ** 2 || 1);
      const share = Math.min(1, Math.max(0, along));
      return Math.hypot(east - x - share * (toX - x), north - y - share * (toY - y));
    }),
  );
}

export function isInside(outline: readonly Point[], [east, north]: Point): boolean {
  const crossed = outline.filter(([x, y], n) => {
    const [toX, toY] = outline[(n + 1) % outline.length];
    return y > north !== toY > north && east < x + ((toX - x) * (north - y)) / (toY - y);
  });
  return crossed.length % 2 === 1;
}

/** Intersection over union, of a square map's land and an outline. */
export function overlap(field: Heightfield, outline: readonly Point[]): number {
  let [both, either] = [0, 0];
  for (const [i, height] of field.heights.entries()) {
    const inside = isInside(outline, placeOf(field, i));
    both += Number(inside && height > 0);
    either += Number(inside || height > 0);
  }
  return both / either;
}

/** The root of the mean squared change more than 0.35 map widths from a point, over the relief. */
export function farChange(before: Heightfield, after: Heightfield, point: Point): number {
  let [sum, count] = [0, 0];
  for (const [i, height] of before.heights.entries()) {
    if (distanceTo([point], placeOf(before, i)) <= 0.35) continue;
    sum += (after.heights[i] - height) ** 2;
    count++;
  }
  return Math.sqrt(sum / count) / (before.recipe?.relief ?? NaN);
}
