import type { Place } from '../../terrain/heightfield.ts';
import { wktOfCode } from './epsg.ts';
import { EARTH_RADIUS, METRES_IN, type System, WGS84 } from './system.ts';
import { inUnit, systemOfWkt, verticalOf } from './wkt.ts';

export type GeoKeys = NonNullable<Place['geoKeys']>;

/** From OGC GeoTIFF 1.1. */
export const KEY = {
  ...{
    model: 1024,
    rasterType: 1025,
    wholeCitation: 1026,
    geographic: 2048,
    datum: 2050,
    angularUnit: 2054,
    angularUnitSize: 2055,
  },
  ...{ semiMajor: 2057, semiMinor: 2058, inverseFlattening: 2059, primeMeridian: 2061 },
  ...{ projected: 3072, citation: 3073, projection: 3074, method: 3075, linearUnit: 3076, linearUnitSize: 3077 },
  ...{ vertical: 4096, verticalDatum: 4098, verticalUnit: 4099 },
} as const;
export const KEY_TAGS = { directory: 34735, doubles: 34736, text: 34737 } as const;
export const MODEL = { projected: 1, geographic: 2 } as const;
export const USER_DEFINED = 32767;
export const METRE = 9001;
/** Esri's way, which GDAL follows, to give a system as text. */
export const WKT_PREFIX = 'ESRI PE String = ';

const LINEAR_UNITS: Record<number, number | undefined> = {
  ...{ [METRE]: 1, 9002: METRES_IN.feet, 9003: METRES_IN['us-feet'], 9005: 0.3047972654, 9014: 1.8288 },
  ...{ 9036: 1000, 9096: 0.9144, 1033: 0.01, 1025: 0.001 },
};
/** In radians: the radian, minute, second, and grad twice. */
const ANGULAR_UNITS: Record<number, number | undefined> = {
  ...{ 9101: 1, 9103: Math.PI / 10_800, 9104: Math.PI / 648_000, 9105: Math.PI / 200, 9106: Math.PI / 200 },
};

const METHODS: Record<number, string | undefined> = {
  ...{ 1: 'Transverse_Mercator', 3: 'Hotine_Oblique_Mercator', 7: 'Mercator_1SP', 8: 'Lambert_Conformal_Conic_2SP' },
  ...{ 9: 'Lambert_Conformal_Conic_1SP', 10: 'Lambert_Azimuthal_Equal_Area', 11: 'Albers_Conic_Equal_Area' },
  ...{ 12: 'Azimuthal_Equidistant', 13: 'Equidistant_Conic', 14: 'Stereographic', 15: 'Polar_Stereographic' },
  ...{ 16: 'Oblique_Stereographic', 17: 'Equirectangular', 18: 'Cassini_Soldner', 19: 'Gnomonic' },
  ...{ 20: 'Miller_Cylindrical', 21: 'Orthographic', 22: 'Polyconic', 23: 'Robinson', 24: 'Sinusoidal' },
  ...{ 26: 'New_Zealand_Map_Grid', 28: 'Cylindrical_Equal_Area', 9815: 'Hotine_Oblique_Mercator_Azimuth_Center' },
};
/** The methods whose origin well-known text calls a centre. */
const CENTRED = [3, 10, 11, 12, 13, 20, 23, 24, 9815];
/** Writers disagree on which of several keys holds a parameter. */
const PARAMETERS = {
  latitude_of_origin: [3081, 3085, 3089],
  central_meridian: [3080, 3084, 3088, 3095],
  standard_parallel_1: [3078],
  standard_parallel_2: [3079],
  scale_factor: [3092, 3093],
  azimuth: [3094],
  rectified_grid_angle: [3096],
  false_easting: [3082, 3086, 3090],
  false_northing: [3083, 3087, 3091],
};

function numberAt(keys: GeoKeys, key: number): number | undefined {
  const value = keys[key];
  return typeof value === 'object' ? value[0] : typeof value === 'number' && value !== USER_DEFINED ? value : undefined;
}

async function geographicWkt(keys: GeoKeys): Promise<string> {
  // A classic datum's code is 2000 above that of its longitudes and latitudes.
  const datum = numberAt(keys, KEY.datum) ?? 0;
  const code = numberAt(keys, KEY.geographic) ?? (datum > 6000 && datum < 7000 ? datum - 2000 : undefined);
  const radius = numberAt(keys, KEY.semiMajor);
  const angle = ANGULAR_UNITS[numberAt(keys, KEY.angularUnit) ?? 0] ?? numberAt(keys, KEY.angularUnitSize);
  const known = await wktOfCode(code ?? (radius ? undefined : WGS84));
  if (known?.startsWith('GEOGCS')) return known;
  const flattening = 1 - (numberAt(keys, KEY.semiMinor) ?? radius ?? 1) / (radius ?? 1);
  const inverse = numberAt(keys, KEY.inverseFlattening) ?? (flattening ? 1 / flattening : 0);
  const spheroid = `SPHEROID["unnamed",${radius ?? EARTH_RADIUS},${inverse}]`;
  const meridian = `PRIMEM["unnamed",${numberAt(keys, KEY.primeMeridian) ?? 0}]`;
  return `GEOGCS["unnamed",DATUM["unnamed",${spheroid}],${meridian},UNIT["${angle ? 'unnamed' : 'degree'}",${angle ?? Math.PI / 180}]]`;
}

/** A UTM zone may be given by its number alone: 160zz in the north and 161zz in the south. */
function withUtmZone(keys: GeoKeys, unit: number): GeoKeys {
  const [, south, zone] = /^16([01])(\d\d)$/.exec(String(keys[KEY.projection])) ?? [];
  if (!zone) return keys;
  const [east, north] = [500_000 / unit, (Number(south) * 10_000_000) / unit];
  return { [KEY.method]: 1, 3080: [6 * Number(zone) - 183], 3092: [0.9996], 3082: [east], 3083: [north], ...keys };
}

async function customWkt(given: GeoKeys, unit: number): Promise<string | undefined> {
  const keys = withUtmZone(given, unit);
  const code = numberAt(keys, KEY.method) ?? 0;
  if (!METHODS[code]) return undefined;
  const method = code === 7 && keys[PARAMETERS.standard_parallel_1[0]] ? 'Mercator_2SP' : METHODS[code];
  const parameters = Object.entries(PARAMETERS).flatMap(([name, places]) => {
    const value = places.map((key) => numberAt(keys, key)).find((found) => found !== undefined);
    const centred = name.replace('of_origin', 'of_center').replace('central_meridian', 'longitude_of_center');
    return value === undefined ? [] : [`PARAMETER["${CENTRED.includes(code) ? centred : name}",${value}],`];
  });
  const unitName = unit === 1 ? 'metre' : 'unnamed';
  return `PROJCS["unnamed",${await geographicWkt(keys)},PROJECTION["${method}"],${parameters.join('')}UNIT["${unitName}",${unit}]]`;
}

/** The keys for an export, whose heights are in metres and run upwards whatever the source's did. */
function keysToKeep(keys: GeoKeys, verticalWkt: string, { heightUnit = 1, downwards }: Partial<System>): GeoKeys {
  const horizontal = Object.entries(keys).filter(([key]) => Number(key) < KEY.vertical);
  if (heightUnit === 1 && !downwards) return keys;
  const datum = Number(/VERT_DATUM\[[^\]]*"EPSG","(\d+)"/.exec(verticalWkt)?.[1] ?? keys[KEY.verticalDatum]);
  return {
    ...Object.fromEntries(horizontal),
    // GDAL names the whole system, both units included, in its first citation.
    ...(KEY.wholeCitation in keys && { [KEY.wholeCitation]: 'unnamed' }),
    ...(datum && { [KEY.vertical]: USER_DEFINED, [KEY.verticalDatum]: datum, [KEY.verticalUnit]: METRE }),
  };
}

/** Undefined if the keys do not even tell degrees from lengths. */
export async function systemOfKeys(keys: GeoKeys, note: (text: string) => void): Promise<System | undefined> {
  const text = Object.values(keys).find((value) => String(value).includes(WKT_PREFIX)) as string | undefined;
  const code = numberAt(keys, KEY.projected);
  const unit = LINEAR_UNITS[numberAt(keys, KEY.linearUnit) ?? 0] ?? numberAt(keys, KEY.linearUnitSize);
  const degrees = keys[KEY.model] ? keys[KEY.model] === MODEL.geographic : !code && KEY.geographic in keys;
  if (!(keys[KEY.model] || code || text || unit || degrees)) return undefined;

  const listed = degrees ? undefined : await wktOfCode(code);
  const wkt = listed ?? text ?? (await (degrees ? geographicWkt(keys) : customWkt(keys, unit ?? 1)));
  if (code && !wkt && !unit && !degrees) note(`Massif does not know EPSG:${code}, and read its cells as metres.`);
  let system = systemOfWkt(wkt ?? '') ?? { degrees, unit: degrees ? 1 : (unit ?? 1) };
  // A unit key overrides the unit of a code.
  if (listed && unit && system.wkt && !system.degrees) system = systemOfWkt(inUnit(system.wkt, unit)) ?? system;

  const verticalWkt = (await wktOfCode(numberAt(keys, KEY.vertical))) ?? wkt ?? '';
  const vertical = verticalOf(verticalWkt);
  const heightUnit = LINEAR_UNITS[numberAt(keys, KEY.verticalUnit) ?? 0] ?? vertical.heightUnit;
  return {
    ...system,
    ...{ heightUnit, downwards: vertical.downwards },
    epsg: (degrees ? numberAt(keys, KEY.geographic) : code) ?? (text ? system.epsg : undefined),
    geoKeys: keysToKeep(keys, verticalWkt, { ...vertical, heightUnit }),
  };
}
