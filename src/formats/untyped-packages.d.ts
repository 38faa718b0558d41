declare module 'delatin' {
  export default class Delatin {
    constructor(heights: Float32Array, width: number, height: number);
    /** Column and row of each vertex. */
    readonly coords: number[];
    readonly triangles: number[];
    /** Adds the sample that lies furthest from the mesh. */
    refine(): void;
    getMaxError(): number;
    protected readonly data: Float32Array;
    protected readonly width: number;
    /** Column and row of each triangle's worst sample. */
    protected readonly _candidates: number[];
    protected _queuePush(triangle: number, error: number): void;
    protected _queueRemove(triangle: number): void;
    _findCandidate(ax: number, ay: number, bx: number, by: number, cx: number, cy: number, triangle: number): void;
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
