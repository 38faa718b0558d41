import { mix } from '../../../terrain/math/exact-math.ts';

/** In metres. `south` counts from the land's north edge, which resampling leaves where it is. */
export type SplinePoint = Readonly<Record<'east' | 'south' | 'level' | 'width', number>>;

function between(from: SplinePoint, to: SplinePoint, share: number): SplinePoint {
  const mixed = (name: keyof SplinePoint): number => mix(from[name], to[name], share);
  return { east: mixed('east'), south: mixed('south'), level: mixed('level'), width: mixed('width') };
}

/** The stretches of a line within a rectangle from 0, 0, by Liang–Barsky clipping. */
export function clipSpline(line: readonly SplinePoint[], [across, down]: readonly number[]): SplinePoint[][] {
  const ends = { east: across, south: down };
  const stretches: SplinePoint[][] = [];
  for (let n = 0, reached = -1; n < line.length - 1; n++) {
    let [enters, leaves] = [0, 1];
    for (const axis of ['east', 'south'] as const) {
      const start = line[n][axis];
      const run = line[n + 1][axis] - start;
      if (run === 0 && (start < 0 || start > ends[axis])) leaves = 0;
      if (run === 0) continue;
      enters = Math.max(enters, Math.min(-start / run, (ends[axis] - start) / run));
      leaves = Math.min(leaves, Math.max(-start / run, (ends[axis] - start) / run));
    }
    if (enters >= leaves) continue;
    if (reached !== n + enters) stretches.push([between(line[n], line[n + 1], enters)]);
    stretches[stretches.length - 1].push(between(line[n], line[n + 1], leaves));
    reached = n + leaves;
  }
  return stretches;
}
