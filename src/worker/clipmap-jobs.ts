// The worker that builds the finer ground near the eye. It is the terrain worker's script under another name.
import { buildClipmapLevel } from '../scenery/build-clipmap-level.ts';
import { StageCache } from '../terrain/stages/stage.ts';
import { describeFailure } from './failures.ts';
import { buffersIn, type ClipmapReply, type ClipmapRequest } from './protocol.ts';

export function serveClipmap(): void {
  const cache = new StageCache();
  function answer({ origin, window }: ClipmapRequest): ClipmapReply {
    try {
      return { level: buildClipmapLevel(origin, window, cache) };
    } catch (error) {
      return { failure: describeFailure(error) };
    }
  }
  addEventListener('message', ({ data }: MessageEvent<ClipmapRequest>) => {
    const reply = answer(data);
    postMessage(reply, { transfer: buffersIn(reply) });
  });
}
