import type { Recipe } from '../../recipe/recipe.ts';
import { element } from '../dom.ts';

/** The start of a file name. Of a text seed or a file's name it keeps only letters and digits, which every system allows. */
export function fileStem({ seed }: Recipe, land: { name: string } | undefined): string {
  const words =
    String(land?.name.replace(/\.[^. ]*( and \d+ more)?$/, (_, more) => (more ? ' joined' : '')) ?? seed).match(
      /[\p{L}\p{N}]+/gu,
    ) ?? [];
  return [...['massif', ...words].join('-')].slice(0, 48).join('');
}

export function download(bytes: Uint8Array | Blob, name: string, type = 'application/octet-stream'): void {
  const href = URL.createObjectURL(new Blob([bytes as BlobPart], { type }));
  element('a', { href, download: name }).click();
  // The browser reads the blob after the click returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
