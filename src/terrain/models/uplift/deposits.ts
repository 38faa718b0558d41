import type { Land } from '../../hydrology/land.ts';
import { mix, smoothstep } from '../../math/exact-math.ts';
import { type Drainage, OUTLET } from '../../raster/flow/drainage.ts';
import { STEP_LENGTH, STEP_X, STEP_Y } from '../../raster/lattice.ts';
import { FULL_COVER } from './hillslopes.ts';

// Slopes here are in summit heights per map width.
const FLOOR_SLOPE = 0.07;
const STEEPEST_FLOOR = 0.3;
const FLOOR_DEPTH = 0.3;
const DEEPEST_FLOOR = 0.11;
const FAN_SLOPE = 0.9;
const FAN_RADIUS = 0.05;
/** A river with a greater catchment (as the root of its share of the map) carries its gravel on. */
const LARGEST_FAN_STREAM = 0.2;
const OPEN_REACH = 4;

/** Buries the bottoms of the larger valleys, deeper downstream. The fill runs level up to the valley's sides. */
export function fillValleyFloors(
  { lattice, heights, sediment, seaLevel }: Land,
  drainage: Drainage,
  amount: number,
): void {
  const { order, receiver, direction, area } = drainage;
  for (const i of order) {
    if (heights[i] <= seaLevel) continue;
    const depth =
      amount * Math.min(DEEPEST_FLOOR, FLOOR_DEPTH * Math.max(0, Math.sqrt(area[i] / lattice.count) - 0.04));
    let surface = heights[i] + depth;
    if (direction[i] !== OUTLET) {
      const below = Math.max(seaLevel, heights[receiver[i]]);
      const run = STEP_LENGTH[direction[i]] / lattice.cells;
      surface = Math.max(below + FLOOR_SLOPE * run * amount, Math.min(surface, below + STEEPEST_FLOOR * run));
    }
    if (surface <= heights[i]) continue;
    sediment[i] += surface - heights[i];
    heights[i] = surface;
  }
}

/** Spreads a cone of gravel wherever a side stream leaves its own valley for open ground. */
export function buildFans({ lattice, heights, sediment, seaLevel }: Land, drainage: Drainage, amount: number): void {
  const { count, width, cells } = lattice;
  const { receiver, area } = drainage;
  const fans = Float32Array.from(heights);
  const isPlain = (i: number): boolean => sediment[i] >= FULL_COVER || heights[i] <= seaLevel;
  /** Most of the ground a few samples around is flat, so the valley's sides no longer hem a stream in. */
  function isOpen(i: number): boolean {
    const around = STEP_X.map((dx, k) =>
      lattice.indexAt((i % width) + OPEN_REACH * dx, Math.floor(i / width) + OPEN_REACH * STEP_Y[k]),
    );
    return around.filter((j) => j >= 0 && isPlain(j)).length >= 5;
  }
  for (let apex = 0; apex < count; apex++) {
    const catchment = Math.sqrt(area[apex] / count);
    const radius = Math.sqrt(amount) * FAN_RADIUS * cells * smoothstep(0.008, 0.055, catchment);
    if (radius < 2 || catchment > LARGEST_FAN_STREAM || isOpen(apex) || !isOpen(receiver[apex])) continue;
    const foot = Math.max(seaLevel, heights[receiver[apex]]);
    const reach = Math.floor(1.5 * radius);
    for (let dy = -reach; dy <= reach; dy++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const i = lattice.indexAt((apex % width) + dx, Math.floor(apex / width) + dy);
        const out = Math.sqrt(dx * dx + dy * dy) / radius;
        if (i < 0 || out >= 1.5 || heights[i] <= seaLevel) continue;
        const cone = foot + ((FAN_SLOPE * radius) / cells) * (0.85 - out);
        // Fading the rim keeps a fan that overhangs lower ground from ending in a step.
        fans[i] = Math.max(fans[i], mix(cone, heights[i], smoothstep(0.8, 1.5, out)));
      }
    }
  }
  for (let i = 0; i < count; i++) sediment[i] += fans[i] - heights[i];
  heights.set(fans);
}
