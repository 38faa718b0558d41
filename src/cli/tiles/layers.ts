// A tile's layers. Each tile is covered as a crop of its world is, so they agree where they meet.
import { LAYERS } from '../../formats/catalogue.ts';
import type { Parts } from '../../formats/codec.ts';
import { layerPng, valuePng } from '../../formats/png/write.ts';
import { bytesOf } from '../../formats/quantise.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { drawnWith } from '../../recipe/strokes/stroke.ts';
import { type Image, layerImage } from '../../scenery/layer-images.ts';
import { toHeightfield } from '../../terrain/generate.ts';
import { crop, gridOf, type Region } from '../../terrain/raster/grid.ts';
import type { Terrain } from '../../terrain/terrain.ts';
import { UsageError } from '../errors.ts';

export type TileLayer = Exclude<(typeof LAYERS)[number], 'height'>;

interface LayeredJob {
  readonly recipe: Recipe;
  readonly format: string;
  readonly layers?: readonly TileLayer[];
}

export const TILE_LAYERS = LAYERS.filter((layer): layer is TileLayer => layer !== 'height');

/** With its margin, a larger tile would have coarser cover than heights. */
const LARGEST_LAYERED_TILE = 1025;
/** The samples round a tile on which its cover depends. */
export const LAYER_MARGIN = 40;

/** What 65535 stands for in a 16-bit tile of values. No tile knows the others' values, so it is fixed. */
const LAYER_RANGES: Partial<Record<TileLayer, number>> = { flow: 32, water: 655.35, sediment: 655.35 };

export function checkLayers(layers: readonly TileLayer[], { erosion, strokes }: Recipe, tileSize: number): void {
  if (tileSize > LARGEST_LAYERED_TILE)
    throw new UsageError(`--layer needs a --tile-size of at most ${LARGEST_LAYERED_TILE}.`);
  const eroded = layers.find((layer) => layer === 'flow' || layer === 'sediment');
  if (eroded && erosion === 0) throw new UsageError(`The ${eroded} layer comes from erosion, which is 0.`);
  const paved = layers.find((layer) => layer === 'roads' || layer === 'earthworks');
  if (paved && drawnWith(strokes, 'road', 'flatten').length === 0)
    throw new UsageError(`The ${paved} layer shows road and flatten strokes, and there are none.`);
}

export function layerRangesOf({ layers = [], format }: LayeredJob): { layerRanges?: typeof LAYER_RANGES } {
  const ranged = layers.filter((layer) => format !== 'r32' && LAYER_RANGES[layer]);
  return ranged.length > 0
    ? { layerRanges: Object.fromEntries(ranged.map((layer) => [layer, LAYER_RANGES[layer]])) }
    : {};
}

export function layerExtension(layer: TileLayer, format: string): string {
  return `${layer}.${format === 'r32' && LAYER_RANGES[layer] ? 'r32' : 'png'}`;
}

function cropImage(image: Image, around: Region, { x, y, width, height }: Region): Image {
  const wide = new Uint8Array(image.width * image.channels);
  function drawRow(row: number, to: Uint8Array): void {
    image.drawRow(y - around.y + row, wide);
    to.set(wide.subarray((x - around.x) * image.channels).subarray(0, width * image.channels));
  }
  return { width, height, channels: image.channels, drawRow };
}

/** `terrain` holds the tile with its margin, and names its whole map. */
export function encodeLayer(terrain: Terrain, tile: Region, layer: TileLayer, { recipe, format }: LayeredJob): Parts {
  const field = toHeightfield(terrain, recipe);
  const image = layerImage(field, layer, recipe);
  if ('channels' in image) return layerPng(field, layer, cropImage(image, terrain.heights, tile));
  const { width, height, values } = crop(gridOf(terrain.heights, image.values), tile);
  if (format === 'r32') return [bytesOf(values)];
  return valuePng({ ...field, width, height }, layer, { values, unit: image.unit }, LAYER_RANGES[layer] as number);
}
