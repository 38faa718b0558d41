// Plans the roads that have `bridges`, on the finished land: their lines, their levels and their crossings.

import { between, roadLineOf } from '../../../recipe/strokes/round-corners.ts';
import {
  distanceBetween,
  distancesAlong,
  drawnWith,
  LEVEL_SHARE,
  type Point,
  type Stroke,
} from '../../../recipe/strokes/stroke.ts';
import { clamp } from '../../math/exact-math.ts';
import type { RoadNetwork, RoadPlan } from '../../road-network.ts';
import { earthworksIn } from '../earthworks/tools.ts';
import type { Geotransform } from '../geometry/geotransform.ts';
import { passesNear } from '../geometry/polyline.ts';
import { polylineOf, valueAlong } from '../geometry/rasterise-polyline.ts';
import { BANK_SLOPE, clearanceOf } from './cross-section.ts';
import { type Boxed, boxed, copyNear, nearestOn, overlapping, runsOf } from './neighbours.ts';
import { envelope, profileOf, type Station, stepsOf } from './profile.ts';
import { groundAt, type Survey, type Surveyor, type Water, waterNear } from './survey.ts';

/** A road's points are this share of its radius apart, but at least `closest` map widths. A drawing has about `most`. */
const POINTS = { share: 0.15, closest: 0.0001, most: 1 << 16 };
/** As shares of the radius: the usual deepest cutting and highest embankment, and the highest embankment at a bridge's end, near the water and beyond the approach. */
const EARTHWORKS = { cut: 0.35, fill: 0.25, abutment: 0.3, viaduct: 0.75 };
/** A stream narrower than this share of half the road goes through a culvert. */
const BROOK = 0.4;
/** In radii from a bridge: where the road need not come down to the ground, since the bridge can grow. */
const LONGEST_APPROACH = 4;
/** The share of a bridge's clearance that a road keeps above a culvert, or above water beside it. */
const FREEBOARD = 0.35;
/** As a share of the radius: the least that banks reach, where water or another leg of the road leaves no more room. */
const NARROWEST_BANKS = 0.42;
/** Two points are on different legs if the way between them is this many times their distance. */
const DETOUR = 1.3;
/** In radii: a road that runs over itself for no longer than this is level there. */
const LONGEST_JUNCTION = 6;

/** In samples of the survey: how far within its edge the level of an earthwork is read. */
const INSET = 1.5;

/** A site or a road. Its level ground ends `edge` from its line. */
interface Neighbour extends Boxed {
  readonly edge: number;
  /** A road's runs share this. */
  readonly owner: Stroke;
  /** At its points. The survey has those of an earthwork. */
  readonly levels?: readonly number[];
}

function neighbourOf(owner: Stroke): Neighbour {
  const line = boxed(polylineOf(owner), owner.radius);
  return { ...line, owner, edge: line.filled ? 0 : LEVEL_SHARE[owner.tool as 'road' | 'flatten'] * owner.radius };
}

/** The distance from a point to a neighbour's level ground, and that ground's level. */
function meet(line: Neighbour, place: Point, survey: Survey): [gap: number, level: () => number] {
  const { wrap, stepX } = survey.transform;
  const point = copyNear(line, place, wrap);
  const [distance, foot, along] = nearestOn(line, point);
  const inset = Math.max(line.edge - INSET * stepX, line.filled ? -Infinity : 0);
  const within = Math.min(distance, inset);
  return [
    distance - line.edge,
    () =>
      line.levels ? valueAlong(line.levels, along) : groundAt(survey, between(foot, point, within / (distance || 1))),
  ];
}

/** For each point: the levels from which the road's banks can reach all the level ground near it, and whether it is on a site. */
function limitsAlong(
  points: readonly Point[],
  radius: number,
  neighbours: readonly Neighbour[],
  survey: Survey,
  extent: number,
): [lowest: number, highest: number, onSite: boolean][] {
  const { wrap } = survey.transform;
  const limits: ReturnType<typeof limitsAlong> = [];
  for (const run of runsOf(points, radius)) {
    const near = overlapping(neighbours, run, wrap);
    for (const [n, point] of run.points.entries()) {
      const nearest = new Map<Stroke, ReturnType<typeof meet>>();
      for (const line of near) {
        const meeting = meet(line, point, survey);
        if (meeting[0] < (nearest.get(line.owner)?.[0] ?? radius)) nearest.set(line.owner, meeting);
      }
      let [lowest, highest, onSite] = [-Infinity, Infinity, false];
      for (const [{ tool }, [gap, levelOf]] of nearest) {
        const [level, room] = [levelOf(), BANK_SLOPE * extent * Math.max(0, gap - LEVEL_SHARE.road * radius)];
        [lowest, highest] = [lowest, highest].map((limit) => clamp(limit, level - room, level + room));
        onSite ||= tool === 'flatten' && gap <= 0;
      }
      limits[run.first + n] = [lowest, highest, onSite];
    }
  }
  return limits;
}

/** For each point: the distance to the nearest point on another leg of the road, up to two radii, and that point's number. */
function otherLegs(points: readonly Point[], radius: number, wrap: boolean): [number, number][] {
  const distances = distancesAlong(points);
  const legs = points.map((_, n): [number, number] => [2 * radius, n]);
  const runs = runsOf(points, radius);
  for (const run of runs)
    for (const other of overlapping(runs, run, wrap))
      for (let n = run.first; n < run.first + run.points.length; n++) {
        const point = copyNear(other, points[n], wrap);
        for (let k = other.first; k < other.first + other.points.length; k++) {
          const distance = distanceBetween(point, points[k]);
          if (distance < legs[n][0] && Math.abs(distances[n] - distances[k]) > DETOUR * distance + 0.1 * radius)
            legs[n] = [distance, k];
        }
      }
  return legs;
}

/** The first and last number of each unbroken run of true values. */
function spansOf(flags: readonly boolean[]): [number, number][] {
  const spans: [number, number][] = [];
  for (const [n, flag] of flags.entries()) {
    if (flag && !flags[n - 1]) spans.push([n, n]);
    if (flag) spans[spans.length - 1][1] = n;
  }
  return spans;
}

/** Fixes both legs at one level wherever a road runs over itself. False if it never does. */
function joinLegs(
  stations: Station[],
  levels: number[],
  legs: [number, number][],
  radius: number,
  extent: number,
): boolean {
  const junctions = spansOf(legs.map(([distance]) => distance < 2 * NARROWEST_BANKS * radius));
  for (const [first, last] of junctions) {
    let closest = first;
    for (let n = first; n <= last; n++) if (legs[n][0] < legs[closest][0]) closest = n;
    const isShort = stations[last].run - stations[first].run < LONGEST_JUNCTION * radius * extent;
    for (let n = first; n <= last; n++) {
      const [station, at] = [stations[n], isShort ? closest : n];
      const level = (levels[at] + levels[legs[at][1]]) / 2;
      station.lowest = station.highest = clamp(level, station.lowest, station.highest);
    }
  }
  return junctions.length > 0;
}

function planRoad(
  { radius, grade }: Stroke,
  points: readonly Point[],
  neighbours: readonly Neighbour[],
  survey: Survey,
  extent: number,
): Omit<RoadPlan, 'stroke'> {
  const bed = LEVEL_SHARE.road * radius;
  const [metres, clearance] = [radius * extent, clearanceOf(2 * bed * extent)];
  const limits = limitsAlong(points, radius, neighbours, survey, extent);
  // In one pass, since the survey of a long road forgets where it has been.
  const grounds: number[] = [];
  const waters = points.map((point) => {
    grounds.push(groundAt(survey, point));
    return waterNear(survey, point, radius);
  });
  const isOver = (water: Water | undefined, n: number): boolean =>
    !!water && !limits[n][2] && water.distance < Math.max(bed, survey.transform.stepX / 2);
  const crossed = spansOf(waters.map(isOver));
  const bridged = points.map(() => false);
  for (const [first, last] of crossed)
    bridged.fill(!waters.slice(first, last + 1).every((water) => water && water.width < BROOK * bed), first, last + 1);

  const stations = distancesAlong(points).map((distance, n): Station => {
    const [lowest, highest] = limits[n];
    const water = waters[n];
    return {
      run: distance * extent,
      ground: grounds[n],
      cut: grade ? EARTHWORKS.cut * metres : Infinity,
      fill: grade ? EARTHWORKS.fill * metres : Infinity,
      water: water ? water.level - BANK_SLOPE * extent * Math.max(0, water.distance - bed) : -Infinity,
      clearance: bridged[n] ? clearance : FREEBOARD * clearance,
      lowest,
      highest,
    };
  });
  const steps = stepsOf(stations, 1 / extent);
  const distancesTo = (flags: readonly boolean[]): number[] =>
    envelope(
      flags.map((flag) => (flag ? 0 : 1)),
      steps,
    );
  const approaches = distancesTo(bridged).map((distance) => distance < Math.min(1, LONGEST_APPROACH * radius));
  for (const [n, station] of stations.entries()) if (approaches[n]) station.fill = Infinity;
  for (const end of [stations[0], stations[stations.length - 1]])
    end.lowest = end.highest = clamp(Math.max(end.ground, end.water + end.clearance), end.lowest, end.highest);

  const legs = otherLegs(points, radius, survey.transform.wrap);
  let levels = profileOf(stations, grade, metres);
  if (joinLegs(stations, levels, legs, radius, extent)) levels = profileOf(stations, grade, metres);

  // A bridge goes on until an embankment can take over, and one that is near another joins it.
  const isHigh = (n: number): boolean =>
    levels[n] - stations[n].ground > (approaches[n] ? EARTHWORKS.abutment : EARTHWORKS.viaduct) * metres;
  for (const [first, last] of spansOf(bridged.map((flag, n) => flag || isHigh(n))))
    bridged.fill(bridged.slice(first, last + 1).includes(true), first, last + 1);
  for (const [first, last] of spansOf(bridged.map((flag) => !flag)))
    if (bridged[first - 1] && bridged[last + 1] && stations[last].run - stations[first].run < metres)
      bridged.fill(true, first, last + 1);
  const widened = ([first, last]: number[]): [number, number] => [
    Math.max(0, first - 1),
    Math.min(points.length - 1, last + 1),
  ];
  const bridges = spansOf(bridged).map(widened);
  const culverts = crossed.filter(([first, last]) => !bridged[first] && !bridged[last]).map(widened);
  const onLand = bridged.map((flag) => !flag);
  for (const span of bridges) bridged.fill(true, span[0], span[1] + 1);
  const inwards = distancesTo(onLand);

  const reachesFor = (rooms: number[]): number[] =>
    envelope(
      rooms.map((room) => clamp(room, NARROWEST_BANKS * radius, radius)),
      steps,
    );
  return {
    ...{ radius, points, levels, bridges, culverts },
    steepest: levels.reduce(
      (most, level, n) => Math.max(most, Math.abs(level - levels[n - 1]) / (steps[n] * extent) || 0),
      0,
    ),
    toBridge: distancesTo(bridged).map((outwards, n) => outwards - inwards[n]),
    cutReach: reachesFor(legs.map(([distance]) => distance / 2)),
    fillReach: reachesFor(legs.map(([distance], n) => Math.min(distance / 2, waters[n]?.distance ?? radius))),
  };
}

/** The transform is the whole map's, which is `extent` metres wide. */
export function planRoads(
  strokes: readonly Stroke[],
  transform: Geotransform,
  extent: number,
  surveyor: Surveyor,
): RoadNetwork {
  const drawn = strokes.filter(({ bridges, points, radius }) => bridges && passesNear(transform, points, 2 * radius));
  const neighbours = drawnWith(earthworksIn(strokes), 'road', 'flatten').map(neighbourOf);
  const length = drawn.reduce((sum, { points }) => sum + distancesAlong(points)[points.length - 1], 0);
  const roads = drawn.map((owner) => {
    const { radius } = owner;
    const spacing = Math.max(POINTS.share * radius, POINTS.closest, length / POINTS.most);
    const points = roadLineOf(owner, spacing);
    const road = planRoad(owner, points, neighbours, surveyor(spacing, length), extent);
    const edge = LEVEL_SHARE.road * radius;
    for (const run of runsOf(points, radius))
      neighbours.push({ ...run, owner, edge, levels: road.levels.slice(run.first, run.first + run.points.length) });
    return { ...road, stroke: strokes.indexOf(owner) };
  });
  return { roads, extent, top: transform.top, wrap: transform.wrap };
}
