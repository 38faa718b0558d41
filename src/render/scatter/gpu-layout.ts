// How plants and stones are laid out on the GPU.

/** The impostor atlas: a column for each variant of a plant, and a row for each view, `viewStep` radians higher than the last. */
export const ATLAS = { variants: 13, views: 4, viewStep: 0.44, cellWidth: 312, cellHeight: 512 };

/** An instance's fourth number is its kind times this, plus its size in metres. */
export const KIND_STEP = 64;

/** Billboards in the geometry that is instanced. Instancing a single one would leave most of a GPU idle. */
export const BATCH_SIZE = 256;
