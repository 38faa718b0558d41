import type { Place } from '../../terrain/heightfield.ts';

export const METRES_IN = { metres: 1, feet: 0.3048, 'us-feet': 1200 / 3937 } as const;
export const EARTH_RADIUS = 6378137;
export const WGS84 = 4326;
/** For headers that name a datum: the codes of its longitudes and latitudes, and of its UTM zone 0. */
export const DATUMS: Record<string, readonly [number, number] | undefined> = {
  WGS84: [WGS84, 32600],
  NAD83: [4269, 26900],
  NAD27: [4267, 26700],
};
const METRES_PER_DEGREE = 111_320;
const RADIANS = Math.PI / 180;

/** A projection whose scale changes with latitude too much to ignore. */
export interface Cylinder {
  readonly kind: 'mercator' | 'equirectangular' | 'equal-area';
  /** The scale along the equator. */
  readonly scale: number;
  /** The northing of the equator, in metres. */
  readonly equator: number;
  readonly eccentricity: number;
}

/** What Massif needs to know of a coordinate system, and its description for exports. */
export interface System extends Pick<Place, 'degrees' | 'epsg' | 'wkt' | 'geoKeys'> {
  /** The metres, or for longitude and latitude the degrees, in one unit of the coordinates. */
  readonly unit: number;
  /** The planet's, in metres. */
  readonly radius?: number;
  readonly cylinder?: Cylinder;
  /** Metres in the unit of its heights, if it has any. */
  readonly heightUnit?: number;
  /** Its heights are depths. */
  readonly downwards?: boolean;
  /** The same for every wording of one projection. */
  readonly signature?: string;
}

/** Metres in a unit, by the names that files give it. */
export function metresIn(name: string | undefined): number | undefined {
  const words =
    name
      ?.toLowerCase()
      .replace(/[^a-z]/g, '')
      .replace(/(?<=.)(a?m?sl|above.*)$/, '') ?? '';
  if (/^(us(survey)?(ft|f(oo|ee)t)|(ft|f(oo|ee)t)(us)(survey)?|survey(ft|f(oo|ee)t))$/.test(words))
    return METRES_IN['us-feet'];
  if (/^(intl?|international)?(ft|f(oo|ee)t)(intl?|international)?$/.test(words)) return METRES_IN.feet;
  const prefix = /^(|k|kilo|d|deci|c|centi|milli|m)m(et(er|re)s?)?$/.exec(words)?.[1];
  return prefix === undefined ? undefined : ({ k: 1000, d: 0.1, c: 0.01, m: 0.001 }[prefix[0]] ?? 1);
}

/** Every ellipsoid that has been fitted to the Earth is this close to the others. */
export function isOnEarth({ radius = EARTH_RADIUS }: System): boolean {
  return Math.abs(radius / EARTH_RADIUS - 1) < 0.01;
}

function mercatorGround({ scale, eccentricity }: Cylinder, northingInRadii: number): number {
  const onSphere = northingInRadii / scale;
  let stretched = onSphere;
  // Each round gains two digits of the latitude on an ellipsoid.
  for (let round = 0; round < 6; round++)
    stretched = onSphere + eccentricity * Math.atanh(eccentricity * Math.tanh(stretched));
  return 1 / Math.cosh(stretched) / scale / Math.sqrt(1 - (eccentricity * Math.tanh(stretched)) ** 2);
}

/** The metres on the ground in one unit of x and in one of y, at a given y. */
export function groundPerUnit(system: System, y: number): [number, number] {
  const { degrees, unit, cylinder, radius = EARTH_RADIUS } = system;
  if (degrees) {
    const metres = unit * (isOnEarth(system) ? METRES_PER_DEGREE : radius * RADIANS);
    return [metres * Math.cos((y * unit * Math.PI) / 180), metres];
  }
  if (!cylinder) return [unit, unit];
  const northing = (y * unit - cylinder.equator) / radius;
  if (cylinder.kind === 'equirectangular') return [(unit * Math.cos(northing)) / cylinder.scale, unit];
  if (cylinder.kind === 'equal-area') {
    const squeeze = Math.sqrt(1 - (northing * cylinder.scale) ** 2) / cylinder.scale;
    return [unit * squeeze, unit / squeeze];
  }
  const metres = unit * mercatorGround(cylinder, northing);
  return [metres, metres];
}
