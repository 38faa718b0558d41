// What the page, the workers and the lesson know of the erosion models. Their code is in terrain/models, which the page never loads.
import { isEarthwork, isSketch, type Stroke } from './strokes/stroke.ts';

/** A cached step of the terrain pipeline. */
export interface StageEntry {
  /** The parameters that it is given, and so its cache key. */
  readonly reads: readonly string[];
  /** It takes less time than a draft would, so an edit that reruns only such stages gets no draft. */
  readonly quick?: boolean;
}

export interface ModelEntry {
  /**
   * What becomes of a sketch. It is `added` to the heights before the model, or the model is `given` its strokes. If it
   * is `refused`, the preferred model takes over.
   */
  readonly sketch: 'added' | 'given' | 'refused';
  readonly stages: Readonly<Record<string, StageEntry>>;
  /** How the main valleys come about, for the lesson. */
  readonly method?: string;
}

const LAYOUT = [
  'seed',
  'generator',
  'wrap',
  'scale',
  'sea',
  'features',
  'warp',
  'island',
  'volcano',
  'strokes',
] as const;
const FRACTAL = [...LAYOUT, 'roughness', 'size'] as const;
const UNITS = ['relief', 'altitude', 'extent'] as const;
const CUTTING = ['fjords', 'erosion', 'peaks', 'hardness', 'lakes'] as const;
const BLUR = ['blur', 'blurCentre', 'blurNortheast', 'blurSouthwest'] as const;
const SURFACE = ['talus', 'sediment', 'terraces', 'strata', ...BLUR] as const;

/** The stages that come before any model. */
export const SOURCE_STAGES = {
  fractal: { baseLevel: { reads: [...FRACTAL, ...UNITS] } },
  file: {
    fit: { reads: ['scale', 'relief', 'sea', 'altitude', 'strokes', 'crop', 'cropHeight', 'cropEast', 'cropNorth'] },
    detail: { reads: ['seed', 'roughness', 'detail'] },
  },
} as const satisfies Record<string, ModelEntry['stages']>;

/** Each has a folder of the same name in terrain/models. */
export const MODELS = {
  none: { sketch: 'added', stages: {} },
  uplift: {
    sketch: 'refused',
    stages: { erosion: { reads: [...FRACTAL, ...UNITS, ...CUTTING, ...SURFACE, 'rivers'] } },
    method: 'On a coarse map, the land rises and rivers cut into it until the two are in balance.',
  },
  rivers: {
    sketch: 'given',
    stages: {
      valleys: { reads: [...LAYOUT, 'fjords'] },
      slopes: { reads: [...FRACTAL, ...CUTTING, 'glaciers'] },
      deposits: { reads: [...FRACTAL, ...CUTTING, 'glaciers', ...SURFACE] },
      water: { reads: ['rivers'], quick: true },
    },
    method:
      'On a coarse map, the main rivers take the easiest way out, and slopes rise from them until they meet in crests.',
  },
} as const satisfies Record<string, ModelEntry>;

export type ModelName = keyof typeof MODELS;
export type ErosionModelName = Exclude<ModelName, 'none'>;

export const EROSION_MODELS = Object.keys(MODELS).filter((name) => name !== 'none') as ErosionModelName[];

/** For land that is newly eroded in the page, and for a sketch that the named model refuses. */
export const PREFERRED_MODEL: ErosionModelName = 'rivers';

interface ModelChoice {
  readonly erosion: number;
  readonly erosionModel: ErosionModelName;
  readonly strokes: readonly Stroke[];
}

/** The model that builds a recipe's land, which need not be the one that it names. */
export function modelNameOf({ erosion, erosionModel, strokes }: ModelChoice): ModelName {
  if (erosion === 0) return 'none';
  return MODELS[erosionModel].sketch === 'refused' && strokes.some(isSketch) ? PREFERRED_MODEL : erosionModel;
}

export function modelOf(recipe: ModelChoice): ModelEntry {
  return MODELS[modelNameOf(recipe)];
}

export function modelReads(recipe: ModelChoice, parameter: string): boolean {
  return Object.values(modelOf(recipe).stages).some(({ reads }) => reads.includes(parameter));
}

/** The recipe as a model is given it. Earthworks follow the model and rivers follow them, so it need not carve any. */
export function withoutEarthworks<Given extends { readonly strokes: readonly Stroke[]; readonly rivers: number }>(
  recipe: Given,
): Given {
  const { strokes, rivers } = recipe;
  if (strokes.every(isSketch)) return recipe;
  return { ...recipe, strokes: strokes.filter(isSketch), rivers: strokes.some(isEarthwork) ? 0 : rivers };
}
