import { Camera, type Vector3 } from 'three';
import type { Recipe } from '../../recipe/recipe.ts';
import { type Layer, Scatter } from '../../scenery/scatter.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { aim, type Outlook } from '../projection.ts';
import { KIND_STEP } from './layout.ts';
import { STAND_CELLS, type Stand, standsInView } from './stands.ts';

/** The most trees that a frame has, at two triangles each. The other layers have their `share` of this besides. */
export const TREE_BUDGET = { motion: 30_000, rest: 250_000, picture: 500_000 };

/** A typical height in metres. Things are drawn while that is `pixels` tall, within `reach` metres. */
const LAYERS: Record<Layer, { size: number; pixels: number; reach: number; share: number }> = {
  trees: { size: 20, pixels: 1.6, reach: 16_000, share: 1 },
  tufts: { size: 0.35, pixels: 2.5, reach: 110, share: 0.3 },
  boulders: { size: 1.5, pixels: 1.2, reach: 2500, share: 0.05 },
  rocks: { size: 0.5, pixels: 0.8, reach: 700, share: 0.05 },
  stones: { size: 0.12, pixels: 1.5, reach: 80, share: 0.05 },
};

/** Room round a stand for a thing's height, and for a shadow that falls into view from outside it, in typical heights. */
const MARGIN = 2.5;
/** Where things are sparse, the search ends after this many cells for each that the budget allows. */
const CELLS_FOR_EACH = 4;
/** Stones are rare, so they are searched for as if they had this share of the budget. */
const LEAST_SEARCH = 0.3;
/** Things thin out over this last share of the distances at which they are drawn. */
const FADE_SHARE = 0.4;
const MOST_STANDS_KEPT = 8000;
/** The parameters that decide what stands where on a given scenery. */
const SOWN_BY = ['forest', 'treeLine', 'snow', 'snowLine', 'waterLevel', 'colormap'] as const;

/** One layer's things: the place of the first and one past the last, and the distances between which they thin out. */
interface Bed {
  readonly range: [number, number];
  readonly fade: [number, number];
}

/** The things that one view shows. Each is four numbers: its foot in the world, then its kind and size. */
export interface Planting {
  readonly things: Float32Array;
  readonly beds: Partial<Record<Layer, Bed>>;
  /** The point of the nearest stand that is closest to the eye. */
  readonly nearest: Vector3;
  /** A larger budget would show more. */
  readonly cutShort: boolean;
}

/** Chooses the trees, stones and grass for a view, nearest first, and keeps what it has sown for the next. */
export class Planter {
  readonly #scenery: Scenery;
  readonly #recipe: Recipe;
  readonly #scatter: Scatter;
  readonly #sown = new Map<string, Float32Array>();

  constructor(scenery: Scenery, recipe: Recipe) {
    this.#scenery = scenery;
    this.#recipe = recipe;
    this.#scatter = new Scatter(scenery, recipe);
  }

  serves(scenery: Scenery, recipe: Recipe): boolean {
    return scenery.heights === this.#scenery.heights && SOWN_BY.every((name) => recipe[name] === this.#recipe[name]);
  }

  /** Yields after each stand, so that the caller can let the page breathe. */
  *plant(outlook: Outlook, budget: number): Generator<void, Planting> {
    const { view, stage } = outlook;
    const frustum = aim(new Camera(), outlook, { ...view.frame, x: 0, y: 0 });
    const chosen: { stand: Stand; things: Float32Array }[] = [];
    const beds: Partial<Record<Layer, Bed>> = {};
    let [count, cutShort] = [0, false];
    for (const [layer, { size, pixels, reach, share }] of Object.entries(LAYERS) as [Layer, typeof LAYERS.trees][]) {
      const showsUntil = (stage.metre * size * view.scaleY) / pixels;
      // Without perspective, things are the same size at any distance.
      let farthest = view.orthographic
        ? showsUntil >= 1
          ? 4 * view.radius
          : 0
        : Math.min(stage.metre * reach, showsUntil);
      const grid = {
        layer,
        width: this.#scatter.width,
        depth: this.#scatter.depth,
        margin: MARGIN * size * stage.metre,
      };
      const [first, mostStands] = [count, (CELLS_FOR_EACH * Math.max(share, LEAST_SEARCH) * budget) / STAND_CELLS ** 2];
      let [tried, closest] = [0, Infinity];
      for (const stand of standsInView(outlook, frustum, grid, farthest)) {
        const things = this.#sow(layer, stand);
        if (count + things.length / 4 > first + share * budget || tried++ > mostStands) {
          [farthest, cutShort] = [stand.away, true];
          break;
        }
        if (things.length > 0) chosen.push({ stand, things });
        closest = Math.min(closest, stand.away);
        count += things.length / 4;
        yield;
      }
      if (count > first)
        beds[layer] = { range: [first, count], fade: [farthest - FADE_SHARE * (farthest - closest), farthest] };
    }
    const nearest = chosen.reduce((best, each) => (each.stand.away < best.stand.away ? each : best), chosen[0])?.stand
      .nearest;
    return { things: this.#inWorld(outlook, chosen, count), beds, nearest: nearest ?? view.eye, cutShort };
  }

  /** A stand's things, with their places as shares of the map and their feet as heights. */
  #sow(layer: Layer, { column, row }: Stand): Float32Array {
    const key = `${layer} ${column} ${row}`;
    const kept = this.#sown.get(key);
    if (kept) return kept;
    const { width, depth } = this.#scatter;
    const things: number[] = [];
    const sow = this.#scatter.sower(layer, (east, south, ground, size, kind) => {
      things.push(east / width, ground, south / depth, kind * KIND_STEP + size);
    });
    for (let y = 0; y < STAND_CELLS; y++)
      for (let x = 0; x < STAND_CELLS; x++) sow(column * STAND_CELLS + x, row * STAND_CELLS + y);
    if (this.#sown.size >= MOST_STANDS_KEPT) this.#sown.delete(this.#sown.keys().next().value as string);
    this.#sown.set(key, Float32Array.from(things));
    return this.#sown.get(key) as Float32Array;
  }

  #inWorld({ stage }: Outlook, chosen: readonly { stand: Stand; things: Float32Array }[], count: number): Float32Array {
    const all = new Float32Array(4 * count);
    let at = 0;
    for (const { stand, things } of chosen) {
      for (let i = 0; i < things.length; i += 4) {
        all[at++] = stage.acrossCopy(things[i], stand.copyX) * stage.sizeX;
        all[at++] = (things[i + 1] - stage.scenery.min) * stage.rise;
        all[at++] = stage.acrossCopy(things[i + 2], stand.copyY) * stage.sizeZ;
        all[at++] = things[i + 3];
      }
    }
    return all;
  }
}
