declare module 'delatin' {
  export default class Delatin {
    constructor(heights: ArrayLike<number>, width: number, height: number);
    /** Column and row of each vertex. */
    readonly coords: number[];
    readonly triangles: number[];
    /** Adds the sample that lies furthest from the mesh. */
    refine(): void;
    getMaxError(): number;
  }
}
