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

declare module 'wkt-parser' {
  /** PROJ's parameters, in metres and radians. */
  type Parameter = 'a' | 'rf' | 'k0' | 'x0' | 'y0' | 'lat0' | 'lat1' | 'lat_ts' | 'long0' | 'longc';
  export default function parseWkt(wkt: string): { projName?: string } & Partial<Record<Parameter, number>>;
}

declare module '*.wasm?url' {
  const address: string;
  export default address;
}
