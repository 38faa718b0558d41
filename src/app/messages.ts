import { describeFailure } from '../worker/failures.ts';
import { byId, element, iconButton, textButton } from './dom.ts';

const NOTICE_MS = 7000;

/** A message replaces the last one on the same topic. */
const shown = new Map<string, HTMLElement>();

function show(container: string, topic: string, text: string, ...controls: Node[]): HTMLElement {
  dismiss(topic);
  const message = element('div', { className: 'message' }, element('span', {}, text), ...controls);
  message.classList.toggle('with-choices', controls.length > 2);
  byId(container).append(message);
  shown.set(topic, message);
  return message;
}

function closeButton(topic: string): HTMLButtonElement {
  return iconButton('close', 'Dismiss', () => dismiss(topic));
}

export function dismiss(topic: string): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

/** Something went wrong. It stays until it is dismissed or put right. */
export function warn(topic: string, text: string, ...controls: Node[]): void {
  show('alerts', topic, text, ...controls, closeButton(topic));
}

export function notify(topic: string, text: string, milliseconds: number = NOTICE_MS, ...controls: Node[]): void {
  const message = show('notices', topic, text, ...controls, closeButton(topic));
  if (milliseconds === Infinity) return;
  setTimeout(() => {
    if (shown.get(topic) === message) dismiss(topic);
  }, milliseconds);
}

export interface Task {
  readonly signal: AbortSignal;
  progress(share: number): void;
  retitle(text: string): void;
}

let tasks = 0;

/** Shows long work with a bar and a Cancel button. A failure becomes a warning that starts with `failure`. */
export async function runTask(
  title: string,
  failure: string,
  work: (task: Task) => Promise<void>,
  controller = new AbortController(),
): Promise<void> {
  const topic = `task ${tasks++}`;
  const bar = element('progress', { max: 1, value: 0, ariaLabel: title });
  const cancel = textButton('Cancel', () => controller.abort());
  controller.signal.addEventListener('abort', () => dismiss(topic));
  dismiss('task failed');
  const [label] = show('notices', topic, title, bar, cancel).children;
  try {
    await work({
      signal: controller.signal,
      progress: (share) => bar.setAttribute('value', String(share)),
      retitle: (text) => label.textContent !== text && label.replaceChildren(text),
    });
  } catch (error) {
    if (!controller.signal.aborted) warn('task failed', `${failure} ${describeFailure(error)}`);
  } finally {
    dismiss(topic);
  }
}
