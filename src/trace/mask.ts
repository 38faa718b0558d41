import type { Contrast } from './contrast.ts';

/** 1 for each pixel that is land. */
export interface Mask {
  readonly width: number;
  readonly height: number;
  readonly values: Uint8Array;
}

// Lengths are shares of the picture's longer side.

/** Half the width of the thickest pen line. If most of what is drawn is thinner, it is an outline. */
const PEN = 0.009;
/** Half the widths of the gaps in an outline that are tried in turn, until it closes. */
const GAPS = [0.004, 0.012, 0.025];
/** Half the width of the lettering and stray lines that are left out of a filled map. */
const STRAY = 0.0035;

/** Each pixel's distance to the nearest that is marked, by two chamfer passes. */
function distancesTo({ width, values }: Mask): Float32Array {
  const distances = Float32Array.from(values, (marked) => (marked ? 0 : Infinity));
  for (const way of [1, -1]) {
    for (let n = 0, i = way > 0 ? 0 : values.length - 1; n < values.length; n++, i += way) {
      const [first, last] = [n % width === 0, n % width === width - 1];
      let least = first ? distances[i] : Math.min(distances[i], distances[i - way] + 1);
      if (n >= width) {
        const above = i - way * width;
        const slanted = Math.min(first ? Infinity : distances[above - way], last ? Infinity : distances[above + way]);
        least = Math.min(least, distances[above] + 1, slanted + Math.SQRT2);
      }
      distances[i] = least;
    }
  }
  return distances;
}

function inverted(mask: Mask): Mask {
  return { ...mask, values: mask.values.map((marked) => 1 - marked) };
}

function grown(mask: Mask, share: number): Mask {
  const pixels = share * Math.max(mask.width, mask.height);
  const distances = distancesTo(mask);
  return { ...mask, values: mask.values.map((_, i) => Number(distances[i] <= pixels)) };
}

function shrunk(mask: Mask, share: number): Mask {
  return inverted(grown(inverted(mask), share));
}

function withoutLines(mask: Mask, share: number): Mask {
  return grown(shrunk(mask, share), share);
}

function areaOf({ values }: Mask): number {
  return values.reduce((sum, marked) => sum + marked, 0);
}

/** All but the unmarked part that has most of the border, which is the sea. A frame round the sheet has the rest. */
function enclosed(walls: Mask): Mask {
  const { width, height, values } = walls;
  const parts = new Int32Array(values.length);
  const margin = 0.06 * Math.max(width, height);
  const best = { part: -1, border: 0 };
  for (let start = 0; start < values.length; start++) {
    if (values[start] || parts[start]) continue;
    parts[start] = start + 1;
    let border = 0;
    for (let open = [start], i = open.pop(); i !== undefined; i = open.pop()) {
      const [x, y] = [i % width, Math.floor(i / width)];
      if (Math.min(x, y, width - 1 - x, height - 1 - y) < margin) border++;
      for (const j of [x > 0 ? i - 1 : -1, x < width - 1 ? i + 1 : -1, i - width, i + width]) {
        if (values[j] !== 0 || parts[j]) continue;
        parts[j] = start + 1;
        open.push(j);
      }
    }
    if (border > best.border) Object.assign(best, { part: start + 1, border });
  }
  return { ...walls, values: values.map((_, i) => Number(parts[i] !== best.part)) };
}

/** A wider gap is bridged only if that closes much more, since it also fills narrow bays. */
function withinOutlines(ink: Mask): Mask {
  return GAPS.map((gap) => withoutLines(shrunk(enclosed(grown(ink, gap)), gap + 0.002), PEN)).reduce((best, land) =>
    areaOf(land) > 1.4 * areaOf(best) ? land : best,
  );
}

/** The land of a filled map, or what the lines of a pen drawing enclose. */
export function landIn({ width, height, values }: Contrast, threshold: number, invert: boolean): Mask {
  const drawn = { width, height, values: Uint8Array.from(values, (value) => Number(value > threshold)) };
  const isOutline = areaOf(withoutLines(drawn, PEN)) < 0.5 * areaOf(drawn);
  const land = isOutline ? withinOutlines(drawn) : inverted(withoutLines(inverted(withoutLines(drawn, STRAY)), STRAY));
  return invert ? inverted(land) : land;
}
