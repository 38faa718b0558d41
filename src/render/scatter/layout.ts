// How plants and stones are laid out on the GPU.

/** The plants' pictures: a column for each shape, and a row for each view, `viewStep` radians higher than the last. */
export const ATLAS = { shapes: 10, views: 4, viewStep: 0.44, cellWidth: 384, cellHeight: 512 };

/** A thing's fourth number is its kind times this, plus its size in metres. */
export const KIND_STEP = 64;

/** Cards in each instance. Instances of a single card would leave most of a GPU idle. */
export const BATCH_SIZE = 256;
