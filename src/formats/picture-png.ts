import { encode } from 'fast-png';
import type { Recipe } from '../recipe/recipe.ts';
import { RECIPE_KEYWORD } from './png-chunks.ts';
import { asciiJson } from './recipe-json.ts';

/** A screenshot as a PNG that carries its recipe. `pixels` is premultiplied RGBA, and is used up. */
export function encodePicture(
  width: number,
  height: number,
  pixels: Uint8Array,
  transparent: boolean,
  recipe: Recipe,
): Uint8Array {
  const channels = transparent ? 4 : 3;
  for (let from = 0, to = 0; from < pixels.length; from += 4, to += channels) {
    const alpha = pixels[from + 3];
    const gain = transparent && alpha > 0 ? 255 / alpha : 1;
    for (let channel = 0; channel < 3; channel++)
      pixels[to + channel] = Math.min(255, pixels[from + channel] * gain + 0.5);
  }
  const data = pixels.subarray(0, channels * width * height);
  return encode({ width, height, channels, data, text: { Software: 'Massif', [RECIPE_KEYWORD]: asciiJson(recipe) } });
}
