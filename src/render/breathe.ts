/** Long work lets the page handle input after this many milliseconds. */
const BREATH_MS = 12;

/** Lets waiting input in. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Runs work that yields often to its end, in short stretches. Gives undefined once it is no longer `wanted`. */
export async function inStretches<Result>(
  work: Generator<void, Result>,
  wanted: () => boolean = () => true,
): Promise<Result | undefined> {
  for (let since = performance.now(); ; ) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - since < BREATH_MS) continue;
    await breathe();
    if (!wanted()) return undefined;
    since = performance.now();
  }
}
