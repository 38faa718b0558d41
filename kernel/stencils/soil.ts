// The surface of the loose ground, and the ground that it makes with the rock.
import { creasesOf } from './creases.ts';
import {
  blurred,
  type Column,
  gradientOf,
  type Input,
  lengthOf,
  type Output,
  type Row,
  ramp,
  random,
} from './language.ts';

/** Soil creeps into smooth slopes, but keeps its crests and the rims of its gullies. It has hummocks in patches. */
export function settleSoil(
  out: Output,
  soil: Input,
  rock: Input,
  activity: Input,
  fine: Input,
  broad: Input,
  otherBroad: Input,
  cell: number,
  crests: number,
  hummocks: number,
  tussocks: number,
  scars: number,
  deepSoil: number,
  key: number,
  x: Column,
  y: Row,
): void {
  const perCell = 1 / cell;
  const convex = soil() - blurred(soil);
  const [east, south] = gradientOf(soil);
  const slope = lengthOf(east, south) * perCell;
  const creep = 0.9 - 0.6 * ramp(0.015, 0.06, Math.abs(convex) * perCell);
  const { crest, trough, evening } = creasesOf(soil, 0.075 * cell, 0.2 * cell);
  const patch = ramp(-0.6, 1, broad());
  const bumps =
    hummocks * fine() * (0.15 + patch * patch) * Math.min(1, 0.25 + slope) +
    tussocks * (0.5 + patch) * random(x, y, key + 4);
  // Where a river once ran, a level floor has low, curving banks.
  const bend = otherBroad() + 0.5 * broad();
  const scarred =
    scars * ramp(0.12, 0.04, slope) * ramp(-0.5, 0.3, broad()) * (ramp(-0.06, 0.06, bend) - ramp(-0.6, 0.6, bend));
  const floodplain = ramp(0, 0.04, activity()) * ramp(1.2, 2, (soil() - rock()) * (1 / deepSoil));
  const creases = evening + ramp(0.45, 0.85, activity()) * (crests * crest - 0.35 * trough);
  out(soil() - creep * convex + creases + cell * ((0.45 + 0.7 * activity()) * bumps + floodplain * scarred));
}

export function groundOf(out: Output, soil: Input, rock: Input): void {
  out(Math.max(soil(), rock()));
}

/** `flow` and `channelFlow` count samples, and the area is in the square of the map's unit. */
export function finishGround(
  groundOut: Output,
  sedimentOut: Output,
  areaOut: Output,
  soil: Input,
  rock: Input,
  flow: Input,
  channelFlow: Input,
  sampleArea: number,
): void {
  groundOut(Math.max(soil(), rock()));
  sedimentOut(Math.max(0, soil() - rock()));
  areaOut(sampleArea * Math.max(1, flow(), channelFlow()));
}
