import parseWkt from 'wkt-parser';
import { type Cylinder, METRES_IN, type System } from './system.ts';

// Coordinate systems in well-known text: the first version, as GDAL and Esri write it, and the second.

const HORIZONTAL = /\b(PROJCS|GEOGCS|LOCAL_CS|PROJCRS|GEOGCRS|GEODCRS|ENGCRS)\s*\[/i;
const VERTICAL = /\b(VERT_CS|VERTCS|VERTCRS)\s*\[/i;
const UNIT = /\b(?:LENGTH|ANGLE)?UNIT\s*\[\s*"[^"]*"\s*,\s*([-+.\de]+)(?:[^[\]]|\[[^\]]*\])*\]/gi;
const OWN_CODE = /,\s*(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\](?=\s*\]$)/i;
/** Web Mercator names an ellipsoid, but projects a sphere. */
const ON_A_SPHERE = /auxiliary.sphere|pseudo.mercator|\+a=6378137 \+b=6378137/i;

/** The first element that starts with one of the keywords, up to its closing bracket. */
function element(wkt: string, keywords: RegExp): string | undefined {
  const start = wkt.search(keywords);
  for (let at = start, depth = 0, quoted = false; start >= 0 && at < wkt.length; at++) {
    if (wkt[at] === '"') quoted = !quoted;
    else if (!quoted && wkt[at] === '[') depth++;
    else if (!quoted && wkt[at] === ']' && --depth === 0) return wkt.slice(start, at + 1);
  }
  return undefined;
}

/** The unit of a system's own axes comes after those of its parts. */
function lastUnit(wkt: string): RegExpExecArray | undefined {
  return [...wkt.matchAll(UNIT)].at(-1);
}

/** Files round the US foot and the degree in many ways. */
function exact(unit: number): number {
  return Object.values(METRES_IN).find((known) => Math.abs(unit / known - 1) < 2e-7) ?? unit;
}

function cylinderOf(wkt: string, parsed: ReturnType<typeof parseWkt>): Cylinder | undefined {
  const { projName = '', rf = 0, a = 0, k0 = 1, y0 = 0, lat0 = 0, lat1, lat_ts: trueScale = lat1 } = parsed;
  if (/equirectangular|equidistant.cylindrical|plate.carr/i.test(projName)) {
    // The parser repeats a lone standard parallel as the origin's latitude.
    const origin = /latitude.of.(natural.)?origin/i.test(wkt) ? lat0 : 0;
    return { kind: 'equirectangular', scale: Math.cos(trueScale ?? 0), equator: y0 - a * origin, eccentricity: 0 };
  }
  if (/cylindrical.equal.area|behrmann/i.test(projName))
    return { kind: 'equal-area', scale: Math.cos(trueScale ?? 0), equator: y0, eccentricity: 0 };
  if (!/mercator/i.test(projName) || /transverse|oblique/i.test(projName)) return undefined;
  const eccentricity = rf === 0 || ON_A_SPHERE.test(wkt) ? 0 : Math.sqrt((2 - 1 / rf) / rf);
  const parallel = trueScale || lat0;
  const scale = (k0 * Math.cos(parallel)) / Math.sqrt(1 - (eccentricity * Math.sin(parallel)) ** 2);
  return { kind: 'mercator', scale, equator: y0, eccentricity };
}

export function verticalOf(text: string): Pick<System, 'heightUnit' | 'downwards'> {
  const wkt = element(text, VERTICAL) ?? '';
  const unit = Number(lastUnit(wkt)?.[1]);
  return unit > 0 ? { heightUnit: exact(unit), downwards: /,\s*down\b|"direction"\s*,\s*-1/i.test(wkt) } : {};
}

/** Undefined if the text describes no horizontal system. */
export function systemOfWkt(text: string): System | undefined {
  const wkt = element(text, HORIZONTAL)?.replace(/\s*\n\s*/g, '');
  if (!wkt) return undefined;
  const degrees = /^GEO/i.test(wkt);
  const unit = degrees
    ? (Number(lastUnit(wkt)?.[1] ?? Math.PI / 180) * 180) / Math.PI
    : Number(lastUnit(wkt)?.[1] ?? 1);
  const measures = { degrees, unit: exact(unit), wkt, ...verticalOf(text) };
  if (/^(LOCAL|ENG)/i.test(wkt)) return measures;
  try {
    const parsed = parseWkt(wkt);
    const { a: radius, long0, longc, x0, y0, k0 = 1 } = parsed;
    return {
      ...measures,
      epsg: Number(OWN_CODE.exec(wkt)?.[1]) || undefined,
      radius,
      cylinder: degrees ? undefined : cylinderOf(wkt, parsed),
      signature: [radius, long0 ?? longc, x0, y0, k0].map((value = 0) => value.toPrecision(5)).join(),
    };
  } catch {
    return undefined;
  }
}

/** The same projection, with its coordinates in a unit of so many metres. It is then no longer that of its code. */
export function inUnit(wkt: string, metres: number): string {
  const last = lastUnit(wkt);
  const factor = exact(Number(last?.[1])) / metres;
  if (!last || Math.abs(factor - 1) < 1e-9) return wkt;
  const unit = `UNIT["${metres === 1 ? 'metre' : 'unnamed'}",${metres}]`;
  const renamed = (text: string): string =>
    text
      .replace(OWN_CODE, '')
      .replace(/,\s*EXTENSION\[[^\]]*\]/i, '')
      .replace(/\[\s*"[^"]*"/, '["unnamed"');
  // In the second version each parameter has a unit of its own.
  const axesAt = wkt.search(/\bCS\s*\[/i);
  if (axesAt >= 0) return renamed(wkt.slice(0, axesAt) + wkt.slice(axesAt).replace(UNIT, `LENGTH${unit}`));
  return renamed(wkt.slice(0, last.index) + unit + wkt.slice(last.index + last[0].length)).replace(
    /("false_(?:easting|northing)"\s*,)([^\]]+)/gi,
    (_, name: string, value: string) => name + Number(value) * factor,
  );
}
