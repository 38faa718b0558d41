import { describeStop } from './failures.ts';
import { buffersIn, type FileReply, type FileTasks } from './protocol.ts';

export interface TaskControl {
  readonly signal?: AbortSignal;
  progress?(share: number): void;
  /** Takes the next part of an export. */
  part?(bytes: Uint8Array): void;
}

/** Runs one task in a worker of its own, so that the file code loads on demand and cancelling is immediate. */
export function runFileTask<Task extends keyof FileTasks>(
  task: Task,
  request: FileTasks[Task]['request'],
  { signal, progress, part }: TaskControl = {},
): Promise<FileTasks[Task]['reply']> {
  signal?.throwIfAborted();
  const worker = new Worker(new URL('./file.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<FileTasks[Task]['reply']>((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      reject(new Error(describeStop('The file worker stopped.', event)));
    });
    worker.addEventListener('message', ({ data }: MessageEvent<FileReply>) => {
      if (data.type === 'progress') progress?.(data.progress);
      else if (data.type === 'part') part?.(data.bytes);
      else if (data.type === 'done') resolve(data.reply as FileTasks[Task]['reply']);
      else reject(new Error(data.message));
    });
    worker.postMessage({ task, request }, 'pixels' in request ? buffersIn(request) : []);
  }).finally(() => worker.terminate());
}
