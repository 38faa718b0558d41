import type { Place } from '../terrain/heightfield.ts';
import type { ReadJob, Samples } from './codec.ts';

const METRES_PER_DEGREE = 111_320;
export const WGS84 = 4326;

/** The spacing in metres of samples that span a place. A degree of longitude shrinks towards the poles. */
export function spacingAt(
  place: Place,
  width: number,
  height: number,
  metresPerUnit = 1,
): Pick<Samples, 'spacingX' | 'spacingY' | 'place'> {
  const unit = place.degrees ? METRES_PER_DEGREE : metresPerUnit;
  const narrowing = place.degrees ? Math.cos(((place.north + place.south) * Math.PI) / 360) : 1;
  return {
    place,
    spacingX: (unit * narrowing * (place.east - place.west)) / (width - 1),
    spacingY: (unit * (place.north - place.south)) / (height - 1),
  };
}

/** For a file that names no unit: cells of a few centimetres are rare, so small ones within the globe's bounds are degrees. */
export function isInDegrees(bounds: Omit<Place, 'degrees'>, cellSize: number, job: ReadJob): boolean {
  if (job.cellUnit !== 'auto') return job.cellUnit === 'degrees';
  const { west, east, north, south } = bounds;
  const onGlobe = west >= -181 && east <= 361 && south >= -91 && north <= 91;
  // Local grids start at zero, where on Earth there is only sea.
  const local = Math.abs(west) <= cellSize && Math.abs(south) <= cellSize;
  if (!onGlobe || local || cellSize >= 1) return false;
  job.note(
    `Its cell size of ${Number(cellSize.toPrecision(4))} was read as degrees. Set the cell unit if it is in metres.`,
  );
  return true;
}

/** The place to write: the field's own, or else metres from its south-west sample. */
export function placeOf({
  place,
  width,
  height,
  spacingX,
  spacingY,
}: Required<Pick<Samples, 'width' | 'height' | 'spacingX' | 'spacingY'>> & Pick<Samples, 'place'>): Place {
  return place ?? { west: 0, east: spacingX * (width - 1), south: 0, north: spacingY * (height - 1), degrees: false };
}
