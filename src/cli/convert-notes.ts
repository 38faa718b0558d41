// What `convert` must say of a file, where it guesses or does other than what was asked.

import { describeCells, hasSquareCells } from '../formats/cell-shape.ts';
import type { Decoded } from '../formats/decode.ts';
import { round } from '../formats/quantise.ts';
import { cropWindow } from '../recipe/crop-window.ts';
import { modelNameOf, PREFERRED_MODEL } from '../recipe/models.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { rangeOf } from '../terrain/raster/grid.ts';
import type { Flags } from './flags.ts';

function describeCrop(file: Heightfield, recipe: Recipe): string {
  const { x, y, width, height } = cropWindow(file, recipe);
  const offCentre = (start: number, kept: number, samples: number, middle: number): boolean =>
    kept < samples && Math.abs(start + (kept - 1) / 2 - middle * (samples - 1)) > 1;
  const moved =
    offCentre(x, width, file.width, recipe.cropEast) || offCentre(y, height, file.height, 1 - recipe.cropNorth);
  const kept = `The crop keeps columns ${x} to ${x + width - 1} and rows ${y} to ${y + height - 1}.`;
  return moved ? `${kept} It was moved, since it would have passed the file’s edge.` : kept;
}

/** `asked` has the flags, and what `--from` spells out. */
export function notesOnConversion(
  file: Heightfield,
  { hasSpacing, inMetres }: Pick<Decoded, 'hasSpacing' | 'inMetres'>,
  recipe: Recipe,
  asked: Flags,
): string[] {
  const notes: string[] = [];
  if (!hasSpacing && !('extent' in asked))
    notes.push(`It gives no cell size, so ${round(file.spacingX)} m is assumed. Give --extent for its true width.`);
  if (!inMetres && !('relief' in asked))
    notes.push('Its heights have no unit, and are taken for metres. Give --relief for their true range.');
  // An output's note gives its own cells, which resampling makes other than the file's.
  if (!hasSquareCells(file) && ('width' in asked || 'height' in asked)) notes.push(describeCells(file));
  if (recipe.crop < 1 || recipe.cropHeight > 0) notes.push(describeCrop(file, recipe));
  if (modelNameOf(recipe) === 'uplift' && inMetres && rangeOf(file.heights).min === 0)
    notes.push(
      `The uplift model raises parts of a flat sea. Give --erosion-model ${PREFERRED_MODEL} to keep the coast.`,
    );
  return notes;
}
