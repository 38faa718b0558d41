import type { Land } from '../../hydrology/land.ts';
import { clamp, smoothstep } from '../../math/exact-math.ts';
import { hashToUnit } from '../../math/hash.ts';
import { sampleBilinear } from '../../raster/bilinear.ts';
import { type Drainage, OUTLET } from '../../raster/flow/drainage.ts';
import type { Grid } from '../../raster/grid.ts';
import type { Lattice } from '../../raster/lattice.ts';

/** A round dent in the land. Its position and radius are in map widths. */
interface Dent {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly depth: number;
}

/** A hollow that follows a valley, such as ice leaves: a chain of dents, the deepest in the middle. */
export type Basin = readonly Dent[];

const MAX_BASINS = 12;
/** The steepest valley that can hold a lake, in summit heights per map width. */
const STEEPEST_VALLEY = 1.1;

function overlap(lattice: Lattice, a: Dent, b: Dent): boolean {
  const along = (difference: number): number => (lattice.wrap ? difference - Math.floor(difference + 0.5) : difference);
  const dx = along(a.x - b.x);
  const dy = along(a.y - b.y);
  return Math.sqrt(dx * dx + dy * dy) < 0.9 * (a.radius + b.radius);
}

/** The basin that would start at `head`, unless the valley below is too steep or too short. */
function basinBelow(
  { lattice, heights }: Land,
  { receiver, direction, area }: Drainage,
  head: number,
): Basin | undefined {
  const { count, width, cells } = lattice;
  const length = Math.min(0.2, 0.75 * Math.sqrt(area[head] / count));
  const radius = 0.018 + 0.22 * length;
  const course = [head];
  // The course runs on past the basin: one that reached its river's mouth would drain through it.
  while (course.length < (length + radius) * cells) {
    const last = course[course.length - 1];
    if (direction[last] === OUTLET) return undefined;
    course.push(receiver[last]);
  }
  const dents = course.slice(0, Math.floor(length * cells) + 1);
  const foot = heights[course[course.length - 1]];
  if (heights[head] - foot > STEEPEST_VALLEY * length) return undefined;
  return dents.map((i, n) => {
    const along = (n + 0.5) / dents.length;
    const bulge = Math.sqrt(4 * along * (1 - along));
    return {
      x: (i % width) / cells,
      y: Math.floor(i / width) / cells,
      radius: radius * bulge,
      depth: 1.2 * Math.max(0, heights[i] - foot) + 0.4 * radius * bulge,
    };
  });
}

/** Finds the map's basins, in the largest valleys first, and keeps `share` of them. A greater share only adds lakes. */
export function chooseBasins(land: Land, drainage: Drainage, share: number, key: number): Basin[] {
  const { area, order } = drainage;
  const rank = (i: number): number => Math.min(area[i] / area.length, 0.07) * (1 + hashToUnit(key, i));
  const heads = Array.from(order.filter((i) => area[i] > 0.001 * area.length)).sort((a, b) => rank(b) - rank(a));
  const basins: Basin[] = [];
  for (const head of heads) {
    const basin = basinBelow(land, drainage, head);
    if (!basin || basins.some((other) => other.some((a) => basin.some((b) => overlap(land.lattice, a, b))))) continue;
    if (basins.push(basin) === MAX_BASINS) break;
  }
  return basins.slice(0, -Math.floor(-share * basins.length));
}

/** Lowers the land in each basin, and gives a sample in the middle of each one's bed. `outline` is noise that frays the shores. */
export function sinkBasins(
  { lattice, heights, sediment, seaLevel }: Land,
  basins: readonly Basin[],
  outline: Grid,
): number[] {
  const { cells, width } = lattice;
  // How far inside a basin each sample is, from 0 at the rim to 1 on the valley's line, and the depth there.
  const inside = new Float32Array(lattice.count);
  const depth = new Float32Array(lattice.count);
  const dented: number[] = [];
  for (const dent of basins.flat()) {
    const radius = dent.radius * cells;
    const [centreX, centreY, reach] = [dent.x * cells, dent.y * cells, radius].map(Math.floor);
    for (let dy = -reach; dy <= reach; dy++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const share = 1 - Math.sqrt(dx * dx + dy * dy) / radius;
        const i = share > 0 ? lattice.indexAt(centreX + dx, centreY + dy) : -1;
        if (i < 0) continue;
        if (inside[i] === 0) dented.push(i);
        inside[i] = Math.max(inside[i], share);
        depth[i] = Math.max(depth[i], dent.depth * smoothstep(0, 0.8, share));
      }
    }
  }
  const step = outline.cells / cells;
  for (const i of dented) {
    if (heights[i] <= seaLevel) continue;
    const [x, y] = [(i % width) * step, Math.floor(i / width) * step];
    const rim = clamp(0.3 + 0.3 * sampleBilinear(outline.values, outline.width, outline.height, x, y), 0, 0.65);
    // Taking out the valley's fill as well lets the shore follow its sides.
    const sink = smoothstep(rim, 1, inside[i]) * (depth[i] + Math.min(0.5 * sediment[i], depth[i]));
    // A bed that sank below the sea would become sea.
    heights[i] = seaLevel === 0 ? (heights[i] * heights[i]) / (heights[i] + sink) : heights[i] - sink;
  }
  const middles = basins.map((basin) => basin[basin.length >> 1]);
  return middles.map(({ x, y }) => lattice.indexAt(Math.floor(x * cells), Math.floor(y * cells)));
}
