// Chooses where to stand near a spot that the user has picked, and which way to face.
import { MathUtils, Vector3 } from 'three';
import { round, wrapDegrees } from '../recipe/camera.ts';
import { directionAt } from '../render/camera/pose.ts';
import type { ViewContext } from '../render/camera/view-context.ts';
import { applyMove, CENTRED, type Move, standAt } from './moves.ts';
import { Sightlines } from './sightlines.ts';

/** In map widths: the farthest that the spot moves, and the move that halves its score. */
const MOVE = { most: 0.07, halving: 0.035 };
/** The same in metres, once the finer ground has come, and how many times as well a spot must score to be moved to then. */
const SIDESTEP = { most: 90, halving: 60, gain: 1.6 };
const SPOTS = 220;
/** This many of the most open spots have their view measured. */
const FINALISTS = 22;
const GOLDEN_ANGLE = 137.508;
const HEADINGS = 24;
/** A spot that scores this well is good enough, and is not left for a better one. */
const GOOD_ENOUGH = 0.5;
/** A view scores in full once this much far land shows, as a tangent. */
const WIDE_VIEW = 0.32;
/** In degrees. */
const STANDABLE = [14, 38] as const;
const SHORE = { reach: 0.12, step: 0.0001 };
/** Below this score, one stands this many trees' heights up, as on a lookout. */
const LOOKOUT = { below: 0.04, trees: 1.9 };

interface Stance {
  readonly spot: Vector3;
  readonly azimuth: number;
  readonly elevation: number;
  readonly score: number;
}

/** For a spot on water, the shore from which one looks across it at this azimuth, if that is near. */
function shoreBehind(lines: Sightlines, spot: Vector3, azimuth: number): Vector3 | undefined {
  const step = directionAt(azimuth, 0).multiplyScalar(SHORE.step);
  const place = spot.clone();
  for (let way = 0; lines.isWater(place); way += SHORE.step) {
    if (way > SHORE.reach) return undefined;
    place.add(step);
  }
  return lines.world.contains(place.x, place.z) ? place : undefined;
}

/** Faces the most far land that nothing near hides, with the sun not ahead. The present heading wins a close call. */
function bestHeading(context: ViewContext, lines: Sightlines, spot: Vector3, lift = 0): Stance {
  return stancesAt(context, lines, spot, lift).reduce((best, stance) => (stance.score > best.score ? stance : best));
}

/** One for each heading, starting with the present one. */
function stancesAt({ recipe }: ViewContext, lines: Sightlines, spot: Vector3, lift = 0): Stance[] {
  const azimuths = Array.from({ length: HEADINGS }, (_, turn) => recipe.azimuth + (360 * turn) / HEADINGS);
  const sights = lines.around(spot, lift, azimuths);
  return azimuths.map((azimuth, turn) => {
    const fan = [-2, -1, 0, 0, 1, 2].map((aside) => sights[(turn + aside + HEADINGS) % HEADINGS]);
    const mean = (read: (sight: (typeof fan)[number]) => number): number =>
      fan.reduce((sum, sight) => sum + read(sight), 0) / fan.length;
    const open = mean(({ near, far }) => Math.sqrt(MathUtils.clamp((far - near) / WIDE_VIEW, 1e-4, 1))) ** 2;
    const light = 0.1 + 0.9 * mean(({ lit }) => lit) ** 1.5;
    const preference = 0.95 + 0.05 * Math.cos((2 * Math.PI * turn) / HEADINGS);
    // The skyline stands a third of the way down, unless that would lose the highest peak. A tree or a bank is no peak.
    const skylineOf = ({ near, far }: (typeof fan)[number]): number => (far > near ? far : Math.min(far, 0.2));
    const pitch = Math.max(mean(skylineOf) - 0.17, ...fan.map((sight) => skylineOf(sight) - 0.38));
    const grandeur =
      0.6 +
      0.4 *
        MathUtils.smoothstep(
          mean(({ far }) => far),
          0,
          0.15,
        );
    return {
      spot,
      azimuth,
      elevation: -MathUtils.radToDeg(Math.atan(pitch)),
      score: open * light * grandeur * preference,
    };
  });
}

function bestStance(context: ViewContext, lines: Sightlines, picked: Vector3, move = MOVE): Stance {
  const { world } = context;
  const footing = (spot: Vector3): number =>
    (1 - 0.9 * MathUtils.smoothstep(world.groundAt(spot.x, spot.z).slope, ...STANDABLE)) *
    (1 - 0.95 * lines.forestAt(spot.x, spot.z)) *
    (0.25 + 0.75 * lines.sunlightAt(spot)) *
    (1 / (1 + (spot.distanceTo(picked) / move.halving) ** 2));
  const rate = (spot: Vector3): Stance => {
    const stance = bestHeading(context, lines, spot);
    return { ...stance, score: stance.score * footing(spot) };
  };
  const here = rate(picked);
  if (here.score >= GOOD_ENOUGH) return here;
  return Array.from({ length: SPOTS }, (_, n) =>
    picked.clone().addScaledVector(directionAt(GOLDEN_ANGLE * n, 0), move.most * ((n + 1) / SPOTS) ** 0.7),
  )
    .filter((spot) => world.contains(spot.x, spot.z) && !lines.isWater(spot))
    .map((spot) => ({ spot, score: footing(spot) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, FINALISTS)
    .map(({ spot }) => rate(spot))
    .reduce((best, stance) => (stance.score > best.score ? stance : best), here);
}

/** Stands on a spot. In style `natural` it moves a little, if it must, to open and sunlit ground with a view. */
export function standOn(from: ViewContext, spot: Vector3): Move {
  const start: Move = { camera: 'stand', ...CENTRED };
  const context = applyMove(from, { ...start, ...standAt(applyMove(from, start), spot) });
  const lines = new Sightlines(context);
  const picked = new Vector3(context.view.eye.x, 0, context.view.eye.z);
  const [natural, afloat] = [context.recipe.style === 'natural', lines.isWater(picked)];
  let stance = natural && !afloat ? bestStance(context, lines, picked) : bestHeading(context, lines, picked);
  const lift = natural && !afloat && stance.score < LOOKOUT.below ? LOOKOUT.trees * lines.treeHeight : 0;
  if (lift > 0) stance = bestHeading(context, lines, picked, lift);
  const place = shoreBehind(lines, stance.spot, stance.azimuth) ?? stance.spot;
  return { ...start, ...takeStance(context, { ...stance, spot: place }), panUp: round(lift, 6) };
}

function takeStance(context: ViewContext, { spot, azimuth, elevation }: Stance): Move {
  return { ...standAt(context, spot), azimuth: round(wrapDegrees(azimuth), 2), elevation: round(elevation, 1) };
}

/** `standOn` knows only the map's own heights. This takes a few steps, if the finer ground has put a crag or a bank in the way. */
export function sidestep(context: ViewContext): Move {
  const { recipe, world, view } = context;
  if (recipe.panUp > 0) return {};
  const lines = new Sightlines(context);
  const here = new Vector3(view.eye.x, 0, view.eye.z);
  const move = { most: SIDESTEP.most * world.metre, halving: SIDESTEP.halving * world.metre };
  const best = bestStance(context, lines, here, move);
  const openness = bestHeading(context, lines, best.spot);
  return openness.score > SIDESTEP.gain * stancesAt(context, lines, here)[0].score ? takeStance(context, best) : {};
}
