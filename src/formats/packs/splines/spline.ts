import { mix } from '../../../terrain/math/exact-math.ts';

/** In metres. `south` counts from the land's north edge, which resampling leaves where it is. */
export type SplinePoint = Readonly<Record<'east' | 'south' | 'level' | 'width', number>>;

/** The part of a line within a rectangle. `from` and `to` are its ends' places among the line's points, in fractions too. */
export interface Clipped {
  readonly from: number;
  readonly to: number;
}

/** The point at a place along a line, counted in its points. */
export function pointAt(line: readonly SplinePoint[], place: number): SplinePoint {
  const [a, b] = [line[Math.floor(place)], line[Math.ceil(place)]];
  const between = (name: keyof SplinePoint): number => mix(a[name], b[name], place % 1);
  return { east: between('east'), south: between('south'), level: between('level'), width: between('width') };
}

/** Liang–Barsky clipping of each segment, to a rectangle from 0, 0. */
export function clipLine(line: readonly SplinePoint[], [across, down]: readonly number[]): Clipped[] {
  const parts: { from: number; to: number }[] = [];
  for (let n = 0; n < line.length - 1; n++) {
    let [enters, leaves] = [0, 1];
    for (const [axis, end] of [
      ['east', across],
      ['south', down],
    ] as const) {
      const start = line[n][axis];
      const run = line[n + 1][axis] - start;
      if (run === 0 && (start < 0 || start > end)) leaves = 0;
      if (run === 0) continue;
      enters = Math.max(enters, Math.min(-start / run, (end - start) / run));
      leaves = Math.min(leaves, Math.max(-start / run, (end - start) / run));
    }
    if (enters >= leaves) continue;
    const last = parts.at(-1);
    if (last?.to === n + enters) last.to = n + leaves;
    else parts.push({ from: n + enters, to: n + leaves });
  }
  return parts;
}

/** The places of a part's ends, and of the line's points between them. */
export function placesIn({ from, to }: Clipped): number[] {
  const first = Math.floor(from) + 1;
  return [from, ...Array.from({ length: Math.ceil(to) - first }, (_, n) => first + n), to];
}
