import type { ClipmapLevel, ClipmapWindow, LandOrigin } from '../scenery/clipmap-level.ts';
import { describeStop } from './failures.ts';
import { CLIPMAP_WORKER, type ClipmapReply } from './protocol.ts';
import TerrainWorker from './terrain.worker.ts?worker';

/** Asks a worker for windows of finer ground. The worker starts with the first, and answers in order. */
export class ClipmapClient {
  readonly #waiting: ((reply: ClipmapReply) => void)[] = [];
  #worker: Worker | undefined;

  async build(origin: LandOrigin, window: ClipmapWindow): Promise<ClipmapLevel> {
    this.#worker ??= this.#start();
    this.#worker.postMessage({ origin, window });
    const reply = await new Promise<ClipmapReply>((resolve) => this.#waiting.push(resolve));
    if ('failure' in reply) throw new Error(reply.failure);
    return reply.level;
  }

  dispose(failure = 'It was cancelled.'): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const answer of this.#waiting.splice(0)) answer({ failure });
  }

  #start(): Worker {
    const worker = new TerrainWorker({ name: CLIPMAP_WORKER });
    worker.onmessage = ({ data }: MessageEvent<ClipmapReply>): void => this.#waiting.shift()?.(data);
    worker.onerror = worker.onmessageerror = (event: Event): void => {
      event.preventDefault();
      this.dispose(describeStop('The worker for near detail stopped.', event));
    };
    return worker;
  }
}
