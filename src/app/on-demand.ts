import { describeFailure } from '../worker/failures.ts';
import { dismiss, notify, warn } from './messages.ts';

/** A part that takes longer than this to come says that it is on its way. */
const PATIENCE_MS = 300;

async function announceIfSlow<Part>(name: string, loading: Promise<Part>): Promise<Part> {
  const timer = setTimeout(() => notify(name, `${name} will be ready in a moment…`, Infinity), PATIENCE_MS);
  try {
    return await loading;
  } finally {
    clearTimeout(timer);
    dismiss(name);
  }
}

/** Gives a way to use a part of the page whose code loads on first use, so that it costs a newcomer nothing. */
export function onDemand<Part>(
  name: string,
  load: () => Promise<Part>,
  onFailure?: () => void,
): (use: (part: Part) => void) => void {
  let part: Promise<Part> | undefined;
  return (use) => {
    if (!part) dismiss(name);
    part ??= announceIfSlow(name, load());
    part.then(use, (error: unknown) => {
      part = undefined;
      onFailure?.();
      warn(name, `${name} could not be loaded. ${describeFailure(error)}`);
    });
  };
}
