import { describeFailure } from '../worker/failures.ts';
import { warn } from './messages.ts';

/** Gives a way to use a part of the page whose code loads on first use, so that it costs a newcomer nothing. */
export function onDemand<Part>(
  name: string,
  load: () => Promise<Part>,
  onFailure?: () => void,
): (use: (part: Part) => void) => void {
  let part: Promise<Part> | undefined;
  return (use) => {
    part ??= load();
    part.then(use, (error: unknown) => {
      part = undefined;
      onFailure?.();
      warn('loading', `${name} could not be loaded. ${describeFailure(error)}`);
    });
  };
}
