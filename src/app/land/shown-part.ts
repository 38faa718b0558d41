import {
  type CropWindow,
  cropsGeneratedLand,
  cropWindow,
  type Dimensions,
  generatedWindow,
  keepsPart,
  NO_CROP,
} from '../../recipe/crop-window.ts';
import type { Store } from '../../viewer/store.ts';

/** The part of the land that is on screen, in samples of the file, or of the level that generated land is cropped from. */
export interface ShownPart {
  readonly whole: Dimensions;
  readonly window: CropWindow;
  /** In metres, eastwards and southwards. Generated land in its native units has none. */
  readonly spacing?: readonly [number, number];
}

export function isCropped({ file, recipe }: Store): boolean {
  return file ? keepsPart(recipe) : cropsGeneratedLand(recipe);
}

export function shownPart(store: Store): ShownPart {
  const { land, recipe } = store;
  const native = recipe.scale === 'native';
  if (land) {
    const { field } = land;
    const factor = native ? 1 : recipe.extent / (field.spacingX * (field.width - 1));
    return {
      whole: field,
      window: cropWindow(field, recipe),
      spacing: [factor * field.spacingX, factor * field.spacingY],
    };
  }
  const window = generatedWindow(isCropped(store) ? recipe : { ...recipe, ...NO_CROP });
  const [size, step] = [window.cells + 1, recipe.extent / window.cells];
  return { whole: { width: size, height: size }, window, spacing: native ? undefined : [step, step] };
}
