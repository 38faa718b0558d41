// A road's vertical alignment: the levels that keep closest to the ground within a limit on the gradient, found with
// Lipschitz envelopes. Lengths and levels are in metres.
import { clamp, mix } from '../../math/exact-math.ts';

/** What is known at one point of a road. */
export interface Station {
  /** From the road's start. */
  readonly run: number;
  readonly ground: number;
  /** The deepest cutting and the highest embankment that are usual here. */
  readonly cut: number;
  fill: number;
  /** The level of the water nearby, and how far above it the road should be. */
  readonly water: number;
  readonly clearance: number;
  /** The levels that it must keep within, to meet a site or a road. */
  lowest: number;
  highest: number;
}

/** Where no profile fits, the limits on the gradient and on the earthworks are eased by these factors, again and again. */
const EASING = { grade: 1.07, earthworks: 1.09, rounds: 100 };
/** Earthworks grow no more than this, since a wall gains little on a long slope. A ramp's may grow further. */
const MOST_EASED = 1.5;
/** A road of one gradient climbs to a bridge at this. */
const RAMP_GRADE = 0.08;
/** The share of its gradient that a road has where it leaves a site or another road. */
const LEAVING_GRADE = 0.1;
/** Near those, earthworks may be this many times as large, which fades over this many transitions. */
const RAMP = { earthworks: 3, length: 16 };
const SMOOTHING_PASSES = { ground: 40, road: 24 };

/** The highest line under some values (`sign` 1), or the lowest over them (−1), that moves at most `steps[n]` from n − 1 to n. */
export function envelope(values: readonly number[], steps: readonly number[], sign = 1): number[] {
  const line = values.map((value) => sign * value);
  for (let n = 1; n < line.length; n++) line[n] = Math.min(line[n], line[n - 1] + steps[n]);
  for (let n = line.length - 1; n > 0; n--) line[n - 1] = Math.min(line[n - 1], line[n] + steps[n]);
  return line.map((value) => sign * value);
}

export function stepsOf(stations: readonly Station[], gradient = 1): number[] {
  return stations.map(({ run }, n) => gradient * (run - stations[Math.max(0, n - 1)].run));
}

function isFixed({ lowest, highest }: Station): boolean {
  return lowest === highest;
}

function smooth(levels: number[], stations: readonly Station[], passes: number): number[] {
  for (let pass = 0; pass < passes; pass++)
    for (let n = 1, previous = levels[0]; n < levels.length - 1; n++) {
      const [before, { run, lowest, highest }, after] = [stations[n - 1].run, stations[n], stations[n + 1].run];
      const straight = mix(previous, levels[n + 1], (run - before) / (after - before || 1));
      previous = levels[n];
      levels[n] = clamp((previous + straight) / 2, lowest, highest);
    }
  return levels;
}

/** One gradient from each fixed level to the next. */
function straightProfile(stations: readonly Station[]): number[] {
  const fixed = stations.filter(isFixed);
  let next = 0;
  return stations.map(({ run }) => {
    while (fixed[next].run < run) next++;
    const [from, to] = [fixed[Math.max(0, next - 1)], fixed[next]];
    return mix(from.lowest, to.lowest, (run - from.run) / (to.run - from.run || 1));
  });
}

/** Both ends must be fixed. The gradient builds up over `transition` from the other fixed levels. */
export function profileOf(stations: readonly Station[], grade: number | undefined, transition: number): number[] {
  const meetings = stations.map((station, n) => (isFixed(station) && n % (stations.length - 1) ? LEAVING_GRADE : 1));
  const shares = envelope(meetings, stepsOf(stations, 1 / transition));
  const steps = stepsOf(stations, grade || RAMP_GRADE).map((step, n) => step * shares[n]);
  const ramps = envelope(meetings, stepsOf(stations, 1 / (RAMP.length * transition)));
  const usual = ramps.map((share) => mix(RAMP.earthworks, 1, share));
  const eased = stations.map(() => 1);
  const sizeAt = (n: number): number => usual[n] * Math.min(eased[n], MOST_EASED * usual[n]);
  let [floor, ceiling]: number[][] = [];
  for (let round = 0, fits = false; !fits && round < EASING.rounds; round++) {
    const lows = stations.map(({ ground, cut, water, clearance, lowest, highest }, n) =>
      clamp(Math.max(ground - cut * sizeAt(n), water + clearance * (0.5 + 0.5 / eased[n])), lowest, highest),
    );
    const highs = stations.map(({ ground, fill, highest }, n) => clamp(ground + fill * sizeAt(n), lows[n], highest));
    [floor, ceiling] = [envelope(lows, steps, -1), envelope(highs, steps)];
    fits = true;
    for (let n = 0; n < steps.length; n++) {
      if (floor[n] <= ceiling[n] + 1e-3 && !(floor[n - 1] > ceiling[n - 1] + 1e-3)) continue;
      steps[n] *= EASING.grade;
      eased[n] *= EASING.earthworks;
      fits = false;
    }
  }
  // Halfway between all cut and all fill.
  const grounds = stations.map(({ ground, water, clearance }) => Math.max(ground, water + clearance));
  const [under, over] = [envelope(grounds, steps), envelope(grounds, steps, -1)];
  const balanced = under.map((level, n) => (level + over[n]) / 2);
  const wanted = grade ? smooth(balanced, stations, SMOOTHING_PASSES.ground) : straightProfile(stations);
  const levels = wanted.map((level, n) => clamp(level, floor[n], ceiling[n]));
  const [cutOnly, fillOnly] = [envelope(levels, steps), envelope(levels, steps, -1)];
  const limited = stations.map(({ lowest, highest }, n) => clamp((cutOnly[n] + fillOnly[n]) / 2, lowest, highest));
  return smooth(limited, stations, SMOOTHING_PASSES.road);
}
