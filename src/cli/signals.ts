const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Lets work clean up after Ctrl+C: `stopping` aborts, and the process ends once the work has. Keep the work's steps
 * short, since no signal is heard within one.
 */
export async function withSignalsHeld<Result>(work: (stopping: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const hear = (signal: NodeJS.Signals): void => controller.abort(signal);
  for (const signal of SIGNALS) process.on(signal, hear);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, hear);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
  }
}
