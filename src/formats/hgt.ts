import { type Contents, checkShape, type ReadJob, viewOf } from './codec.ts';
import { spacingAt, WGS84 } from './geography.ts';

const VOID = -32768;
/** Width and height. Far north and south, the finest tiles have half the columns. */
const SHAPES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];

/** An SRTM tile: one degree square of big-endian 16-bit metres, named after its south-west corner. */
export function read(bytes: Uint8Array, job: ReadJob): Contents {
  const shape = SHAPES.find(([columns, rows]) => 2 * columns * rows === bytes.length);
  if (!shape)
    throw new Error(
      `An SRTM tile has 1201², 3601² or 1801 × 3601 samples, and ${bytes.length} bytes fit none. It may be cut short.`,
    );
  const [width, height] = shape;
  checkShape(width, height);
  const view = viewOf(bytes);
  const heights = new Float32Array(width * height);
  for (let i = 0; i < heights.length; i++) {
    const value = view.getInt16(2 * i);
    heights[i] = value === VOID ? NaN : value;
  }
  const corner = /([ns])([0-8]\d|90)([ew])(\d{3})[^\\/]*$/i.exec(job.name);
  if (!corner) job.note('Its name gives no latitude, as N44W072.hgt would, so it is as wide as at the equator.');
  const south = corner ? Number(corner[2]) * (/s/i.test(corner[1]) ? -1 : 1) : -0.5;
  const west = corner ? Number(corner[4]) * (/w/i.test(corner[3]) ? -1 : 1) : 0;
  const { place, ...spacing } = spacingAt(
    { west, east: west + 1, south, north: south + 1, degrees: true, epsg: WGS84 },
    width,
    height,
  );
  return { samples: { width, height, heights, ...spacing, ...(corner && { place }) } };
}
