import { clipLine } from '../../../scenery/clip-line.ts';
import { valueAlong } from '../../../terrain/strokes/geometry/rasterise-polyline.ts';

/** In metres. `south` counts from the land's north edge, which resampling leaves where it is. */
export type SplinePoint = Readonly<Record<'east' | 'south' | 'level' | 'width', number>>;

/** The stretches of a line within a rectangle from 0, 0. */
export function clipSpline(line: readonly SplinePoint[], [across, down]: readonly number[]): SplinePoint[][] {
  const [levels, widths] = [line.map(({ level }) => level), line.map(({ width }) => width)];
  const places = line.map(({ east, south }) => [east, south] as const);
  return clipLine(places, [across, down]).map((stretch) =>
    stretch.map(([east, south, along]) => ({
      east,
      south,
      level: valueAlong(levels, along),
      width: valueAlong(widths, along),
    })),
  );
}
