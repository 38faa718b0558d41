import { drawnWith } from '../../recipe/strokes/stroke.ts';
import { colourImage, type Image, maskImage, normalImage, SPLAT_NAMES, withAlpha } from '../../scenery/layer-images.ts';
import { type Scenery, sceneryOf } from '../../scenery/scenery.ts';
import { type Heightfield, resizeHeightfield } from '../../terrain/heightfield.ts';
import type { Parts, WriteJob } from '../codec.ts';
import { type EngineName, packDimensions, squareCelled } from '../default-sizes.ts';
import { heightRangeOf } from '../height-range.ts';
import { PngWriter } from '../png/encode-png.ts';
import { layerPng } from '../png/write.ts';
import { describeCells, hasSquareCells } from '../resample.ts';
import { lakeList } from '../text/lakes.ts';
import { encodeRecipe } from '../text/recipe-file.ts';
import { treeList } from '../text/trees.ts';
import { ENGINE_TABLE } from './engines.ts';
import { packReadme } from './readme.ts';
import { type PackFiles, zipParts } from './zip-parts.ts';

/** An engine cannot scale a terrain to no height at all. */
const LEAST_RANGE = 1;
/** Terrain3D reads a colour map's alpha as roughness, which this leaves as it is. */
const NEUTRAL_ROUGHNESS = 128;

/** Unreal imports each paint layer from a grey picture of its own. All four are drawn when the first is asked for. */
function paintLayers(splat: () => Image): PackFiles {
  const greys: PngWriter[] = [];
  function* drawAll(): Parts {
    const { width, height, drawRow } = splat();
    greys.push(...SPLAT_NAMES.map(() => new PngWriter({ width, height, channels: 1 })));
    const weights = new Uint8Array(4 * width);
    for (let y = 0; y < height; y++) {
      drawRow(y, weights);
      for (const [channel, grey] of greys.entries()) {
        for (let x = 0; x < width; x++) grey.row[x] = weights[4 * x + channel];
        grey.addRow();
      }
      yield new Uint8Array(0);
    }
  }
  function* partsOf(channel: number): Parts {
    if (greys.length === 0) yield* drawAll();
    yield* greys[channel].parts.splice(0);
  }
  return Object.fromEntries(SPLAT_NAMES.map((name, channel) => [`layer-${name}.png`, () => partsOf(channel)]));
}

/** Gives the land and its scenery at any size, and keeps only the latest, as each may take hundreds of megabytes. */
function resizer(
  original: Heightfield,
): (dimensions: readonly [number, number]) => { field: Heightfield; scenery(): Scenery } {
  let latest: { field: Heightfield; scenery(): Scenery } | undefined;
  return ([width, height]) => {
    if (latest?.field.width === width && latest.field.height === height) return latest;
    latest = undefined;
    const field = resizeHeightfield(original, width, height);
    let scenery: Scenery | undefined;
    latest = { field, scenery: () => (scenery ??= sceneryOf(field)) };
    return latest;
  };
}

/** A zip with the heights at a size that the engine takes, its textures, and the numbers to type in. */
export function write(original: Heightfield, job: WriteJob): Parts {
  const { look, textureSize: side } = job;
  const name = job.engine as EngineName;
  const engine = ENGINE_TABLE[name];
  const landAt = resizer(original);
  const dimensions = packDimensions(original, name, job.width);
  const textureDimensions = !side
    ? dimensions
    : name === 'godot'
      ? squareCelled(original, side)
      : ([side, side] as const);

  const own = (): Scenery => landAt([original.width, original.height]).scenery();
  const trees = treeList(own(), { look, maxTrees: job.maxTrees, note(): void {} });
  const lakes = lakeList(own());

  const { field } = landAt(dimensions);
  const { min, max } = heightRangeOf(field, job);
  const range = { min, max: max > min ? max : min + LEAST_RANGE };
  // Terrain3D takes only a colour map of the heights' size.
  const colourMap = name === 'godot' && textureDimensions[0] !== field.width ? 'colour-map.png' : 'colour.png';
  const ground = { field, range, colourMap, scale: engine.scaleFor(field, range) };
  const paved = drawnWith(field.strokes ?? field.recipe?.strokes ?? [], 'road', 'flatten').length > 0;
  const scaling = ground.scale === 1 ? [] : [`${engine.limits}, so the land is scaled by ${ground.scale}.`];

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
  const files = {
    ...engine.files(ground),
    ...(name === 'unreal' && paintLayers(() => colourImage(landAt(dimensions).scenery(), look, 'splat'))),
    ...(colourMap !== 'colour.png' && {
      [colourMap]: texture('colour', (scenery) => colours(scenery, colourMap), dimensions),
    }),
    'colour.png': texture('colour', (scenery) => colours(scenery, 'colour.png')),
    'splat.png': texture('splat', (scenery) => colourImage(scenery, look, 'splat')),
    // The heights are not exaggerated, so the normals must not be.
    'normals.png': texture(engine.normals, (scenery) => normalImage(scenery, engine.normals, 1)),
    'water.png': texture('water-mask', (scenery) => colourImage(scenery, look, 'water-mask')),
    ...(paved && {
      'earthworks.png': texture('earthworks', (_, textured) => maskImage(textured, 'earthworks')),
      'roads.png': texture('roads', (_, textured) => maskImage(textured, 'roads')),
    }),
    'trees.csv': () => [trees],
    ...(lakes && { 'lakes.csv': () => [lakes] }),
    ...(field.recipe && { 'recipe.json': () => [encodeRecipe(job.recipe)] }),
  };
  const readme = packReadme(name, ground, { files: Object.keys(files), textureDimensions, scaling });
  const cells = hasSquareCells(field) ? [] : [describeCells(field)];
  job.note(
    [`${field.width} × ${field.height} samples.`, ...cells, ...scaling, 'README.txt has the numbers to type in.'].join(
      ' ',
    ),
  );
  return zipParts({ ...files, 'README.txt': () => [readme] }, job.progress);
}
