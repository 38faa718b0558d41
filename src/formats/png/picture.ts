import { pagePairs } from '../../recipe/page-state.ts';
import type { LandFile, Recipe } from '../../recipe/recipe.ts';
import { joinBytes } from '../codec.ts';
import { AFTER_LESSON_KEY, asciiJson, carried, LAND_FILE_KEY, LAND_ID_KEY, RECIPE_KEY } from '../metadata.ts';
import { pngParts } from './encode-png.ts';

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Premultiplied RGBA, rows from the top. */
  readonly pixels: Uint8Array;
  readonly transparent: boolean;
  readonly recipe: Recipe;
  /** Dots per inch on paper. */
  readonly dpi?: number;
  /** The file that the land came from, if it was not generated. */
  readonly file?: LandFile;
  /** For a picture of a lesson: the landscape's own values. */
  readonly afterLesson?: Partial<Recipe>;
}

/** A screenshot as a PNG that carries its recipe. */
export function encodePicture({
  width,
  height,
  pixels,
  transparent,
  recipe,
  file,
  afterLesson,
  dpi,
}: Picture): Uint8Array {
  const channels = transparent ? 4 : 3;
  function drawRow(y: number, row: Uint8Array): void {
    for (let from = 4 * y * width, to = 0; to < row.length; from += 4, to += channels) {
      const alpha = pixels[from + 3];
      const gain = transparent && alpha > 0 ? 255 / alpha : 1;
      for (let channel = 0; channel < 3; channel++)
        row[to + channel] = Math.min(255, pixels[from + channel] * gain + 0.5);
      if (transparent) row[to + 3] = alpha;
    }
  }
  const text = {
    Software: 'Massif',
    [RECIPE_KEY]: asciiJson(carried(recipe)),
    ...(file && { [LAND_FILE_KEY]: asciiJson(file.name) }),
    ...(afterLesson && { [AFTER_LESSON_KEY]: String(new URLSearchParams(pagePairs({ afterLesson }))) }),
    ...(file?.id && { [LAND_ID_KEY]: file.id }),
  };
  return joinBytes([...pngParts({ width, height, channels, text, dpi, drawRow })]);
}
