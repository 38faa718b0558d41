import type { ReadJob, Spacing } from '../codec.ts';
import type { Located } from './locate.ts';
import { coordinatesOf, stepsOf } from './span.ts';
import { EARTH_RADIUS } from './system.ts';

/** A projection that stretches its cells by less is taken at face value, as its users take it. */
const NOTICEABLE = 0.05;

/** proj4 takes Esri's polar projections for oblique ones. */
function inGdalsWords(wkt: string): string {
  const polar = wkt.replace(/Stereographic_(North|South)_Pole/, 'Polar_Stereographic');
  return polar === wkt ? wkt : polar.replace('Standard_Parallel_1', 'latitude_of_origin');
}

/** The true metres between samples, where a projection for a continent or a planet is far from its own. */
export async function unstretched(
  { width, height, place, system }: Located,
  spacing: Spacing,
  { note }: Pick<ReadJob, 'note'>,
): Promise<Spacing> {
  const { wkt = '', cylinder, radius = EARTH_RADIUS } = system ?? {};
  // Transverse Mercator is the commonest by far, and is used only where it is true.
  if (!place || cylinder || !/^PROJ/i.test(wkt) || /transverse.mercator/i.test(wkt)) return spacing;
  const { default: proj4 } = await import('proj4');
  const [x, y] = [(place.west + place.east) / 2, (place.north + place.south) / 2];
  const [stepX, stepY] = stepsOf(place, width, height);
  let points: number[][];
  try {
    const projection = proj4.Proj(inGdalsWords(wkt));
    points = [
      [x, y],
      [x + stepX, y],
      [x, y + stepY],
    ].map(([along, up]) => {
      const [east, north] = coordinatesOf(place, along, up).map((value) => value * (system?.unit ?? 1));
      const { x: longitude, y: latitude } = projection.inverse({ x: east, y: north });
      return [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
    });
  } catch {
    // proj4 lacks a few rare methods.
    return spacing;
  }
  const [across, up] = [1, 2].map((n) => points[n].map((part, axis) => radius * (part - points[0][axis])));
  const [spacingX, spacingY] = [Math.hypot(...across), Math.hypot(...up)];
  const lean = across.reduce((sum, part, axis) => sum + part * up[axis], 0) / (spacingX * spacingY);
  if (Math.abs(lean) > 2 * NOTICEABLE)
    note('Its projection slants the land here, which Massif does not undo. GDAL’s gdalwarp can turn it into UTM.');
  const stretch = Math.max(Math.abs(spacingX / spacing.spacingX - 1), Math.abs(spacingY / spacing.spacingY - 1));
  return stretch > NOTICEABLE && Math.min(spacingX, spacingY) > 0 ? { spacingX, spacingY } : spacing;
}
