import { clamp } from '../exact-math.ts';
import { type Drainage, OUTLET } from './drainage.ts';
import { STEP_X, STEP_Y } from './lattice.ts';

/** Half the width of a river that drains the whole map, in map widths. Width grows with the square root of the area. */
const WIDEST = 0.0042;
const SMOOTHING_PASSES = 3;

/** The share of the map that must drain through a sample for its stream to show. */
function smallestCatchment(amount: number): number {
  const fewer = 1 - amount;
  return amount === 0 ? Infinity : 0.0002 + 0.025 * fewer * fewer * fewer * fewer;
}

interface Node {
  /** How far the river's middle has been moved from the sample, to round off the grid's corners. */
  dx: number;
  dy: number;
  /** The largest stream that flows in, if any. */
  upstream?: number;
}

function smoothCourses({ receiver, direction, area }: Drainage, threshold: number): Map<number, Node> {
  const nodes = new Map<number, Node>();
  for (let i = 0; i < area.length; i++) if (area[i] >= threshold) nodes.set(i, { dx: 0, dy: 0 });
  for (const i of nodes.keys()) {
    const below = nodes.get(receiver[i]) as Node;
    if (direction[i] !== OUTLET && (below.upstream === undefined || area[i] > area[below.upstream])) below.upstream = i;
  }
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    for (const [i, node] of nodes) {
      if (node.upstream === undefined || direction[i] === OUTLET) continue;
      const above = nodes.get(node.upstream) as Node;
      const below = nodes.get(receiver[i]) as Node;
      const inflow = direction[node.upstream];
      node.dx = (node.dx + (above.dx - STEP_X[inflow] + below.dx + STEP_X[direction[i]]) / 2) / 2;
      node.dy = (node.dy + (above.dy - STEP_Y[inflow] + below.dy + STEP_Y[direction[i]]) / 2) / 2;
    }
  }
  return nodes;
}

/**
 * Draws the rivers as smooth lines that widen downstream. `paint` gets each sample near one, the share of it that the
 * water covers, and the river's size from 0 to 1.
 */
export function traceRivers(
  drainage: Drainage,
  amount: number,
  paint: (sample: number, cover: number, size: number) => void,
): void {
  const { lattice, receiver, direction, area } = drainage;
  const { width, count, cells } = lattice;
  const spring = Math.max(4, smallestCatchment(amount) * count);
  const nodes = smoothCourses(drainage, spring);
  for (const [i, from] of nodes) {
    const size = Math.sqrt(area[i] / count);
    const halfWidth = WIDEST * cells * size;
    // A brook narrower than a sample is drawn one sample wide and faint, so that it stays unbroken. It fades in from its spring.
    const strength = Math.min(1, 0.35 + 1.3 * halfWidth, 0.1 + (0.2 * area[i]) / spring);
    const outer = Math.max(0.5, halfWidth) + 0.75;
    if (direction[i] === OUTLET) {
      paint(i, strength, size);
      continue;
    }
    const to = nodes.get(receiver[i]) as Node;
    const runX = STEP_X[direction[i]] + to.dx - from.dx;
    const runY = STEP_Y[direction[i]] + to.dy - from.dy;
    const reach = Math.floor(outer) + 2;
    for (let dy = -reach; dy <= reach; dy++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const along = clamp(((dx - from.dx) * runX + (dy - from.dy) * runY) / (runX * runX + runY * runY + 1e-9), 0, 1);
        const offX = dx - from.dx - along * runX;
        const offY = dy - from.dy - along * runY;
        const cover = Math.min(1, (outer - Math.sqrt(offX * offX + offY * offY)) / 1.25);
        const sample = cover > 0 ? lattice.indexAt((i % width) + dx, Math.floor(i / width) + dy) : -1;
        if (sample >= 0) paint(sample, cover * strength, size);
      }
    }
  }
}
