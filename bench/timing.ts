import type { Figure } from './report.ts';

/** `--rounds` sets this, for a quick trial or a longer look. */
const FORCED_ROUNDS = Number(process.env.MASSIF_BENCH_ROUNDS) || undefined;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** What each piece of work gives in each round. They take turns, forwards and then backwards, so a busy spell hits all alike. */
export async function takeTurns<Name extends string, Result>(
  rounds: number,
  work: Record<Name, (round: number) => Result | Promise<Result>>,
): Promise<Record<Name, Result[]>> {
  const names = Object.keys(work) as Name[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Result[]])) as Record<Name, Result[]>;
  for (let round = 0; round < (FORCED_ROUNDS ?? rounds); round++) {
    for (const name of round % 2 ? names.toReversed() : names) {
      globalThis.gc?.();
      results[name].push(await work[name](round));
    }
  }
  return results;
}

function mapValues<Name extends string, From, To>(
  record: Record<Name, From>,
  map: (value: From) => To,
): Record<Name, To> {
  return Object.fromEntries(Object.entries<From>(record).map(([name, value]) => [name, map(value)])) as Record<
    Name,
    To
  >;
}

/** The median milliseconds of each piece of work, in turns. */
export async function race<Name extends string>(
  rounds: number,
  work: Record<Name, () => unknown>,
): Promise<Record<Name, number>> {
  const timed = mapValues(work, (run) => () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  return mapValues(await takeTurns(rounds, timed), median);
}

/** The same for work within this process, after a round that warms the compiler up. */
export function raceWarm<Name extends string>(
  rounds: number,
  work: Record<Name, () => unknown>,
): Promise<Record<Name, number>> {
  if (FORCED_ROUNDS !== 1) for (const run of Object.values<() => unknown>(work)) run();
  return race(rounds, work);
}

/** `scale` is how many times more work the first side does. */
export function timeRatio(ours: number, baseline: number, scale = 1): Figure {
  return {
    value: ours / baseline / scale,
    milliseconds: ours,
    detail: `${ours.toFixed(0)} ms against ${baseline.toFixed(0)} ms`,
  };
}

export function speedRatio(ours: number, baseline: number): Figure {
  return { ...timeRatio(ours, baseline), value: baseline / ours };
}
