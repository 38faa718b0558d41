export type { Recipe, RecipeOptions } from './recipe/recipe.ts';
export type { Stroke } from './recipe/strokes/stroke.ts';
export { generate } from './terrain/generate.ts';
export { type ClassicOptions, generateClassic } from './terrain/generators/classic.ts';
export type { ClassicMap, Displacement } from './terrain/generators/classic-lattice.ts';
export { heightAt } from './terrain/height-at.ts';
export type { Heightfield, Layers, Place } from './terrain/heightfield.ts';
export { type FindViewsOptions, type FoundView, findViews } from './views/find-views.ts';
