// What the base is made of: a surface of soil, and one of rock that lies under it or stands out of it.
import {
  clamp,
  gradientOf,
  type Input,
  lengthOf,
  mix,
  modulo,
  type Output,
  ramp,
  random,
  smoothstep,
  sumOverAxes,
} from './language.ts';
import { ease } from './noise.ts';

/** In cells: the most that rock stands out of the soil. */
const PROMINENCE = 0.12;
/** Rock stands out where the sum of these measures passes 0, by `gain` cells for each 1 of it. */
const BARE = { slope: 0.425, knob: 0.2, crest: 2.6, rugged: 4, band: 0.22, sediment: -2, gain: 0.36 };
/** Hard bands are about this many cells thick, and repeat after this many. */
const BANDS = { thickness: 2.6, count: 4096 };

export function smoothOnce(out: Output, field: Input): void {
  out(0.2 * (field() + sumOverAxes(field)));
}

/** `craggy` is a measure of how steep and bumpy the ground is. `even` is the ground, smoothed once. */
export function measureRelief(slopeOut: Output, craggyOut: Output, ground: Input, even: Input, cell: number): void {
  const [east, south] = gradientOf(ground);
  const slope = lengthOf(east, south) * (1 / cell);
  slopeOut(slope);
  craggyOut(BARE.slope * slope + BARE.rugged * Math.abs(ground() - even()) * (1 / cell));
}

function bandAt(depth: number, key: number): number {
  const number = modulo(Math.floor(depth), BANDS.count);
  return mix(random(number, 0, key), random(number + 1, 0, key), ease(depth - Math.floor(depth)));
}

/** `shore` is the height over which the ground goes from a shore to dry land, and `burial` the deepest soil on a slope, in cells. */
export function partSoilFromRock(
  soilOut: Output,
  rockOut: Output,
  activityOut: Output,
  gullyingOut: Output,
  ground: Input,
  even: Input,
  broad: Input,
  slope: Input,
  craggy: Input,
  bareness: Input,
  fold: Input,
  gullying: Input,
  sediment: Input,
  area: Input,
  waterLevel: Input,
  cell: number,
  burial: number,
  shore: number,
  strength: number,
  key: number,
): void {
  const perCell = 1 / cell;
  const crest = (even() - broad()) * perCell;
  const depth = (ground() + fold()) * (perCell / BANDS.thickness);
  const band = bandAt(depth, key) + 0.5 * bandAt(2.3 * depth, key + 1);
  const relief = BARE.knob * (ground() - broad()) * perCell + BARE.crest * crest + BARE.slope * slope() + craggy();
  const bare = bareness() + BARE.band * band + relief + BARE.sediment * sediment() * perCell;
  const exposure = cell * clamp(BARE.gain * bare, -burial, PROMINENCE);
  const aboveWater = Math.min(1, (ground() - waterLevel()) * (1 / shore));
  const dry = Math.max(0, aboveWater);
  // The base's smallest bumps are noise, and are smoothed away. Its valleys and its shores are kept.
  const smoothing = dry * strength * (even() - ground()) * ramp(39, 9, area());
  soilOut(ground() + 0.5 * smoothing * ramp(0.06, 0.01, crest) - Math.max(0, exposure));
  rockOut(
    ground() + 0.25 * smoothing * ramp(0.1, 0.02, crest) + Math.min(0, exposure) - sediment() * ramp(0, -0.25, bare),
  );
  gullyingOut(gullying() * ramp(0, 0.5, (ground() - waterLevel()) * perCell));
  const shallows = ramp(-6.5, 0, aboveWater) * ramp(-0.3, 0.35, slope());
  const steep = mix(0.15, 1, smoothstep(0, 1, 3 * slope() + 4 * craggy()));
  activityOut(steep * mix(shallows, 1, dry) * mix(1, 0.3, ramp(0, 600, area())));
}
