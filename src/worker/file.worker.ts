import { describeFailure } from './failures.ts';
import { buffersIn, type FileReply, type FileRequest, type FileTasks } from './protocol.ts';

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
  // WebKit runs this file again if a chunk imports from it, so it must hold nothing that the codecs share.
  import('./file-tasks.ts')
    .then<FileTasks[keyof FileTasks]['reply']>(({ FILE_TASKS }) =>
      FILE_TASKS[task](request as never, progress, (bytes) => send({ type: 'part', bytes })),
    )
    .then(
      (reply) => send({ type: 'done', reply }),
      (error: unknown) => send({ type: 'failed', message: describeFailure(error) }),
    );
});
