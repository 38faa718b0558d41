// Where a steep gully meets gentler ground, it drops its load: as a scree cone under rock, or as a flatter fan.
import { fourthRoot, mix, saturate, smoothstep, smoothstep01 } from '../../math/exact-math.ts';
import { type Lattice, STEP_LENGTH } from '../../raster/lattice.ts';
import type { BaseGround } from './ground.ts';
import type { BaseMaterials } from './materials.ts';
import { type FineParameters, type Scale, strengthOf } from './scale.ts';

/** A stream's hollow, which a cone from its upper end would fill. Lengths are in samples, and slopes in cells for each. */
interface Site {
  readonly sample: number;
  readonly score: number;
  readonly slope: number;
  readonly length: number;
}

/** The angle of repose, 35°. Slopes above `SCREE.from` are scree's, and gentler ones a fan's. */
const REPOSE = 0.7;
const SCREE = { from: 0.3, to: 0.5 };
/** The fewest and the most steps downstream over which a cone is laid. */
const STEPS = { least: 4, most: 6 };
/** In samples drained: a smaller gully has no load, a larger one carries it away, and no cone may block the largest. */
const AREA = { least: 7, most: 1200, river: 4800 };
/** In cells: a cone needs a hollow this deep. */
const HOLLOW = 0.2;
/** No two apexes are within this many samples. */
const APART = 3;

const [runs, drops] = [new Float64Array(STEPS.most), new Float64Array(STEPS.most)];

function siteAt({ drainage, heights, waterLevel }: BaseGround, sample: number, perCell: number): Site | undefined {
  const { receiver, direction, area } = drainage;
  let steps = 0;
  for (let at = sample, run = 0; steps < STEPS.most; steps++) {
    if (receiver[at] === at || area[at] > AREA.river || heights[at] <= waterLevel[at]) break;
    run += STEP_LENGTH[direction[at]];
    at = receiver[at];
    runs[steps] = run;
    drops[steps] = (heights[sample] - heights[at]) * perCell;
  }
  if (steps < STEPS.least) return undefined;
  const slope = drops[steps - 1] / runs[steps - 1];
  if (slope > 1.1 * REPOSE || slope < 0.04) return undefined;
  let deepest = 0;
  for (let n = 0; n < steps; n++) deepest = Math.max(deepest, drops[n] - slope * runs[n]);
  return deepest < HOLLOW
    ? undefined
    : { sample, score: deepest * fourthRoot(area[sample]), slope, length: runs[steps - 1] };
}

function isBestNearby({ sample, score }: Site, scores: Float32Array, lattice: Lattice): boolean {
  const y = Math.floor(sample / lattice.width);
  const x = sample - y * lattice.width;
  for (let dy = -APART; dy <= APART; dy++) {
    for (let dx = -APART; dx <= APART; dx++) {
      const other = lattice.indexAt(x + dx, y + dy);
      if (other >= 0 && scores[other] > Math.fround(score)) return false;
    }
  }
  return true;
}

function findSites(ground: BaseGround, cell: number): Site[] {
  const { heights, drainage } = ground;
  const { receiver, area, lattice } = drainage;
  const scores = new Float32Array(lattice.count);
  const sites: Site[] = [];
  for (let i = 0; i < scores.length; i++) {
    if (area[i] < AREA.least || area[i] > AREA.most || heights[i] - heights[receiver[i]] < HOLLOW * cell) continue;
    const site = siteAt(ground, i, 1 / cell);
    if (site) scores[i] = sites[sites.push(site) - 1].score;
  }
  return sites.filter((site) => isBestNearby(site, scores, lattice));
}

/** Raises `thicknesses` to a cone's, which is at most `thickest` and thins out towards its rim. `fall` is its slope as a height. */
function layCone(
  thicknesses: Float32Array,
  soil: Float32Array,
  ground: BaseGround,
  { sample, length }: Site,
  fall: number,
  thickest: number,
): void {
  const { heights, waterLevel } = ground;
  const { lattice } = ground.drainage;
  const apex = heights[sample];
  const y = Math.floor(sample / lattice.width);
  const x = sample - y * lattice.width;
  const reach = 1.25 * length;
  for (let dy = -Math.floor(reach); dy <= reach; dy++) {
    const across = Math.floor(Math.sqrt(reach * reach - dy * dy));
    for (let dx = -across; dx <= across; dx++) {
      const i = lattice.indexAt(x + dx, y + dy);
      if (i < 0) continue;
      const distance = Math.sqrt(dx * dx + dy * dy);
      const above = apex - fall * distance - soil[i];
      if (above <= thicknesses[i] || heights[i] <= waterLevel[i]) continue;
      thicknesses[i] = Math.max(
        thicknesses[i],
        Math.min(above, thickest * smoothstep01((reach - distance) / (0.6 * reach))),
      );
    }
  }
}

/** Heaps the cones on the soil. Loose ground lets the water sink in, so it is smooth and has few gullies. */
export function heapCones(
  ground: BaseGround,
  { soil, gullying, activity }: BaseMaterials,
  { cell }: Scale,
  recipe: FineParameters,
): void {
  const thicknesses = new Float32Array(soil.length);
  for (const site of findSites(ground, cell)) {
    const fanned = recipe.sediment * saturate(ground.drainage.area[site.sample] / 25);
    const supply = strengthOf(recipe) * mix(fanned, recipe.talus, smoothstep(SCREE.from, SCREE.to, site.slope));
    // With more to drop, a cone grows out over its hollow, and is less steep than the line across that.
    const slope = Math.min(REPOSE, site.slope * mix(1.3, 0.92, supply));
    layCone(thicknesses, soil, ground, site, slope * cell, supply * cell);
  }
  for (let i = 0; i < thicknesses.length; i++) {
    if (thicknesses[i] === 0) continue;
    const loose = Math.min(1, thicknesses[i] / (0.1 * cell));
    soil[i] += thicknesses[i];
    gullying[i] *= 1 - 0.7 * loose;
    activity[i] *= 1 - 0.5 * loose;
  }
}
