import type { Heightfield } from '../../terrain/heightfield.ts';

/** Columns and rows, with the first sample at 0. */
export type Line = (readonly [number, number])[];

export interface Stream {
  readonly line: Line;
  /** The share of the map that drains through its last point. */
  readonly catchment: number;
}

/** No stream is drawn that drains less of the map. */
const LEAST_CATCHMENT = 0.0002;
/** Shorter ones, in samples, are only gullies that cross a river's bank. */
const SHORTEST_STREAM = 6;
/** One that drains this much is a river, however short its way from one pool to the next. */
const RIVER_CATCHMENT = 0.03;

/** Rounds off the corners that a line gets from the grid. Its ends stay, so streams still meet. */
function rounded(line: Line): Line {
  const blend = (points: Line): Line =>
    points.map((point, n) => {
      const [before = point, after = point] = n > 0 && n < points.length - 1 ? [points[n - 1], points[n + 1]] : [];
      return [(before[0] + 2 * point[0] + after[0]) / 4, (before[1] + 2 * point[1] + after[1]) / 4];
    });
  return blend(blend(blend(line)));
}

/** The middle lines of the rivers, from each spring or confluence down to the next, a lake or the sea. */
export function streamsOf({ width, height, layers, spacingX, spacingY }: Heightfield): Stream[] {
  if (!layers?.flow[0]) return [];
  const { flow, river } = layers;
  const area = width * height * spacingX * spacingY;
  const isChannel = (i: number): boolean => river[i] > 0 && flow[i] >= LEAST_CATCHMENT * area;
  const below = new Map<number, number>();
  for (let i = 0; i < flow.length; i++) {
    if (!isChannel(i)) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    const around = [-1, 0, 1].flatMap((dy) =>
      [-1, 0, 1]
        .filter((dx) => x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < height)
        .map((dx) => i + dy * width + dx),
    );
    const next = around.reduce((most, j) => (flow[j] > flow[most] ? j : most), i);
    if (next !== i) below.set(i, next);
  }
  // The largest stream into each sample carries on through it, and the others end there.
  const above = new Map<number, number>();
  for (const [i, next] of below) if (!(flow[above.get(next) ?? -1] > flow[i])) above.set(next, i);
  return [...below.keys()]
    .filter((i) => !above.has(i))
    .flatMap((spring) => {
      const samples = [spring];
      for (let next = below.get(spring); next !== undefined; ) {
        const carriesOn = above.get(next) === samples.at(-1);
        samples.push(next);
        next = carriesOn ? below.get(next) : undefined;
      }
      const line = samples.map((i) => [i % width, Math.floor(i / width)] as const);
      const catchment = flow[samples[samples.length - 2]] / area;
      return samples.length < SHORTEST_STREAM && catchment < RIVER_CATCHMENT
        ? []
        : [{ line: rounded(line), catchment }];
    });
}
