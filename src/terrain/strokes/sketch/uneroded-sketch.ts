import type { RecipePart } from '../../../recipe/recipe.ts';
import { drawsSea, type Point, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { burnStreams } from '../../hydrology/burn-streams.ts';
import { MOUTH, Streams } from '../../hydrology/streams.ts';
import { mix, saturate, smoothstep } from '../../math/exact-math.ts';
import type { Proportions } from '../../proportions.ts';
import { limitSlopes } from '../../raster/eikonal.ts';
import type { Field } from '../../raster/field.ts';
import { ABOVE_ALL_LAND, MODEL_WIDTH } from '../../raster/model-units.ts';
import { type Geotransform, sampleAtPoint } from '../geometry/geotransform.ts';
import { rasterisePolyline, valueAlong } from '../geometry/rasterise-polyline.ts';
import { applyCoasts, rasteriseCoasts } from './coasts.ts';
import { gradeTogether } from './confluences.ts';
import { type Course, flowAlong, traceCourses } from './courses.ts';
import { DrawnLakes } from './lakes.ts';
import { rasteriseMountains, upliftOf } from './mountains.ts';
import type { SketchRaster } from './sketch-raster.ts';

// A sketch on land that the `rivers` model does not grow: an uneroded fractal, or a file's. Heights are in model metres.

/** How deeply the mountains' valleys are cut, as a share of their height. */
const SPURS = 0.5;
/** For a river that drains the whole map: half its width in map widths, and its depth. Both grow with the root of the area. */
const CHANNEL = { halfWidth: 0.006, depth: 10 };
/** How far a river lies under the ground that it crosses, and the least that it falls from one point to the next. */
const SUNK = { depth: 12, fall: 0.2 };

/** A file may give its sea as exactly 0. New land rises from a bed this deep, or its foot would be its coast. */
const ASSUMED_SEA_BED = -300;

interface GradedCourse extends Pick<Course, 'spring' | 'meanders'> {
  readonly points: readonly Point[];
  /** The water's surface at each point. */
  readonly levels: Float32Array;
}

/** Where water stands and runs on some samples. */
export interface DrawnWaters {
  readonly water: Float32Array;
  readonly river: Float32Array;
}

/** A height of `zero` is 0 model metres, and `unit` is one. */
export interface Units {
  readonly zero: number;
  readonly unit: number;
}

/** The summit of unsketched land, as the model's own lands have it. */
const SUMMIT = 2800;

/** Drawn sea lies at 0. A file that is level all over is given a usual relief for its width. */
export function sketchUnitsOf({ shore, summit, extent }: Proportions, recipe: RecipePart<'strokes'>): Units {
  const unit = summit > shore ? (summit - shore) / SUMMIT : extent / MODEL_WIDTH;
  return { zero: drawsSea(recipe) ? 0 : shore, unit };
}

export class UnerodedSketch {
  /** What the sketch adds to each base sample, in the land's own units. */
  readonly change: Float32Array;
  readonly lakes: DrawnLakes | undefined;
  /** The map's height over its width. */
  readonly top: number;
  readonly #courses: Course[];
  readonly #units: Units;
  readonly #seaLevel: number;

  /** `heights` are the land's on the sketch raster. With `sea`, there is one at `units.zero`. */
  constructor(raster: SketchRaster, strokes: readonly Stroke[], heights: Float32Array, units: Units, sea: boolean) {
    this.top = raster.transform.top;
    this.#units = units;
    this.#seaLevel = sea ? units.zero : -Infinity;
    const seaLevel = sea ? 0 : -Infinity;
    const before = heights.map((height) => (height - units.zero) / units.unit);
    const land = {
      lattice: raster.lattice,
      values: before.map((height) => (sea && height === 0 ? ASSUMED_SEA_BED : height)),
    };
    const { values } = land;
    const coasts = rasteriseCoasts(raster, strokes);
    applyCoasts(values, coasts);
    const mountains = rasteriseMountains(raster, strokes, SPURS, coasts);
    const uplift = mountains && upliftOf(land, mountains, seaLevel).values;
    for (let i = 0; uplift && i < values.length; i++) values[i] += uplift[i];
    this.lakes = DrawnLakes.of(raster, strokes);
    this.lakes?.sink(land, raster.transform, seaLevel);
    this.#courses = traceCourses(strokes, raster.key, raster.transform, values, seaLevel);
    if (this.#courses.length > 0) cutValleys(land, raster, this.#courses, seaLevel);
    const staysSea = (height: number, i: number): boolean => sea && before[i] === 0 && height <= 0;
    this.change = values.map((height, i) => (staysSea(height, i) ? 0 : (height - before[i]) * units.unit));
  }

  get hasWater(): boolean {
    return this.lakes !== undefined || this.#courses.length > 0;
  }

  /**
   * Takes the lakes' and rivers' levels from a whole map that has been sketched and shaped. Gives what cuts their beds
   * into any samples of that land, whatever detail those have gained, and fills them.
   */
  levelWaters(
    whole: Geotransform,
    shaped: Float32Array,
  ): (transform: Geotransform, heights: Float32Array) => DrawnWaters {
    const { unit } = this.#units;
    const seaLevel = this.#seaLevel;
    const lakeLevels = this.lakes?.levelsOn(whole, shaped);
    const surfaces = shaped.slice();
    if (lakeLevels)
      this.lakes?.dig(whole, surfaces, { levels: lakeLevels, unit, seaLevel }, (i, level) => {
        surfaces[i] = level;
      });
    const sunk = { depth: 0, fall: 0.1 * SUNK.fall * unit };
    const graded = gradeCourses(this.#courses, whole, surfaces, seaLevel, sunk);
    return (transform, heights) => {
      const [water, river] = [0, 1].map(() => new Float32Array(heights.length));
      if (lakeLevels)
        this.lakes?.dig(transform, heights, { levels: lakeLevels, unit, seaLevel }, (i, level) => {
          water[i] = level - heights[i];
        });
      for (const course of graded()) cutChannel(transform, heights, course, { unit, seaLevel }, { water, river });
      return { water, river };
    };
  }
}

/** Gives each course in turn with the highest levels that stay under the ground and fall all the way. */
function gradeCourses(
  courses: readonly Course[],
  transform: Geotransform,
  heights: Float32Array,
  seaLevel: number,
  sunk = SUNK,
): () => Iterable<GradedCourse> {
  const levelsOf = gradeTogether(courses, transform, (points) => {
    let level = Infinity;
    return Float32Array.from(points, (point) => {
      level = Math.max(seaLevel, Math.min(level - sunk.fall, sampleAtPoint(transform, heights, point) - sunk.depth));
      return level;
    });
  });
  return function* () {
    for (const [number, { trace, spring, meanders }] of courses.entries()) {
      const points = trace();
      yield { points, levels: levelsOf(number, points), spring, meanders };
    }
  };
}

function cutValleys(
  { lattice, values: heights }: Field,
  raster: SketchRaster,
  courses: readonly Course[],
  seaLevel: number,
): void {
  const { stepX, stepY, top } = raster.transform;
  const rises = raster
    .noise('valley sides', 24, 0.7)
    .map((noise) => MODEL_WIDTH * stepX * Math.max(0.3, 0.75 + 0.6 * noise));
  // As `valleySurface`, but with one river's points in memory at a time.
  const values = raster.blank(ABOVE_ALL_LAND);
  const streams = new Streams(lattice.wrap);
  for (const { points, levels } of gradeCourses(courses, raster.transform, heights, seaLevel)()) {
    streams.count = 0;
    for (let n = points.length - 1, below = MOUTH; n >= 0; n--) {
      below = streams.add(points[n][0] / stepX / lattice.cells, (top - points[n][1]) / stepY / lattice.cells, 0, below);
      streams.bed[below] = levels[n];
    }
    burnStreams({ lattice, values }, streams, { levels: streams.bed, rises });
  }
  limitSlopes({ ...lattice.region, values }, rises, lattice.wrap);
  for (let i = 0; i < values.length; i++) heights[i] = Math.min(heights[i], values[i]);
}

function cutChannel(
  transform: Geotransform,
  heights: Float32Array,
  course: GradedCourse,
  { unit, seaLevel }: { unit: number; seaLevel: number },
  { water, river }: DrawnWaters,
): void {
  const halfWidthOf = (size: number): number => Math.max(0.75 * transform.stepX, CHANNEL.halfWidth * size);
  const banksOf = (halfWidth: number): number => 3 * halfWidth + transform.stepX;
  rasterisePolyline(transform, course, banksOf(halfWidthOf(Math.sqrt(course.spring))), (i, distance, along) => {
    const size = Math.sqrt(flowAlong(course, along / course.points.length));
    const halfWidth = halfWidthOf(size);
    const banks = banksOf(halfWidth);
    if (heights[i] <= seaLevel || (water[i] > 0 && river[i] === 0) || distance > banks) return;
    const level = valueAlong(course.levels, along);
    const cover = saturate(1 + (halfWidth - distance) / transform.stepX);
    // With `meanders`, a river that has come down to the sea's level goes on as an arm of it.
    const isSea = course.meanders && level <= Math.fround(seaLevel);
    const depth = Math.min(cover * CHANNEL.depth * size * unit, isSea ? Infinity : (level - seaLevel) / 2);
    // Where two rivers meet, the lower one's bed stays.
    if (river[i] > 0 && heights[i] < level - depth) return;
    if (river[i] > 0 && course.meanders && cover === 0) return;
    heights[i] = mix(level, heights[i], smoothstep(halfWidth + transform.stepX, banks + 1e-9, distance)) - depth;
    water[i] = isSea ? 0 : depth;
    river[i] = isSea ? 0 : cover;
  });
}
