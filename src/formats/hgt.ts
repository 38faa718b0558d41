import { type Contents, checkDimensions, type ReadJob, viewOf } from './codec.ts';
import { groundPerUnit, WGS84 } from './geo/system.ts';

const VOID = -32768;
/** Width and height. Far north and south, the finest tiles have half the columns. */
const DIMENSIONS = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];

/** An SRTM tile: one degree square of big-endian 16-bit metres, named after its south-west corner. */
export function read(bytes: Uint8Array, job: ReadJob): Contents {
  const dimensions = DIMENSIONS.find(([columns, rows]) => 2 * columns * rows === bytes.length);
  if (!dimensions)
    throw new Error(
      `An SRTM tile has 1201², 3601² or 1801 × 3601 samples, and ${bytes.length} bytes fit none. It may be cut short.`,
    );
  const [width, height] = dimensions;
  checkDimensions(width, height);
  const view = viewOf(bytes);
  const heights = new Float32Array(width * height);
  for (let i = 0; i < heights.length; i++) {
    const value = view.getInt16(2 * i);
    heights[i] = value === VOID ? NaN : value;
  }
  const corner = /([ns])([0-8]\d|90)([ew])(\d{3})[^\\/]*$/i.exec(job.name);
  const system = { degrees: true, unit: 1, epsg: WGS84 };
  if (!corner) {
    job.note('Its name gives no latitude, as N44W072.hgt would, so it is as wide as at the equator.');
    const [degree] = groundPerUnit(system, 0);
    return {
      samples: { width, height, heights, spacing: { spacingX: degree / (width - 1), spacingY: degree / (height - 1) } },
    };
  }
  const bottom = Number(corner[2]) * (/s/i.test(corner[1]) ? -1 : 1);
  const left = Number(corner[4]) * (/w/i.test(corner[3]) ? -1 : 1);
  return { samples: { width, height, heights, span: { left, right: left + 1, bottom, top: bottom + 1 }, system } };
}
