import { drawnWith } from '../../recipe/strokes/stroke.ts';
import { DRY, seaSurface } from '../../scenery/colormap-position.ts';
import {
  colourImage,
  GROUND_NAMES,
  groundImage,
  type Image,
  lakeImage,
  maskImage,
  normalImage,
  SPLAT_NAMES,
  withAlpha,
} from '../../scenery/layer-images.ts';
import { type Scenery, sceneryOf } from '../../scenery/scenery.ts';
import { type Heightfield, resizeHeightfield } from '../../terrain/heightfield.ts';
import { mix } from '../../terrain/math/exact-math.ts';
import type { Parts, WriteJob } from '../codec.ts';
import { type EngineName, type SampleGrid, squareCelled } from '../default-sizes.ts';
import { heightRangeOf } from '../height-range.ts';
import { describeGrid, describeMisfit, describeSquaring, packGrid } from '../pack-grid.ts';
import { PngWriter } from '../png/encode-png.ts';
import { layerPng } from '../png/write.ts';
import { resampleOnto } from '../resample.ts';
import { lakeList } from '../text/lakes.ts';
import { encodeRecipe } from '../text/recipe-file.ts';
import { treeList } from '../text/trees.ts';
import { encodeBackdrop } from './backdrop/glb.ts';
import { backdropLevels } from './backdrop/levels.ts';
import { ENGINE_TABLE } from './engines.ts';
import { erodedMapOf } from './eroded-map.ts';
import { packReadme } from './readme.ts';
import { encodeSplines } from './splines/write.ts';
import { type PackFiles, zipParts } from './zip-parts.ts';

/** An engine cannot scale a terrain to no height at all. */
const LEAST_RANGE = 1;
/** Terrain3D reads a colour map's alpha as roughness, which this leaves as it is. */
const NEUTRAL_ROUGHNESS = 128;

/** The share of the time that a crop's backdrop takes. */
const BACKDROP_SHARE = 0.4;

/** A grey picture for each channel of a splat map, as engines import paint layers. All are drawn when the first is asked for. */
function paintLayers(prefix: string, names: readonly string[], splat: () => Image): PackFiles {
  const greys: PngWriter[] = [];
  function* drawAll(): Parts {
    const { width, height, channels, drawRow } = splat();
    greys.push(...names.map(() => new PngWriter({ width, height, channels: 1 })));
    const weights = new Uint8Array(channels * width);
    for (let y = 0; y < height; y++) {
      drawRow(y, weights);
      for (const [channel, grey] of greys.entries()) {
        for (let x = 0; x < width; x++) grey.row[x] = weights[channels * x + channel];
        grey.addRow();
      }
      yield new Uint8Array(0);
    }
  }
  function* partsOf(channel: number): Parts {
    if (greys.length === 0) yield* drawAll();
    yield* greys[channel].parts.splice(0);
  }
  return Object.fromEntries(names.map((name, channel) => [`${prefix}-${name}.png`, () => partsOf(channel)]));
}

interface Land {
  readonly field: Heightfield;
  scenery(): Scenery;
}

function landOf(field: Heightfield): Land {
  let scenery: Scenery | undefined;
  return { field, scenery: () => (scenery ??= sceneryOf(field)) };
}

/**
 * Gives the land and its scenery at any size, and keeps only the latest, as each may take hundreds of megabytes.
 * @param exact The samples whose extent it has, if that is not quite its own.
 */
function resizer(original: Heightfield, exact?: SampleGrid): (dimensions: readonly [number, number]) => Land {
  let latest: Land | undefined;
  function resize(width: number, height: number): Heightfield {
    if (!exact) return resizeHeightfield(original, width, height);
    const spacingX = exact.spacingX * ((exact.width - 1) / (width - 1));
    const spacingY = exact.spacingY * ((exact.height - 1) / (height - 1));
    return resampleOnto(original, { width, height, spacingX, spacingY });
  }
  return ([width, height]) => {
    if (latest?.field.width === width && latest.field.height === height) return latest;
    latest = undefined;
    latest = landOf(resize(width, height));
    return latest;
  };
}

/** What is listed from the land's own samples, so that it is what the viewer shows. */
function listsOf(
  own: Scenery,
  { look, maxTrees }: WriteJob,
  terrain?: Heightfield,
): { trees: Uint8Array; treeCount: string; lakes?: Uint8Array; hasSea: boolean } {
  let treeCount = '';
  const trees = treeList(own, { look, maxTrees, note: (count) => (treeCount = count) }, terrain);
  return { trees, treeCount, lakes: lakeList(own, terrain), hasSea: seaSurface(own.whole ?? own, 0) > DRY };
}

/** A zip with the heights at a size that the engine takes, its textures, and the numbers to type in. */
export async function write(original: Heightfield, job: WriteJob): Promise<Parts> {
  const { look, textureSize: side, spacing } = job;
  const name = job.engine as EngineName;
  const engine = ENGINE_TABLE[name];
  const sizing = { width: job.width, spacing, detail: job.source ? job.recipe.detail : 0 };
  const misfit = describeMisfit(original, name, sizing);
  if (misfit) throw new RangeError(misfit);
  const grid = packGrid(original, name, sizing);
  const landAt = resizer(original, spacing ? grid : undefined);
  const dimensions = [grid.width, grid.height] as const;
  const textureDimensions = !side
    ? dimensions
    : name === 'godot' || spacing
      ? squareCelled(grid, side)
      : ([side, side] as const);
  // Unreal takes only paint layers of the heights' size.
  const maskDimensions = name === 'unreal' ? dimensions : textureDimensions;

  const { trees, treeCount, lakes, hasSea } = spacing
    ? listsOf(sceneryOf(original), job, landAt(dimensions).field)
    : listsOf(landAt([original.width, original.height]).scenery(), job);

  const { field } = landAt(dimensions);
  const { min, max } = heightRangeOf(field, job);
  const range = { min, max: max > min ? max : min + LEAST_RANGE };
  // Terrain3D takes only a colour map of the heights' size.
  const colourMap = name === 'godot' && textureDimensions[0] !== field.width ? 'colour-map.png' : 'colour.png';
  const ground = { field, range, colourMap, scale: engine.scaleFor(field, range) };
  const paved = drawnWith(field.strokes ?? field.recipe?.strokes ?? [], 'road', 'flatten').length > 0;
  const scaling = ground.scale === 1 ? [] : [`${engine.limits}, so the land is scaled by ${ground.scale}.`];
  const fitting = [...describeSquaring(grid), ...scaling];

  const eroded = erodedMapOf(original);
  const splines = encodeSplines(original, field, eroded);
  const levels = backdropLevels(original, job, eroded, (share) => job.progress(BACKDROP_SHARE * share));
  const stored = (height: number): number => engine.stored(height, range);
  const backdrop = levels && (await encodeBackdrop(field, stored, levels));
  const done = backdrop ? BACKDROP_SHARE : 0;

  function colours(scenery: Scenery, file: string): Image {
    const image = colourImage(scenery, look);
    return name === 'godot' && file === colourMap ? withAlpha(image, NEUTRAL_ROUGHNESS) : image;
  }
  function texture(
    layer: WriteJob['layer'],
    draw: (scenery: Scenery, field: Heightfield) => Image,
    size = textureDimensions,
  ): () => Parts {
    return () => layerPng(field, layer, draw(landAt(size).scenery(), landAt(size).field));
  }
  const masks = paintLayers('mask', GROUND_NAMES, () => groundImage(landAt(maskDimensions).scenery(), look));
  const files = {
    ...engine.files(ground),
    ...(name === 'unreal' && {
      ...paintLayers('layer', SPLAT_NAMES, () => colourImage(landAt(dimensions).scenery(), look, 'splat')),
      ...masks,
    }),
    ...(colourMap !== 'colour.png' && {
      [colourMap]: texture('colour', (scenery) => colours(scenery, colourMap), dimensions),
    }),
    'colour.png': texture('colour', (scenery) => colours(scenery, 'colour.png')),
    'splat.png': texture('splat', (scenery) => colourImage(scenery, look, 'splat')),
    // The heights are not exaggerated, so the normals must not be.
    'normals.png': texture(engine.normals, (scenery) => normalImage(scenery, engine.normals, 1)),
    'water.png': texture('water-mask', (scenery) => colourImage(scenery, look, 'water-mask')),
    ...(lakes && { 'lakes.png': texture('water-mask', lakeImage) }),
    ...(paved && {
      'earthworks.png': texture('earthworks', (_, textured) => maskImage(textured, 'earthworks')),
      'roads.png': texture('roads', (_, textured) => maskImage(textured, 'roads')),
    }),
    // They come among the files of their own size, so that the land is resampled once for each size.
    ...(name !== 'unreal' && masks),
    'trees.csv': () => [trees],
    ...(lakes && { 'lakes.csv': () => [lakes] }),
    'splines.json': () => [splines],
    ...(backdrop && { 'backdrop.glb': () => [backdrop] }),
    ...(field.recipe && { 'recipe.json': () => [encodeRecipe(job.recipe)] }),
  };
  const contents = { files: Object.keys(files), textureDimensions, maskDimensions, fitting, treeCount, hasSea };
  const readme = packReadme(name, ground, contents);
  const thinning = treeCount.includes('thinned') ? [`It lists ${treeCount}`] : [];
  job.note(
    [describeGrid(original, grid, spacing), ...fitting, ...thinning, 'README.txt has the numbers to type in.'].join(
      ' ',
    ),
  );
  return zipParts({ ...files, 'README.txt': () => [readme] }, (share) => job.progress(mix(done, 1, share)));
}
