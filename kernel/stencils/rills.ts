// Flow routing with multiple directions, and what running water cuts.
import { blurred, gradientOf, type Input, lengthOf, mix, type Output, ramp, smoothstep } from './language.ts';

/** In cells. It lets water leave a pit or a flat. */
const LEAST_DROP = 0.001;

/** Sums a term over the eight neighbours. A diagonal one counts a quarter, since a pull is the fourth power of a slope. */
function overNeighbours(term: (dx: number, dy: number) => number): number {
  const axes = term(1, 0) + term(-1, 0) + (term(0, 1) + term(0, -1));
  return axes + 0.25 * (term(1, 1) + term(-1, -1) + (term(1, -1) + term(-1, 1)));
}

function pullOf(drop: number): number {
  const fall = Math.max(drop, LEAST_DROP);
  return fall * fall * (fall * fall);
}

/** The ground in cells, with bumps that are too small to see but make the water wander and gather. */
export function routingSurface(
  out: Output,
  soil: Input,
  rock: Input,
  otherFine: Input,
  otherBroad: Input,
  cell: number,
): void {
  const [east, south] = gradientOf(soil);
  const bumps = 0.75 * otherFine() + 1.3 * otherBroad();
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
  channelFlow: Input,
  cell: number,
  inSoil: number,
  inRock: number,
  streaks: number,
): void {
  const flow = outflow() / share();
  const [east, south] = gradientOf(soil);
  const slope = Math.min(0.9, 0.05 + lengthOf(east, south) * (1 / cell));
  const bare = ramp(-0.5, 0.2, (rock() - soil()) * (1 / cell));
  // A channel's line has been cut already.
  const power = Math.sqrt(flow) * mix(gullying(), 0.8, 0.7 * bare) * (channelFlow() > 0 ? 0.5 : 1);
  const rill = activity() * mix(inSoil, inRock, bare) * ramp(3.8, 8, power);
  // All ground is faintly streaked down its slope.
  const streak = streaks * Math.sqrt(activity()) * (Math.sqrt(Math.min(flow, 80)) - 5.5);
  cutOut(cell * slope * (rill + streak));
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
