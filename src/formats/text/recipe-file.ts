import type { LandFile, Recipe } from '../../recipe/recipe.ts';
import { asciiJson } from '../metadata.ts';
import { encodeLines } from './lines.ts';

/** A recipe as a JSON file. Like a link, it names the `file` whose land it reshapes, and does not hold it. */
export function encodeRecipe({ strokes, ...settings }: Recipe, file?: LandFile): Uint8Array {
  // One stroke a line stays readable.
  const lines = strokes.map((stroke) => `\n    ${asciiJson(stroke)}`);
  const list = lines.length > 0 ? `[${lines.join(',')}\n  ]` : '[]';
  const head = asciiJson({ ...settings, land: file?.name, landId: file?.id }, 2);
  return encodeLines([`${head.slice(0, -2)},\n  "strokes": ${list}\n}`]);
}

export function describeMissingLand({ name }: LandFile): string {
  return `It names ${name} but does not hold its land, so keep that file too.`;
}
