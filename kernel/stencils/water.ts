// Flow routing with multiple directions, and what running water cuts.
import {
  blurred,
  type Column,
  clamp,
  gradientOf,
  type Input,
  lengthOf,
  mix,
  type Output,
  type Row,
  ramp,
  random,
  smoothstep,
  sumOverAxes,
  sumOverDiagonals,
} from './language.ts';
import { creasesOf } from './creases.ts';
import { noise } from './noise.ts';

/** In cells. It lets water leave a pit or a flat. */
const LEAST_DROP = 0.001;

/** Sums a term over the eight neighbours. It is given the offset, and the fourth power of one over the distance. */
function overNeighbours(term: (dx: number, dy: number) => number): number {
  const axes = term(1, 0) + term(-1, 0) + (term(0, 1) + term(0, -1));
  return axes + 0.25 * (term(1, 1) + term(-1, -1) + (term(1, -1) + term(-1, 1)));
}

function pullOf(drop: number): number {
  const fall = Math.max(drop, LEAST_DROP);
  return fall * fall * (fall * fall);
}

export function groundOf(out: Output, soil: Input, rock: Input): void {
  out(Math.max(soil(), rock()));
}

/** The ground in cells, with bumps that are too small to see but make the water wander and gather. */
export function routingSurface(
  out: Output,
  soil: Input,
  rock: Input,
  cell: number,
  period: number,
  key: number,
  x: Column,
  y: Row,
): void {
  const space = { x, y, period, key };
  const [east, south] = gradientOf(soil);
  const bumps = 0.55 * noise(space, 7, 2, 1, 8) + 1.0 * noise(space, 8, 3, 2, 32) + 0.12 * random(x, y, key + 9);
  out((Math.max(soil(), mix(soil(), rock(), 0.7)) + lengthOf(east, south) * bumps) * (1 / cell));
}

/** `share` turns a sample's flow into `outflow`, of which each neighbour takes as much as it pulls. */
export function startFlow(
  shareOut: Output,
  outflowOut: Output,
  surface: Input,
  flow: Input,
  inherited: number,
  most: number,
): void {
  const share = 1 / overNeighbours((dx, dy) => pullOf(surface() - surface(dx, dy)));
  shareOut(share);
  outflowOut(share * Math.min(most, inherited * flow()));
}

/** Moves all water one sample on. */
export function gatherFlow(out: Output, outflow: Input, surface: Input, share: Input): void {
  out(share() * (1 + overNeighbours((dx, dy) => outflow(dx, dy) * pullOf(surface(dx, dy) - surface()))));
}

/** Stream power above a threshold, so that only the few lines that have gathered water are cut. */
export function incise(
  cutOut: Output,
  flowOut: Output,
  outflow: Input,
  share: Input,
  soil: Input,
  rock: Input,
  gullying: Input,
  activity: Input,
  cell: number,
  inSoil: number,
  inRock: number,
): void {
  const flow = outflow() / share();
  const [east, south] = gradientOf(soil);
  const slope = Math.min(0.9, lengthOf(east, south) * (1 / cell));
  const bare = ramp(-0.5, 0.2, (rock() - soil()) * (1 / cell));
  const power = Math.sqrt(flow) * mix(gullying(), 0.8, 0.7 * bare);
  cutOut(
    cell *
      activity() *
      mix(inSoil, inRock, bare) *
      slope *
      (ramp(3.8, 8, power) + 0.018 * (Math.sqrt(Math.min(flow, 80)) - 5.5)),
  );
  flowOut(flow);
}

/** Banks slide into a cut until they are no steeper than `bank` for each sample. */
export function widenCut(out: Output, cut: Input, bank: number): void {
  const axes = Math.max(cut(1, 0), cut(-1, 0), cut(0, 1), cut(0, -1)) - bank;
  const diagonals = Math.max(cut(1, 1), cut(-1, -1), cut(1, -1), cut(-1, 1)) - Math.SQRT2 * bank;
  out(mix(Math.max(cut(), axes, diagonals), blurred(cut), 0.2));
}

/** Rock gives way less than the soil over it, so a deep gully lays it bare. Cut ground gullies more on the next level. */
export function applyCut(
  soilOut: Output,
  rockOut: Output,
  gullyingOut: Output,
  soil: Input,
  rock: Input,
  gullying: Input,
  cut: Input,
  cell: number,
  spreading: number,
): void {
  const ground = Math.max(soil(), rock()) - cut();
  soilOut(Math.min(soil() - 0.6 * cut(), ground));
  rockOut(Math.min(rock() - 0.8 * cut(), ground));
  gullyingOut(Math.min(1.1, gullying() + spreading * smoothstep(0, 0.3, cut() * (1 / cell))));
}

/** Soil creeps into smooth slopes, but keeps its crests and the rims of its gullies. Scree gathers under the rock. */
export function settleSoil(
  out: Output,
  soil: Input,
  rock: Input,
  activity: Input,
  cell: number,
  creep: number,
  crests: number,
  hummocks: number,
  period: number,
  key: number,
  x: Column,
  y: Row,
): void {
  const space = { x, y, period, key };
  const height = soil();
  const convex = height - (0.125 * sumOverAxes(soil) + 0.0625 * sumOverDiagonals(soil) + 0.25 * height);
  const [east, south] = gradientOf(soil);
  const slope = lengthOf(east, south) * (1 / cell);
  const sharp = ramp(0.015, 0.06, Math.abs(convex) * (1 / cell));
  const bumps = (noise(space, 10, 2, 1, 8) + 0.3 * random(x, y, key + 11)) * ramp(-1.3, 1, noise(space, 12, 2, 1, 64));
  const { crest, trough } = creasesOf(soil, 0.045 * cell, 0.2 * cell);
  const moved = crests * crest - 0.4 * trough * activity() - creep * (1 - 0.7 * sharp) * convex;
  out(height + moved + 0 * rock() + activity() * cell * hummocks * bumps * Math.min(1, 0.15 + slope));
}

export function finishGround(
  groundOut: Output,
  sedimentOut: Output,
  areaOut: Output,
  soil: Input,
  rock: Input,
  flow: Input,
  sampleArea: number,
): void {
  groundOut(Math.max(soil(), rock()));
  sedimentOut(Math.max(0, soil() - rock()));
  areaOut(sampleArea * Math.max(1, flow()));
}

export function greaterOf(out: Output, field: Input, other: Input): void {
  out(Math.max(field(), other()));
}
