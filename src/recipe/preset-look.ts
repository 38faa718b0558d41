import { PRESETS, type PresetName } from './presets.ts';
import { lookOf, type Recipe } from './recipe.ts';

/** All that a preset lends to land that it does not generate. */
export function lookOfPreset(preset: unknown): Partial<Recipe> {
  return preset ? lookOf(PRESETS[preset as PresetName].settings) : {};
}
