// The surface of the bedrock: beds that dip one way, broken by two sets of joints.

import { creasesOf } from './creases.ts';
import {
  blurred,
  type Column,
  clamp,
  gradientOf,
  type Input,
  lengthOf,
  mix,
  modulo,
  type Output,
  type Row,
  ramp,
  random,
  smoothstep,
} from './language.ts';
import { latticeNoise, lowDigits } from './noise.ts';

// Heights are in cells: the rise of a slope of 1 over one sample.

/** Each level brings out beds of about this thickness. */
const BED_THICKNESS = 4.5;
/** The beds repeat after this many. */
const BED_COUNT = 65536;
/** A joint's direction is a whole vector of about 16, so that its blocks are about `JOINT_SCALE` / 16 samples wide. */
const JOINT_SCALE = 64;

function abrupt(share: number): number {
  return ramp(0.32, 0.68, share);
}

/** How far a stack of beds moves the ground, in beds: in below each one's cliff, and out above it. */
function ledgeAt(depth: number, key: number, jag: number, face: number): number {
  const pair = Math.floor(0.5 * depth);
  const place = 0.5 * depth - pair;
  const number = modulo(pair, BED_COUNT);
  // Each pair is parted unevenly into two beds.
  const parting = 0.5 + 0.28 * random(number, 0, key);
  const thickness = place < parting ? parting : 1 - parting;
  const within = (place < parting ? place : place - parting) / thickness;
  const firmness = ramp(-0.8, 0.8, random(number, place < parting ? 1 : 2, key));
  const half = Math.min(0.25, (0.25 * face) / thickness);
  const step = clamp(0.5 + (within - 0.5 - 0.25 * jag) / (2 * half), 0, 1);
  return 2 * thickness * firmness * (step - within);
}

/** Thin soil follows some of the rock's relief, and blocks that fell from the rock lie on it. */
export function carveRock(
  rockOut: Output,
  soilOut: Output,
  rock: Input,
  soil: Input,
  fold: Input,
  bedded: Input,
  activity: Input,
  fine: Input,
  broad: Input,
  otherBroad: Input,
  cell: number,
  burial: number,
  deepSoil: number,
  crests: number,
  ledges: number,
  blocks: number,
  grain: number,
  boulders: number,
  scree: number,
  firstJointX: number,
  firstJointY: number,
  secondJointX: number,
  secondJointY: number,
  period: number,
  key: number,
  x: Column,
  y: Row,
): void {
  const perCell = 1 / cell;
  const height = rock();
  const [east, south] = gradientOf(rock);
  const [foldEast, foldSouth] = gradientOf(fold);
  const slope = lengthOf(east, south) * perCell;
  const acrossBeds = lengthOf(east + foldEast, south + foldSouth) * perCell;

  const u = (firstJointX * x + firstJointY * y) * (1 / JOINT_SCALE) + 0.6 * broad() + 0.25 * fine();
  const v = (secondJointX * x + secondJointY * y) * (1 / JOINT_SCALE) + 0.5 * otherBroad();
  const [block, tilt] = latticeNoise(u, v, period / JOINT_SCALE, key + 2, abrupt);
  const speck = random(x, y, key + 3);
  const chips = 0.5 - 1.3 * Math.abs(fine() + 0.4 * tilt) + 0.75 * speck;

  const depth = (height + fold()) * (perCell / BED_THICKNESS) + 0.2 * broad();
  const ledge = BED_THICKNESS * ledgeAt(depth, key, 0.7 * block + 0.3 * speck, (1.6 / BED_THICKNESS) * acrossBeds);
  // Beds that are thinner than a few samples would only alias, and on gentle ground they would look like contours.
  const showing =
    smoothstep(2.6, 1.2, acrossBeds) * ramp(0.15, 0.9, slope) * ramp(-0.9, 0.6, 0.5 * tilt - 0.7 * otherBroad());
  const bands = ledges * mix(0.55, 1, bedded()) * showing * ledge;
  const { crest, trough, evening } = creasesOf(rock, 0.03 * cell, 0.25 * cell);
  const shattered = ramp(-0.9, 0.9, broad() + 0.4 * tilt);
  const broken =
    mix(1, 0.6, bedded()) * (0.2 + 1.2 * shattered * shattered) * Math.min(1.3, 0.3 + slope + 3 * crest * perCell);
  const detail = bands + broken * (blocks * block * Math.abs(block) + grain * chips);

  const edges =
    0.6 * evening + crests * crest - 0.35 * trough + 0.2 * clamp(height - blurred(rock), -0.3 * cell, 0.3 * cell);
  const buried = (soil() - height) * (1 / burial);
  rockOut(height + activity() * ramp(1, 0.2, buried) * (cell * detail + edges));
  const thin = ramp(0.95, 0.2, (soil() - height) * (1 / deepSoil));
  const stony = Math.max(thin, scree * ramp(0.4, 0.65, slope));
  const fallen = boulders * stony * ramp(0.9, 1, lowDigits(speck) + 0.09 * (otherBroad() + stony - 1.5));
  soilOut(soil() + activity() * cell * (ramp(2.2, 0, buried) * thin * (0.2 * detail) + 0.04 * bands + fallen));
}
