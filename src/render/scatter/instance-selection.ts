import { Camera, type Vector3 } from 'three';
import type { Recipe } from '../../recipe/recipe.ts';
import type { ClipmapLevel } from '../../scenery/clipmap-level.ts';
import { type InstanceVisitor, type Layer, Scatter, SPACING } from '../../scenery/scatter.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { mirroredHeight } from '../../scenery/topography.ts';
import { setUpCamera } from '../camera/projection.ts';
import type { ViewContext } from '../camera/view-context.ts';
import { CHUNK_CELLS, type Chunk, chunksInView } from './chunks.ts';
import { KIND_STEP } from './gpu-layout.ts';

/** The most trees that a frame has, at two triangles each. The other layers have their `share` of this besides. */
export const TREE_BUDGET = { motion: 30_000, rest: 250_000, picture: 500_000 };

/** A typical height in metres. Instances are drawn while that is `pixels` tall, within `reach` metres. */
const LAYERS: Record<Layer, { size: number; pixels: number; reach: number; share: number }> = {
  trees: { size: 20, pixels: 1.6, reach: 16_000, share: 1 },
  tufts: { size: 0.35, pixels: 2.5, reach: 110, share: 0.3 },
  boulders: { size: 1.5, pixels: 1.2, reach: 2500, share: 0.05 },
  rocks: { size: 0.5, pixels: 0.8, reach: 700, share: 0.05 },
  stones: { size: 0.12, pixels: 1.5, reach: 80, share: 0.05 },
};

/** Room round a chunk for an instance's height, and for a shadow that falls into view from outside it, in typical heights. */
const MARGIN = 2.5;
/** Where instances are sparse, the search ends after this many cells for each that the budget allows. */
const CELLS_FOR_EACH = 4;
/** Stones are rare, so they are searched for as if they had this share of the budget. */
const LEAST_SEARCH = 0.3;
/** Instances thin out over this last share of the distances at which they are drawn. */
const FADE_SHARE = 0.4;
/** Finer ground than this decides no better what stands where. */
const SAMPLES_A_CELL = 2;
/** Shrubs grow only on finer ground, whose samples are less than this many metres apart. */
const SHRUBS_BELOW = 7;
const MAX_CACHED_CHUNKS = 8000;
/** The parameters that decide what stands where on a given scenery. */
const SCATTERED_BY = ['forest', 'treeLine', 'snow', 'snowLine', 'waterLevel', 'colormap'] as const;

/** One layer's instances: the place of the first and one past the last, and the distances between which they thin out. */
interface LayerSpan {
  readonly range: [number, number];
  readonly fade: [number, number];
}

/** The instances that one view shows. Each is four numbers: its foot in the world, then its kind and size. */
export interface ScatterInstances {
  readonly data: Float32Array;
  readonly spans: Partial<Record<Layer, LayerSpan>>;
  /** The point of the nearest chunk that is closest to the eye. */
  readonly nearest: Vector3;
  /** A larger budget would show more. */
  readonly truncated: boolean;
}

/** The finest level that holds all of a chunk and has a few samples to each of its cells, if any does. */
function levelOf({ world }: ViewContext, layer: Layer, { nearest }: Chunk): ClipmapLevel | undefined {
  const { near, metre, sizeX, scenery } = world;
  if (!near) return undefined;
  const cell = SPACING[layer] * metre;
  const farthest =
    Math.hypot(nearest.x - near.eye.x, nearest.z - near.eye.z) +
    Math.SQRT2 * CHUNK_CELLS * cell +
    MARGIN * LAYERS[layer].size * metre * 3;
  const fineEnough = Math.log2((SAMPLES_A_CELL * sizeX) / (scenery.width - 1) / cell);
  return near.levels.findLast(({ level }, n) => level - 1 < fineEnough && farthest < near.reaches[n]);
}

/** Chooses the trees, stones and grass for a view, nearest first, and caches their chunks for the next. */
export class InstanceSelector {
  readonly #scenery: Scenery;
  readonly #recipe: Recipe;
  readonly #scatter: Scatter;
  readonly #finerScatters = new WeakMap<ClipmapLevel, Scatter>();
  readonly #chunks = new Map<string, Float32Array>();

  constructor(scenery: Scenery, recipe: Recipe) {
    this.#scenery = scenery;
    this.#recipe = recipe;
    this.#scatter = new Scatter(scenery, recipe);
  }

  isFor(scenery: Scenery, recipe: Recipe): boolean {
    return (
      scenery.heights === this.#scenery.heights && SCATTERED_BY.every((name) => recipe[name] === this.#recipe[name])
    );
  }

  /** Yields after each chunk, so that the caller can yield to the page. */
  *select(context: ViewContext, budget: number): Generator<void, ScatterInstances> {
    const { view, world } = context;
    const frustum = setUpCamera(new Camera(), context, { ...view.viewport, x: 0, y: 0 });
    const chosen: { chunk: Chunk; data: Float32Array }[] = [];
    const spans: Partial<Record<Layer, LayerSpan>> = {};
    let [count, truncated] = [0, false];
    for (const [layer, { size, pixels, reach, share }] of Object.entries(LAYERS) as [Layer, typeof LAYERS.trees][]) {
      const showsUntil = (world.metre * size * view.scaleY) / pixels;
      // Without perspective, instances are the same size at any distance.
      let farthest = view.orthographic
        ? showsUntil >= 1
          ? 4 * view.radius
          : 0
        : Math.min(world.metre * reach, showsUntil);
      const grid = {
        layer,
        width: this.#scatter.width,
        depth: this.#scatter.depth,
        margin: MARGIN * size * world.metre,
      };
      const [first, maxChunks] = [count, (CELLS_FOR_EACH * Math.max(share, LEAST_SEARCH) * budget) / CHUNK_CELLS ** 2];
      let [tried, closest] = [0, Infinity];
      for (const chunk of chunksInView(context, frustum, grid, farthest)) {
        const data = this.#scatterChunk(layer, chunk, levelOf(context, layer, chunk));
        if (count + data.length / 4 > first + share * budget || tried++ > maxChunks) {
          [farthest, truncated] = [chunk.distance, true];
          break;
        }
        if (data.length > 0) chosen.push({ chunk, data });
        closest = Math.min(closest, chunk.distance);
        count += data.length / 4;
        yield;
      }
      if (count > first)
        spans[layer] = { range: [first, count], fade: [farthest - FADE_SHARE * (farthest - closest), farthest] };
    }
    const nearest = chosen.reduce((best, each) => (each.chunk.distance < best.chunk.distance ? each : best), chosen[0])
      ?.chunk.nearest;
    return { data: this.#inWorld(context, chosen, count), spans, nearest: nearest ?? view.eye, truncated };
  }

  /** A chunk's instances, with their places as shares of the map and their feet as heights. */
  #scatterChunk(layer: Layer, { column, row }: Chunk, finer: ClipmapLevel | undefined): Float32Array {
    const key = `${layer} ${column} ${row} ${finer?.level}`;
    const kept = this.#chunks.get(key);
    if (kept) return kept;
    const { width, depth } = this.#scatter;
    const data: number[] = [];
    const scatter = finer
      ? (this.#finerScatters.get(finer) ?? new Scatter(this.#scenery, this.#recipe, finer))
      : this.#scatter;
    if (finer) this.#finerScatters.set(finer, scatter);
    const visit: InstanceVisitor = (east, south, ground, size, kind) => {
      data.push(east / width, ground, south / depth, kind * KIND_STEP + size);
    };
    const spacing = finer ? width / (this.#scenery.width - 1) / 2 ** finer.level : Infinity;
    for (const grid of layer === 'trees' && spacing < SHRUBS_BELOW ? [layer, 'shrubs' as const] : [layer]) {
      const scatterCell = scatter.cellSampler(grid, visit);
      const cells = (CHUNK_CELLS * SPACING[layer]) / SPACING[grid];
      for (let y = 0; y < cells; y++) for (let x = 0; x < cells; x++) scatterCell(column * cells + x, row * cells + y);
    }
    if (this.#chunks.size >= MAX_CACHED_CHUNKS) this.#chunks.delete(this.#chunks.keys().next().value as string);
    this.#chunks.set(key, Float32Array.from(data));
    return this.#chunks.get(key) as Float32Array;
  }

  #inWorld(
    { world }: ViewContext,
    chosen: readonly { chunk: Chunk; data: Float32Array }[],
    count: number,
  ): Float32Array {
    const all = new Float32Array(4 * count);
    const { near } = world;
    const { width, height, min } = world.scenery;
    let at = 0;
    for (const { chunk, data } of chosen) {
      for (let i = 0; i < data.length; i += 4) {
        const x = world.acrossCopy(data[i], chunk.copyX) * world.sizeX;
        const z = world.acrossCopy(data[i + 2], chunk.copyY) * world.sizeZ;
        const level = near?.levelAt(x, z);
        const ground = level
          ? world.nearHeightAt(level, data[i] * (width - 1), data[i + 2] * (height - 1))
          : data[i + 1];
        const y = (ground - min) * world.heightScale;
        all[at++] = x;
        all[at++] = chunk.copyX || chunk.copyY ? mirroredHeight(y, world.foothills) : y;
        all[at++] = z;
        all[at++] = data[i + 3];
      }
    }
    return all;
  }
}
