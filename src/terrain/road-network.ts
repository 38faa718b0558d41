import type { Point } from '../recipe/strokes/stroke.ts';

/** The numbers of a road's first and last point on a bridge, or over a culvert. */
export type Span = readonly [first: number, last: number];

/** A road with `bridges`, as it is built. Lengths are in map widths, and each list of numbers has one for each point. */
export interface RoadPlan {
  /** Its stroke's place among the recipe's. */
  readonly stroke: number;
  /** Its steepest gradient. */
  readonly steepest: number;
  readonly radius: number;
  readonly points: readonly Point[];
  /** Of its surface, in metres. */
  readonly levels: readonly number[];
  readonly bridges: readonly Span[];
  readonly culverts: readonly Span[];
  /** The way along it to the nearest end of a bridge, which is below 0 on one. */
  readonly toBridge: readonly number[];
  /** How far from its line a cutting and an embankment may reach. */
  readonly cutReach: readonly number[];
  readonly fillReach: readonly number[];
}

/** A whole map's roads. It is plain data, so threads can share it. */
export interface RoadNetwork {
  readonly roads: readonly RoadPlan[];
  /** The map's width in metres, and its height over its width. */
  readonly extent: number;
  readonly top: number;
  readonly wrap: boolean;
}

/** The same for a field, whose north-west corner is these metres from the map's west and north edges. */
export interface PlacedRoads extends RoadNetwork {
  readonly west: number;
  readonly north: number;
}
