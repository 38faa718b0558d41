import type { Recipe } from '../recipe/recipe.ts';
import type { Scenery } from '../scenery/scenery.ts';

/** The terrain worker answers each request with any number of `progress` and `preview` replies, then one of the others. */
export interface TerrainRequest {
  readonly job: number;
  readonly recipe: Recipe;
  /** A draft shows the coarse levels and stops; a full run skips them and goes on to the end. */
  readonly mode: 'draft' | 'full';
}

export type TerrainReply = { readonly job: number } & (
  | { readonly type: 'progress'; readonly progress: number }
  | { readonly type: 'preview' | 'done'; readonly scenery: Scenery }
  | { readonly type: 'drafted' }
  | { readonly type: 'failed'; readonly message: string }
);

/** The file worker's tasks, each with what it is given and what it gives back. */
export interface FileTasks {
  encodePicture: {
    request: { width: number; height: number; pixels: Uint8Array; transparent: boolean; recipe: Recipe };
    reply: Uint8Array;
  };
  open: { request: { file: File }; reply: { recipe: Recipe; problems: string[] } };
}

export type FileRequest = {
  [Task in keyof FileTasks]: { task: Task; request: FileTasks[Task]['request'] };
}[keyof FileTasks];

export type FileReply =
  | { readonly type: 'progress'; readonly progress: number }
  | { readonly type: 'done'; readonly reply: FileTasks[keyof FileTasks]['reply'] }
  | { readonly type: 'failed'; readonly message: string };

/** The buffers of all typed arrays within a message, so that they move to the other thread without a copy. */
export function buffersIn(message: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(message)) return [message.buffer as ArrayBuffer];
  if (typeof message !== 'object' || message === null) return [];
  return [...new Set(Object.values(message).flatMap(buffersIn))];
}

export function describeFailure(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /allocation failed|out of memory|invalid (typed )?array( buffer)? length/i.test(message)
    ? 'There is not enough memory. Try a smaller size.'
    : message;
}
