import type { Recipe } from '../../recipe/recipe.ts';
import { buildTerrain, type ErodedMap } from '../../terrain/pipeline.ts';
import type { Region } from '../../terrain/raster/grid.ts';
import { StageCache } from '../../terrain/stages/stage.ts';
import { runToEnd } from '../../terrain/stages/work.ts';
import type { Terrain } from '../../terrain/terrain.ts';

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

  constructor({ recipe, tileSize, eroded }: WorldData) {
    this.recipe = recipe;
    this.tileSize = tileSize;
    this.across = (recipe.size - 1) / (tileSize - 1);
    this.#eroded = eroded;
  }

  region(region: Region): Terrain {
    return runToEnd(buildTerrain(this.recipe, { region, previews: false, cache: this.#cache, eroded: this.#eroded }));
  }

  tile({ x, y }: Tile): Terrain {
    const step = this.tileSize - 1;
    return this.region({
      cells: this.recipe.size - 1,
      x: x * step,
      y: y * step,
      width: this.tileSize,
      height: this.tileSize,
    });
  }
}
