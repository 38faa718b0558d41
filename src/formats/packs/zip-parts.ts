import { Zip, ZipDeflate } from 'fflate';
import { joinBytes, type Parts } from '../codec.ts';

/** By name. Each is made only when its turn comes, so that one file's working memory is held at a time. */
export type PackFiles = Readonly<Record<string, () => Parts>>;

/** A fixed date makes the same pack the same bytes. */
const DATE = new Date(2000, 0, 1);
const COMPRESSED = /\.(png|exr)$/;

/** A zip's bytes, in parts that are made as they are asked for. */
export function* zipParts(files: PackFiles, progress: (share: number) => void): Parts {
  const made: Uint8Array[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    made.push(part);
  });
  const entries = Object.entries(files);
  for (const [n, [name, partsOf]] of entries.entries()) {
    progress(n / entries.length);
    // Even these are given as Deflate, since some programs cannot read a stored entry whose length comes after it.
    const entry = Object.assign(new ZipDeflate(name, { level: COMPRESSED.test(name) ? 0 : 1 }), { mtime: DATE });
    zip.add(entry);
    for (const part of partsOf()) {
      if (part.length > 0) entry.push(part);
      yield joinBytes(made.splice(0));
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* made;
}
