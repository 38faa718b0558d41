// Apart from the picking, so that the viewer's public types need none of three's.
export interface GroundPoint {
  /** Metres from the south-west corner, as `heightAt` takes them. */
  readonly east: number;
  readonly north: number;
  /** The ground's, in metres and without the exaggeration. Under water it is the bed's. */
  readonly height: number;
}
