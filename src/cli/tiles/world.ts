import type { Recipe } from '../../recipe/recipe.ts';
import { buildTerrain, type ErodedMap, FINE_BASE_CELLS } from '../../terrain/pipeline.ts';
import { type Region, wholeMap } from '../../terrain/raster/grid.ts';
import { StageCache } from '../../terrain/stages/stage.ts';
import { runToEnd } from '../../terrain/stages/work.ts';
import { type Terrain, withOwnLayers } from '../../terrain/terrain.ts';

export interface Tile {
  readonly x: number;
  readonly y: number;
}

/** What a thread needs to make any tile. The eroded level is in shared memory, so threads do not copy it. */
export interface WorldData {
  readonly recipe: Recipe;
  readonly tileSize: number;
  readonly eroded?: ErodedMap;
}

/** A map too large to hold, of which any tile can be made alone. */
export class World {
  readonly recipe: Recipe;
  readonly tileSize: number;
  /** Tiles along each side. */
  readonly across: number;
  readonly #cache = new StageCache();
  readonly #eroded: ErodedMap | undefined;
  #whole: Terrain | undefined;

  constructor({ recipe, tileSize, eroded }: WorldData) {
    this.recipe = recipe;
    this.tileSize = tileSize;
    this.across = (recipe.size - 1) / (tileSize - 1);
    this.#eroded = eroded;
  }

  region(region: Region): Terrain {
    return runToEnd(buildTerrain(this.recipe, { region, previews: false, cache: this.#cache, eroded: this.#eroded }));
  }

  regionOf({ x, y }: Tile): Region {
    const [step, width] = [this.tileSize - 1, this.tileSize];
    return { cells: this.recipe.size - 1, x: x * step, y: y * step, width, height: width };
  }

  /** A region with as much of a margin as the map has, its layers, and the whole map, which decides its cover. */
  surrounded({ cells, x, y, width, height }: Region, margin: number): Terrain {
    const [west, north] = [Math.max(0, x - margin), Math.max(0, y - margin)];
    const [east, south] = [Math.min(cells + 1, x + width + margin), Math.min(cells + 1, y + height + margin)];
    const terrain = this.region({ cells, x: west, y: north, width: east - west, height: south - north });
    this.#whole ??= terrain.whole ?? this.#eroded?.terrain ?? this.region(wholeMap(Math.min(cells, FINE_BASE_CELLS)));
    return { ...withOwnLayers(terrain), whole: this.#whole };
  }
}
