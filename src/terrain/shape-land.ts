// The steps of the pipeline from a source to its earthworks.
import { type ModelName, modelNameOf, modelOf, withoutEarthworks } from '../recipe/models.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Model } from './model.ts';
import * as implementations from './models/index.ts';
import type { Source } from './sources/source.ts';
import { mapPreviews, scaleProgress, type Work } from './stages/work.ts';
import { applyEarthworksAndReroute } from './strokes/earthworks/reroute-water.ts';
import type { Terrain } from './terrain.ts';

const IMPLEMENTATIONS: Record<ModelName, Model> = implementations;

export const HEIGHT_PARAMETERS = PARAMETER_NAMES.filter((name) => PARAMETERS[name].affects === 'heights');

export function drawStrokes(source: Source, land: Terrain): Terrain {
  return land.hydrology ? applyEarthworksAndReroute(land, land.hydrology, source.recipe) : source.drawOnUneroded(land);
}

/** The model. Eroded land comes whole, and no finer than the model goes. */
export function runModel(source: Source, recipe: Recipe): Work<Terrain> {
  return source.feed(IMPLEMENTATIONS[source.erodible ? modelNameOf(recipe) : 'none'], recipe);
}

/** The sketch and the model. Only its previews have the earthworks, and `addRoads`. */
export function* shapeLand(source: Source, addRoads = (land: Terrain): Terrain => land): Work<Terrain> {
  const { recipe } = source;
  yield* scaleProgress(source.addSketch(modelOf(recipe).sketch), 0, 0);
  return yield* mapPreviews(runModel(source, withoutEarthworks(recipe)), (land) => addRoads(drawStrokes(source, land)));
}
