import type { Heightfield, Place } from '../../terrain/heightfield.ts';
import type { WriteJob } from '../codec.ts';
import { wktOfCode } from '../geo/epsg.ts';
import { systemOfKeys } from '../geo/geo-keys.ts';
import { localPlace } from '../geo/local-place.ts';
import { stepsOf } from '../geo/span.ts';
import { isOnEarth, type System } from '../geo/system.ts';
import { inUnit, systemOfWkt } from '../geo/wkt.ts';
import { noteCellShape } from '../resample.ts';
import { encodeLines } from './lines.ts';
import { rowsAsText } from './numbers.ts';

async function systemOf({ wkt, epsg, geoKeys }: Place): Promise<System | undefined> {
  return systemOfWkt(wkt ?? (await wktOfCode(epsg)) ?? '') ?? (geoKeys && (await systemOfKeys(geoKeys, () => {})));
}

/** The grid names no unit, so it is given in metres or degrees, and its `.prj` is made to agree. */
async function placeToWrite(field: Heightfield, job: WriteJob): Promise<Place> {
  const { place } = field;
  if (!place) return localPlace(field);
  function unplaced(reason: string): Place {
    job.note(`${reason}, so this one has true metres and no place. A .tif keeps the place.`);
    return localPlace(field);
  }
  if (place.axes) return unplaced('An ASCII grid cannot be turned');
  const system = await systemOf(place);
  if (!system) return place;
  const { wkt, degrees, unit, cylinder } = system;
  if (degrees && unit !== 1) return unplaced('An ASCII grid takes no angles but degrees');
  if (!job.sidecar && (cylinder || (degrees && !isOnEarth(system))))
    return unplaced('Its cells would be misread without a .prj');
  if (job.sidecar && /^\w+CRS/.test(wkt ?? ''))
    job.note('Older programs cannot read its kind of .prj. A .tif is safer.');
  if (wkt) job.sidecar?.('prj', encodeLines([degrees ? wkt : inUnit(wkt, 1)]));
  else if (job.sidecar) job.note('Its coordinate system could not be written as a .prj. A .tif keeps it.');
  return {
    ...place,
    west: unit * place.west,
    east: unit * place.east,
    south: unit * place.south,
    north: unit * place.north,
  };
}

export async function write(field: Heightfield, job: WriteJob): Promise<Uint8Array> {
  const place = await placeToWrite(field, job);
  const [stepX, stepY] = stepsOf(place, field.width, field.height);
  const cells = Math.abs(stepX / stepY - 1) < 1e-9 ? [`cellsize ${stepX}`] : [`dx ${stepX}`, `dy ${stepY}`];
  noteCellShape(field, job);
  if (cells.length > 1) job.note('It gives two cell sizes. GDAL and QGIS read that; ArcGIS does not.');
  const header = [
    `ncols ${field.width}`,
    `nrows ${field.height}`,
    `xllcorner ${place.west - stepX / 2}`,
    `yllcorner ${place.south - stepY / 2}`,
    ...cells,
  ];
  return encodeLines([...header, ...rowsAsText(field, ' ', job)]);
}
