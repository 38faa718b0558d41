import { FILE_TASKS } from './file-tasks.ts';
import { buffersIn, describeFailure, type FileReply, type FileRequest } from './protocol.ts';

function send(reply: FileReply): void {
  postMessage(reply, { transfer: buffersIn(reply) });
}

addEventListener('message', ({ data: { task, request } }: MessageEvent<FileRequest>) => {
  let reported = 0;
  function progress(share: number): void {
    if (share < reported + 0.01) return;
    reported = share;
    send({ type: 'progress', progress: share });
  }
  FILE_TASKS[task](request as never, progress).then(
    (reply) => send({ type: 'done', reply }),
    (error: unknown) => send({ type: 'failed', message: describeFailure(error) }),
  );
});
