// Where a steep gully meets gentler ground, it drops its load: as a scree cone under rock, or as a flatter fan.
import { fourthRoot, mix, saturate, smoothstep } from '../../math/exact-math.ts';
import { STEP_LENGTH } from '../../raster/lattice.ts';
import type { BaseGround } from './ground.ts';
import type { BaseMaterials } from './materials.ts';
import { type FineParameters, type Scale, strengthOf } from './scale.ts';

/** Places and lengths are in samples of the base level. */
interface Cone {
  readonly x: number;
  readonly y: number;
  readonly apex: number;
  readonly slope: number;
  readonly thickness: number;
  readonly reach: number;
}

/** The angle of repose, 35°. */
const REPOSE = 0.7;
/** The samples downstream over which a cone is laid. */
const RUN_OUT = 6;
/** No two apexes are within this many samples. */
const APART = 3;
/** Larger streams carry their load away. */
const LARGEST_AREA = 1200;

function findCones(ground: BaseGround, scale: Scale, recipe: FineParameters): Cone[] {
  const { drainage, heights, waterLevel } = ground;
  const { receiver, direction, area, lattice } = drainage;
  const { width, count } = lattice;
  const perCell = 1 / scale.cell;
  const [scores, slopes, reaches] = [0, 1, 2].map(() => new Float32Array(count));
  const [runs, drops] = [new Float64Array(RUN_OUT), new Float64Array(RUN_OUT)];
  for (let i = 0; i < count; i++) {
    if (area[i] < 5 || area[i] > LARGEST_AREA || (heights[i] - heights[receiver[i]]) * perCell < 0.15) continue;
    let steps = 0;
    for (
      let [at, run] = [i, 0];
      steps < RUN_OUT && receiver[at] !== at && area[at] < 4 * LARGEST_AREA && heights[at] > waterLevel[at];
      steps++
    ) {
      runs[steps] = run += STEP_LENGTH[direction[at]];
      at = receiver[at];
      drops[steps] = (heights[i] - heights[at]) * perCell;
    }
    if (steps < 4) continue;
    // The chord from the apex to the foot, which fills the hollow between them.
    const slope = drops[steps - 1] / runs[steps - 1];
    if (slope > REPOSE + 0.06 || slope < 0.04) continue;
    let deepest = 0;
    for (let n = 0; n < steps; n++) deepest = Math.max(deepest, drops[n] - slope * runs[n]);
    if (deepest < 0.2) continue;
    scores[i] = deepest * fourthRoot(area[i]);
    slopes[i] = slope;
    reaches[i] = runs[steps - 1];
  }
  const cones: Cone[] = [];
  for (let i = 0; i < count; i++) {
    let best = scores[i] > 0;
    const [x, y] = [i % width, Math.floor(i / width)];
    for (let dy = -APART; dy <= APART && best; dy++)
      for (let dx = -APART; dx <= APART && best; dx++) best = !(scores[lattice.indexAt(x + dx, y + dy)] > scores[i]);
    if (!best) continue;
    const scree = smoothstep(0.3, 0.5, slopes[i]);
    const supply = strengthOf(recipe) * mix(recipe.sediment * saturate(area[i] / 25), recipe.talus, scree);
    const slope = slopes[i] * mix(1.3, 0.92, supply);
    cones.push({
      x,
      y,
      apex: heights[i],
      slope: Math.min(REPOSE, slope),
      thickness: 1.0 * supply * scale.cell,
      reach: 1.25 * reaches[i],
    });
  }
  return cones;
}

/** Heaps the cones on the soil. Loose ground lets the water sink in, so it is smooth and has few gullies. */
export function heapCones(
  ground: BaseGround,
  { soil, gullying, activity }: BaseMaterials,
  scale: Scale,
  recipe: FineParameters,
): void {
  const {
    drainage: { lattice },
    waterLevel,
    heights,
  } = ground;
  const { cell } = scale;
  const thicknesses = new Float32Array(lattice.count);
  for (const { x, y, apex, slope, thickness, reach } of findCones(ground, scale, recipe)) {
    const most = Math.floor(reach);
    for (let dy = -most; dy <= most; dy++) {
      for (let dx = -most; dx <= most; dx++) {
        const i = lattice.indexAt(x + dx, y + dy);
        if (i < 0 || soil[i] >= apex || heights[i] <= waterLevel[i]) continue;
        const distance = Math.sqrt(dx * dx + dy * dy);
        const above = apex - slope * cell * distance - soil[i];
        if (above > thicknesses[i])
          thicknesses[i] = Math.max(thicknesses[i], Math.min(above, thickness * smoothstep(1, 0.4, distance / reach)));
      }
    }
  }
  for (let i = 0; i < thicknesses.length; i++) {
    if (thicknesses[i] === 0) continue;
    const loose = Math.min(1, thicknesses[i] / (0.1 * cell));
    soil[i] += thicknesses[i];
    gullying[i] *= 1 - 0.7 * loose;
    activity[i] *= 1 - 0.5 * loose;
  }
}
