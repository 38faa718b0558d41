// A road's vertical profile. A long road is graded in overlapping windows, which give the heights that one window would.
import type { Stroke } from '../../../recipe/strokes/stroke.ts';
import { mix } from '../../math/exact-math.ts';
import { nearestIndex, sampleFromNorthWest } from '../geometry/geotransform.ts';
import { passesNear } from '../geometry/polyline.ts';
import { type LinePart, valueAlong } from '../geometry/rasterise-polyline.ts';
import type { EarthworkSite } from './earthwork-map.ts';
import { RoadProbes } from './road-probes.ts';

// Heights and runs are in metres, and grades in metres a metre.

const ROUNDING_PASSES = 8;
/** Probes from one window's start to the next. */
const STRIDE = 1 << 14;
/** Rounding spoils one probe a pass at each end of a window. */
const OVERLAP = 2 * ROUNDING_PASSES;
/** As shares of its radius: the usual bank of a road that follows the ground, and the highest. More would dam the valleys. */
const BANK = { usual: 0.04, highest: 0.15 };
/** A road that cannot keep to its grade is made this much steeper, again and again. */
const STEEPENING = { factor: 1.1, steepest: 2 };

/** A probe at which the road meets the ground. */
interface Anchor {
  readonly probe: number;
  readonly ground: number;
  readonly run: number;
}

/** Some probes, and what their heights depend on beyond them. */
interface ProbeWindow {
  readonly first: number;
  readonly last: number;
  /** In map widths, from the road's start. */
  distance: number;
  /** The nearest anchors outside it. */
  before?: Anchor;
  after?: Anchor;
  /** The first level as the cut from the road's start leaves it, and the last as the cut back from its end does. */
  firstLevel: number;
  lastLevel: number;
}

/** A stretch of road from one anchor to the next. `from` and `to` are the part of it within a window. */
interface Section {
  readonly start: Anchor;
  readonly end: Anchor;
  readonly from: number;
  readonly to: number;
}

interface Survey {
  readonly runs: Float64Array;
  readonly grounds: Float64Array;
  readonly anchors: Anchor[];
}

/** A road's heights. It meets the ground at both ends, and wherever it reaches flattened ground. */
export class GradedRoad {
  /** Roughly the memory that it keeps. */
  readonly bytes: number;
  readonly #stroke: Stroke;
  readonly #site: EarthworkSite;
  readonly #probes: RoadProbes;
  readonly #windows: ProbeWindow[] = [];
  /** The grades of the sections that two windows share, by their first probes. */
  readonly #grades = new Map<number, number>();
  /** A road of one window keeps its heights. */
  readonly #whole: LinePart | undefined;

  constructor(stroke: Stroke, site: EarthworkSite) {
    this.#stroke = stroke;
    this.#probes = new RoadProbes(stroke);
    const end = this.#probes.count - 1;
    for (let first = 0; first === 0 || first + OVERLAP < end; first += STRIDE)
      this.#windows.push({
        first,
        last: Math.min(end, first + STRIDE + OVERLAP),
        distance: 0,
        firstLevel: 0,
        lastLevel: 0,
      });
    const isShort = this.#windows.length === 1;
    // A long one reads the ground again later, when other work may have moved it.
    this.#site = isShort ? site : { ...site, heights: site.heights.slice(), flattened: site.flattened.slice() };
    this.bytes = isShort ? 24 * end : 5 * site.heights.length;
    if (isShort) this.#whole = this.#partOf(0);
    else this.#linkWindows();
  }

  /** The parts that pass near the map. Their values are the road's heights. */
  *parts(): Iterable<LinePart> {
    for (const [k, { first, last }] of this.#windows.entries())
      if (passesNear(this.#site.transform, this.#probes.cornersOf(first, last), this.#stroke.radius))
        yield this.#whole ?? this.#partOf(k);
  }

  #partOf(k: number): LinePart {
    const window = this.#windows[k];
    const first = k === 0 ? 0 : window.first + OVERLAP / 2;
    const last = k === this.#windows.length - 1 ? window.last : window.last - OVERLAP / 2;
    const levels = this.#levelsIn(k, ROUNDING_PASSES).subarray(first - window.first, last - window.first + 1);
    return { ...this.#probes.slice(first, last), first, valueAt: (along) => valueAlong(levels, along - first) };
  }

  #linkWindows(): void {
    const windows = this.#windows;
    for (const [k, { first, before }] of windows.entries()) {
      const { anchors } = this.#survey(k);
      if (k > 0) windows[k - 1].after = anchors.find(({ probe }) => probe > first + OVERLAP);
      if (k + 1 < windows.length)
        windows[k + 1].before = anchors.findLast(({ probe }) => probe < first + STRIDE) ?? before;
    }
    for (let k = windows.length - 2; k >= 0; k--) windows[k].after ??= windows[k + 1].after;
    if (!this.#stroke.grade) return;
    // Each sweep settles what the next one needs: the grades, then the cut from the start, then the cut from the end.
    const onwards = [...windows.keys()];
    for (const k of [...onwards, ...onwards, ...onwards.toReversed()]) this.#levelsIn(k, 0);
  }

  /** It tells the next window its distance. */
  #survey(k: number): Survey {
    const { transform, heights, flattened, extent } = this.#site;
    const { first, last, distance: start } = this.#windows[k];
    const { easts, norths } = this.#probes.slice(first, last);
    const [runs, grounds] = [new Float64Array(easts.length), new Float64Array(easts.length)];
    const anchors: Anchor[] = [];
    for (let n = 0, distance = start; n < easts.length; n++) {
      const east = easts[n] - easts[Math.max(0, n - 1)];
      const north = norths[n] - norths[Math.max(0, n - 1)];
      distance += Math.sqrt(east * east + north * north);
      if (n === STRIDE && k + 1 < this.#windows.length) this.#windows[k + 1].distance = distance;
      const i = nearestIndex(transform, easts[n], norths[n]);
      const onFlat = i >= 0 && flattened[i] > 0;
      runs[n] = distance * extent;
      grounds[n] = onFlat ? heights[i] : sampleFromNorthWest(transform, heights, easts[n], transform.top - norths[n]);
      if (onFlat || first + n === 0 || first + n === this.#probes.count - 1)
        anchors.push({ probe: first + n, ground: grounds[n], run: runs[n] });
    }
    return { runs, grounds, anchors };
  }

  #levelsIn(k: number, passes: number): Float64Array {
    const { first, last, before, after } = this.#windows[k];
    const survey = this.#survey(k);
    const { runs } = survey;
    const levels = survey.grounds.slice();
    const anchors = [before, ...survey.anchors, after].filter((anchor) => anchor !== undefined);
    for (let n = 1; n < anchors.length; n++) {
      const [start, end] = [anchors[n - 1], anchors[n]];
      const [from, to] = [Math.max(first, start.probe) - first, Math.min(last, end.probe) - first];
      if (from === to) continue;
      const section = { start, end, from, to };
      if (this.#stroke.grade) {
        this.#follow(k, survey, section, levels);
        for (let pass = 0; pass < passes; pass++) roundOff(levels, runs, section);
      } else
        for (let i = from; i <= to; i++)
          levels[i] = mix(start.ground, end.ground, (runs[i] - start.run) / (end.run - start.run || 1));
    }
    return levels;
  }

  /** Follows the ground as closely as the grade allows. It tells the neighbouring windows their levels. */
  #follow(k: number, { runs, grounds }: Survey, { start, end, from, to }: Section, levels: Float64Array): void {
    const { first, firstLevel, lastLevel } = this.#windows[k];
    const radius = this.#stroke.radius * this.#site.extent;
    const lowestAt = (n: number, grade: number): number =>
      Math.max(start.ground - grade * (runs[n] - start.run), end.ground - grade * (end.run - runs[n]));
    const even = Math.abs(end.ground - start.ground) / (end.run - start.run || 1);
    let grade = this.#grades.get(start.probe) ?? Math.max(this.#stroke.grade as number, even);
    for (let n = from; n <= to; n++)
      while (grade < STEEPENING.steepest && lowestAt(n, grade) > grounds[n] + BANK.highest * radius)
        grade *= STEEPENING.factor;
    if (from < OVERLAP || to > STRIDE) this.#grades.set(start.probe, grade);

    // It cuts through what is too steep to climb, and is banked up only where it could not reach an end otherwise.
    levels[from] = first + from === start.probe ? start.ground : firstLevel;
    for (let n = from + 1; n <= to; n++) {
      const banked = first + n === end.probe ? end.ground : grounds[n] + BANK.usual * radius;
      levels[n] = Math.min(banked, levels[n - 1] + grade * (runs[n] - runs[n - 1]));
    }
    if (from < STRIDE && STRIDE < to && k + 1 < this.#windows.length) this.#windows[k + 1].firstLevel = levels[STRIDE];
    if (first + to < end.probe) levels[to] = lastLevel;
    for (let n = to - 1; n >= from; n--)
      levels[n] = Math.min(levels[n], levels[n + 1] + grade * (runs[n + 1] - runs[n]));
    if (from < OVERLAP && OVERLAP < to && k > 0) this.#windows[k - 1].lastLevel = levels[OVERLAP];
    for (let n = from; n <= to; n++) levels[n] = Math.max(levels[n], lowestAt(n, grade));
  }
}

function roundOff(levels: Float64Array, runs: Float64Array, { from, to }: Section): void {
  for (let n = from + 1, previous = levels[from]; n < to; n++) {
    const straight = mix(previous, levels[n + 1], (runs[n] - runs[n - 1]) / (runs[n + 1] - runs[n - 1] || 1));
    previous = levels[n];
    levels[n] = (previous + straight) / 2;
  }
}
