import { median } from './report.ts';

/** The median milliseconds of each piece of work. They take turns, so that a busy spell hits all alike. */
export async function race<Name extends string>(
  rounds: number,
  work: Record<Name, () => unknown>,
): Promise<Record<Name, number>> {
  const times = new Map<string, number[]>(Object.keys(work).map((name) => [name, []]));
  // Round 0 warms the compiler up.
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries<() => unknown>(work)) {
      globalThis.gc?.();
      const start = performance.now();
      await run();
      if (round > 0) times.get(name)?.push(performance.now() - start);
    }
  }
  return Object.fromEntries([...times].map(([name, all]) => [name, median(all)])) as Record<Name, number>;
}

export function versus(ours: number, baseline: number): string {
  return `${ours.toFixed(0)} ms against ${baseline.toFixed(0)} ms`;
}
