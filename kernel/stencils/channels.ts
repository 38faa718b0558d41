// Channels and rivers, drawn piece by piece from their lines, so that they are crisp on every level. A piece changes
// nothing beyond its `reach`. Places and lengths are in samples.
import { type Column, clamp, type Input, lengthOf, type Output, type Row, ramp, smoothstep } from './language.ts';

/** How far a sample lies along a segment, as a share of it, and how far from it. */
function besideSegment(x: number, y: number, runX: number, runY: number): [number, number] {
  const along = (x * runX + y * runY) * (1 / (runX * runX + runY * runY + 1e-9));
  const nearest = clamp(along, 0, 1);
  return [along, lengthOf(x - nearest * runX, y - nearest * runY)];
}

/** How far `ragged`, a noise, moves a bank, as a share of half the width. */
const RAGGEDNESS = 0.35;

/**
 * The depth to cut for a flat floor between even banks. `rim` rounds their tops over about that height, and `notch` is
 * cut along the line however low the ground is already.
 */
export function cutChannel(
  cutOut: Output,
  flowOut: Output,
  cut: Input,
  flow: Input,
  ground: Input,
  ragged: Input,
  fromX: number,
  fromY: number,
  runX: number,
  runY: number,
  level: number,
  fall: number,
  halfWidth: number,
  bank: number,
  rim: number,
  notch: number,
  reach: number,
  area: number,
  x: Column,
  y: Row,
): void {
  const [east, south] = [x - fromX, y - fromY];
  const [along, distance] = besideSegment(east, south, runX, runY);
  const floor = halfWidth + ragged() * Math.min(2, RAGGEDNESS * halfWidth);
  // The banks are the lowest of the cones that stand on the line. On a steep stream that is one some way downstream.
  const length = lengthOf(runX, runY) + 1e-6;
  const [gradient, aside] = [fall / length, Math.abs(east * runY - south * runX) * (1 / length)];
  const lowest = clamp(along + Math.max(0, aside - floor) * (gradient / (bank * length)), 0, 1);
  const [offEast, offSouth] = [east - lowest * runX, south - lowest * runY];
  // A V that is sharper than a sample would alias.
  const beyond = Math.max(0, Math.sqrt(offEast * offEast + offSouth * offSouth + 0.55) - floor);
  const upstream = gradient * clamp(-along * length, 0, halfWidth);
  const depth = ground() - (level - fall * lowest + upstream + lengthOf(bank, gradient) * beyond);
  const rounded = Math.max(0, depth + rim);
  const notched = notch * smoothstep(2.3, 0, distance);
  const fade = smoothstep(1, 0.3, (distance - halfWidth) * (1 / (reach - halfWidth)));
  cutOut(Math.max(cut(), fade * Math.max(notched, depth < rim ? rounded * rounded * (0.25 / rim) : depth)));
  flowOut(Math.max(flow(), distance < Math.max(0.71, halfWidth) ? area : 0));
}

/**
 * Keeps the distance to the nearest river's edge, which is below 0 in its water, with that river's surface and half
 * width. `banks` is 0 at a mouth, where they would wall the river off.
 */
export function traceRiver(
  edgeOut: Output,
  surfaceOut: Output,
  halfWidthOut: Output,
  bankedOut: Output,
  edge: Input,
  surface: Input,
  halfWidths: Input,
  banked: Input,
  ragged: Input,
  banks: number,
  fromX: number,
  fromY: number,
  runX: number,
  runY: number,
  level: number,
  fall: number,
  halfWidth: number,
  widening: number,
  reach: number,
  x: Column,
  y: Row,
): void {
  const [along, distance] = besideSegment(x - fromX, y - fromY, runX, runY);
  const share = clamp(along, 0, 1);
  const half = halfWidth + widening * share;
  const own = distance < reach ? distance - Math.max(0.71, half + ragged() * Math.min(1.5, RAGGEDNESS * half)) : edge();
  edgeOut(Math.min(edge(), own));
  surfaceOut(own < edge() ? level - fall * share : surface());
  halfWidthOut(own < edge() ? half : halfWidths());
  bankedOut(own < edge() ? banks : banked());
}

/** In samples from a river's edge: how far its banks are held above its surface, and how far they are cut back. */
const BANK_REACH = { held: 3, cut: 3 };

/** Lays the rivers that `traceRiver` found into the ground. `metre` is a metre of height, and `metres` a sample's width. */
export function fillRivers(
  groundOut: Output,
  depthOut: Output,
  coverOut: Output,
  ground: Input,
  cut: Input,
  edge: Input,
  surface: Input,
  halfWidths: Input,
  banked: Input,
  metre: number,
  metres: number,
): void {
  const [cell, half, outside] = [metre * metres, halfWidths(), edge()];
  const land = ground() - cut();
  const inside = clamp(-outside / Math.max(0.71, half), 0, 1);
  const deepest = 0.34 * metre * Math.sqrt(half * metres) * Math.min(1, 0.3 + 2 * half);
  const profile = surface() - deepest * (0.15 + 0.85 * inside * (2 - inside));
  const bed = banked() > 0 ? profile : Math.min(profile, land);
  const freeboard = Math.min(0.12 * metre, 0.05 * cell) * ramp(-0.2, 1, outside);
  const held = land + banked() * Math.max(0, surface() + freeboard - land) * smoothstep(BANK_REACH.held, 1, outside);
  const bank =
    held -
    Math.max(0, held - (surface() + freeboard + 0.7 * cell * outside)) * smoothstep(BANK_REACH.cut, 0.5, outside);
  groundOut(outside < 0 ? bed : bank);
  depthOut(outside < 0 ? surface() - bed : 0);
  // A brook narrower than a sample is drawn one sample wide and faint, so that it stays unbroken.
  coverOut(clamp(0.55 - outside / 1.25, 0, 1) * Math.min(1, 0.3 + 1.8 * half));
}

/** Where the ground beside a river has been cut below its water, the river fills it up again. */
export function silt(soilOut: Output, soil: Input, rock: Input, edge: Input, surface: Input, banked: Input): void {
  const lacking = surface() - Math.max(soil(), rock());
  const filled = surface() - lacking * smoothstep(0.5, 4, edge());
  soilOut(lacking * banked() * (4 - edge()) > 0 ? filled : soil());
}
