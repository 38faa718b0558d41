/** What erosion leaves beside the heights. Each layer has one value a sample, in the same order. */
export interface Layers {
  /** The area that drains through the sample, in square metres. */
  readonly flow: Float32Array;
  /** The thickness of loose material, in metres. It is included in the heights. */
  readonly sediment: Float32Array;
  /** The depth of lake or river water above the ground, in metres. The sea is whatever lies below 0 m. */
  readonly water: Float32Array;
}

/** A rectangle of heights in metres, north row first, each row from west to east. */
export interface Heightfield {
  readonly width: number;
  readonly height: number;
  readonly heights: Float32Array;
  /** Metres from one sample to the next, eastwards. */
  readonly spacingX: number;
  /** Metres from one row to the next, southwards. */
  readonly spacingY: number;
  /** Present when the land is eroded. */
  readonly layers?: Layers;
}
