import type { Backup } from '../formats/backup.ts';
import type { ReadSettings, WritableFormat, WriteSettings } from '../formats/catalogue.ts';
import type { Offer } from '../formats/codec.ts';
import type { Picture } from '../formats/png/picture.ts';
import type { Lesson } from '../lesson/build.ts';
import type { LandFile, Reading, Recipe } from '../recipe/recipe.ts';
import type { ClipmapLevel, ClipmapWindow, LandOrigin } from '../scenery/clipmap-level.ts';
import type { Scenery } from '../scenery/scenery.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import type { Region } from '../terrain/raster/grid.ts';
import type { Footprint } from '../terrain/sources/file/crop.ts';
import type { ImportedLand } from '../terrain/sources/file/imported-land.ts';
import type { Terrain } from '../terrain/terrain.ts';

export type { ImportedLand, Offer };

/** The terrain worker answers a job with any number of `progress` and `preview` replies, then one of the others. */
export interface TerrainJob {
  readonly type: 'build';
  readonly job: number;
  readonly recipe: Recipe;
  /** A draft shows the coarse levels and stops; a full run skips them and goes on to the end. */
  readonly mode: 'draft' | 'full';
}

export type TerrainRequest =
  | TerrainJob
  /** From now on, jobs reshape this land from a file in place of the recipe's own. Drafts get a small copy. */
  | { readonly type: 'land'; readonly land: Heightfield | undefined }
  /** Gives up the job in hand at its next step. What earlier stages left is kept. */
  | { readonly type: 'stop' }
  /** Asks for the layers of the last job that was done. */
  | { readonly type: 'layers' };

/** A terrain without the heights' values, which the page has already. */
export type TerrainBesideHeights = Omit<Terrain, 'heights'> & { readonly region: Region };

export type JobReply = { readonly job: number } & (
  | { readonly type: 'progress'; readonly progress: number }
  | { readonly type: 'preview' | 'done'; readonly scenery: Scenery }
  | { readonly type: 'drafted' }
  | { readonly type: 'failed'; readonly message: string }
);

export type TerrainReply =
  | JobReply
  | { readonly type: 'layers'; readonly terrain: TerrainBesideHeights | undefined }
  /** Answers every request at once, so that silence shows a worker to be deep in one step. */
  | { readonly type: 'heard' };

/** The `name` of the worker that builds the finer ground near the eye. */
export const CLIPMAP_WORKER = 'clipmap';

export interface ClipmapRequest {
  readonly origin: LandOrigin;
  readonly window: ClipmapWindow;
}

export type ClipmapReply = { readonly level: ClipmapLevel } | { readonly failure: string };

export type LessonReply = { readonly lesson: Lesson } | { readonly failure: string };

export type Opened =
  | { readonly question: string; readonly option: keyof ReadSettings; readonly choices?: readonly string[] }
  | {
      readonly land?: ImportedLand;
      readonly reading?: Reading;
      readonly notes: readonly string[];
      readonly offers: readonly Offer[];
    };

/** The file's own bytes are sent ahead of this, in parts. */
export interface Exported {
  readonly notes: string[];
  /** By their extensions. */
  readonly sidecars: Record<string, Uint8Array>;
}

/** The file worker's tasks, each with what it is given and what it gives back. */
export interface FileTasks {
  encodePicture: { request: Picture; reply: Uint8Array };
  open: { request: { files: readonly File[]; settings: Partial<ReadSettings> }; reply: Opened };
  export: {
    request: {
      recipe: Recipe;
      terrain: Terrain;
      /** A crop's backdrop needs the whole file's heights. */
      file?: Footprint | Heightfield;
      format: WritableFormat;
      settings: Partial<WriteSettings>;
    };
    reply: Exported;
  };
  packBackup: { request: Backup; reply: Uint8Array };
  unpackBackup: { request: File; reply: Backup<ImportedLand> };
  exportRecipe: { request: { recipe: Recipe; file?: LandFile }; reply: Exported };
}

export type FileRequest = {
  [Task in keyof FileTasks]: { task: Task; request: FileTasks[Task]['request'] };
}[keyof FileTasks];

export type FileReply =
  | { readonly type: 'progress'; readonly progress: number }
  | { readonly type: 'part'; readonly bytes: Uint8Array }
  | { readonly type: 'done'; readonly reply: FileTasks[keyof FileTasks]['reply'] }
  | { readonly type: 'failed'; readonly message: string };

/** The buffers of all typed arrays within a message, so that they move to the other thread without a copy. */
export function buffersIn(message: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(message)) return [message.buffer as ArrayBuffer];
  if (typeof message !== 'object' || message === null) return [];
  return [...new Set(Object.values(message).flatMap(buffersIn))];
}
