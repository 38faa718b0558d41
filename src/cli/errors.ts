import { isOutOfMemory } from '../formats/memory.ts';

/** The command was put wrongly, and the exit status is 2. */
export class UsageError extends Error {}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EBUSY: 'Another program is using it.',
  EISDIR: 'It is a folder.',
  ENOTDIR: 'Part of its path is not a folder.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file is larger than this system allows.',
  EROFS: 'The disk is read-only.',
  EADDRINUSE: 'The port is in use.',
};

export function describeError(error: unknown): string {
  if (isOutOfMemory(error)) return 'There is not enough memory for it. Try a smaller size or a part of the land.';
  const { code, message } = error as NodeJS.ErrnoException;
  return SYSTEM_ERRORS[code ?? ''] ?? message ?? String(error);
}

/** Names the file in any error that the work throws. */
export async function about<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw new (error instanceof UsageError ? UsageError : Error)(`${path}: ${describeError(error)}`);
  }
}

/** Any error in checking what the user typed is wrong usage. */
export function asUsage<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw new UsageError(describeError(error));
  }
}
