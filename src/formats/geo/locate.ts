import type { Place } from '../../terrain/heightfield.ts';
import { flipRows, type ReadJob, type Samples, type Spacing } from '../codec.ts';
import { coordinatesOf, stepsOf } from './span.ts';
import { groundPerUnit, METRES_IN, type System } from './system.ts';

/** Heights with the north row first, each from west to east, and where they lie if the file says. */
export interface Located extends Pick<Samples, 'width' | 'height' | 'heights' | 'spacing' | 'system'> {
  readonly place?: Place;
}

/** For a file that names no unit: cells of a few centimetres are rare, so small ones within the globe's bounds are degrees. */
function guessSystem(place: Place, cellSize: number, job: ReadJob): System {
  if (job.cellUnit === 'degrees') return { degrees: true, unit: 1 };
  if (job.cellUnit !== 'auto') return { degrees: false, unit: METRES_IN[job.cellUnit] };
  const [west, south] = coordinatesOf(place, place.west, place.south);
  const [east, north] = coordinatesOf(place, place.east, place.north);
  const onGlobe = west >= -181 && east <= 361 && south >= -91 && north <= 91;
  // Local grids start at zero, where on Earth there is only sea.
  const local = Math.abs(west) <= cellSize && Math.abs(south) <= cellSize;
  const degrees = onGlobe && !local && cellSize < 1;
  const size = Number(cellSize.toPrecision(4));
  if (degrees) job.note(`Its cell size of ${size} was read as degrees. Set the cell unit if it is in metres.`);
  else if (job.heightUnit.endsWith('feet'))
    job.note(`Its cell size of ${size} was read as metres. Set the cell unit if it is in feet too.`);
  return { degrees, unit: 1 };
}

/** Puts the samples in order. The heights are used up. */
export function locate({ width, height, heights, span, system: given, spacing }: Samples, job: ReadJob): Located {
  const ordered =
    job.southFirst !== (span !== undefined && span.top < span.bottom) ? flipRows(heights, width) : heights;
  if (!span) return { width, height, heights: ordered, spacing };
  const { left, right, top, bottom, axes } = span;
  if (left > right) for (let row = 0; row < ordered.length; row += width) ordered.subarray(row, row + width).reverse();
  if (axes) job.note('Its grid is turned away from north, and is shown along its own rows and columns.');
  const [west, east] = [Math.min(left, right), Math.max(left, right)];
  const bounds = { west, east, south: Math.min(top, bottom), north: Math.max(top, bottom), degrees: false, axes };
  const offGlobe = given?.degrees && !axes && given.unit * Math.max(-bounds.south, bounds.north) > 91;
  if (offGlobe) job.note('Its coordinate system is in degrees, which its coordinates cannot be, and was left out.');
  const system = given && !offGlobe ? given : guessSystem(bounds, stepsOf(bounds, width, height)[0], job);
  const { degrees, epsg, wkt, geoKeys } = system;
  // An export could not name the unit of a system that has no description.
  const unit = wkt || geoKeys ? 1 : system.unit;
  const place = {
    ...{ west: unit * west, east: unit * east, south: unit * bounds.south, north: unit * bounds.north, degrees },
    ...Object.fromEntries(Object.entries({ epsg, wkt, geoKeys, axes }).filter(([, value]) => value)),
  };
  return { width, height, heights: ordered, place, system: { ...system, unit: system.unit / unit } };
}

/** The metres between samples in the middle of the map, if the file says. */
export function spacingOf({ width, height, place, system, spacing }: Located): Spacing | undefined {
  if (!place || !system) return spacing;
  const { west, east, north, south, axes } = place;
  const [perX, perY] = groundPerUnit(system, coordinatesOf(place, (west + east) / 2, (north + south) / 2)[1]);
  const [along, up] = axes ? [0, 2].map((n) => Math.hypot(axes[n] * perX, axes[n + 1] * perY)) : [perX, perY];
  return { spacingX: (along * (east - west)) / (width - 1), spacingY: (up * (north - south)) / (height - 1) };
}
