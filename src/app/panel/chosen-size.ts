import type { Recipe } from '../../recipe/recipe.ts';

let chosen: Recipe['size'] | undefined;

export function chooseSize(size: Recipe['size']): void {
  chosen = size;
}

/** Whoever lowered Size did so for speed, and wants it kept. A published figure in native units needs its own size. */
export function atChosenSize(preset: Recipe): Recipe {
  return chosen && chosen < preset.size && preset.scale === 'fit' ? { ...preset, size: chosen } : preset;
}
