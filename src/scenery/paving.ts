import { fieldWraps, type Heightfield } from '../terrain/heightfield.ts';
import { type Paving, rasterisePaving } from '../terrain/strokes/earthworks/paving.ts';
import { mapTransform } from '../terrain/strokes/geometry/geotransform.ts';
import { plansOn } from './road-plans.ts';

/** A field's roads and flattened ground, on its own samples or on another number of them. */
export function pavingOf(
  field: Heightfield,
  dimensions: { width: number; height: number } = field,
): Paving | undefined {
  const { width, height, spacingX, spacingY, recipe, strokes = recipe?.strokes ?? [] } = field;
  const top = (spacingY * (height - 1)) / (spacingX * (width - 1));
  return rasterisePaving(
    mapTransform(dimensions, top, fieldWraps(field)),
    strokes,
    field.roads && plansOn(field, spacingX * (width - 1)),
  );
}

/** The three masks as one RGBA image. */
export function packPaving({ road, flat, cleared }: Paving): Uint8Array {
  const bytes = new Uint8Array(4 * road.length);
  for (let i = 0; i < road.length; i++) {
    if (cleared[i] === 0) continue;
    bytes[4 * i] = road[i];
    bytes[4 * i + 1] = flat[i];
    bytes[4 * i + 2] = cleared[i];
  }
  return bytes;
}
