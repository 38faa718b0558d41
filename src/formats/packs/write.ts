import { zipSync } from 'fflate';
import { drawnWith } from '../../recipe/strokes/stroke.ts';
import { colourImage, SPLAT_NAMES } from '../../scenery/layer-images.ts';
import { sceneryOf } from '../../scenery/scenery.ts';
import { type Heightfield, resizeHeightfield } from '../../terrain/heightfield.ts';
import { rangeOf } from '../../terrain/raster/grid.ts';
import type { WriteJob } from '../codec.ts';
import { type EngineName, packDimensions, squareCelled } from '../default-sizes.ts';
import { encodePng } from '../png/encode-png.ts';
import { write as writePng } from '../png/write.ts';
import { write as writeRecipe } from '../text/json.ts';
import { lakeList } from '../text/lakes.ts';
import { encodeLines } from '../text/lines.ts';
import { treeList } from '../text/trees.ts';
import { ENGINE_TABLE } from './engines.ts';

/** An engine cannot scale a terrain to no height at all. */
const LEAST_RANGE = 1;

/** Unreal imports each paint layer from a grey picture of its own, at the heightmap's size. */
function paintLayers(field: Heightfield, { look }: WriteJob): Record<string, Uint8Array> {
  const { width, height } = field;
  const { data: weights } = colourImage(field, look, 'splat');
  const layers = SPLAT_NAMES.map((name, channel) => {
    const data = new Uint8Array(width * height);
    for (let i = 0; i < data.length; i++) data[i] = weights[4 * i + channel];
    return [`layer-${name}.png`, encodePng({ width, height, data, channels: 1 })];
  });
  return Object.fromEntries(layers);
}

/** A zip with the heights at a size that the engine takes, its textures, and the numbers to type in. */
export function write(original: Heightfield, job: WriteJob): Uint8Array {
  const name = job.engine as EngineName;
  const engine = ENGINE_TABLE[name];
  const field = resizeHeightfield(original, ...packDimensions(original, name, job.width));
  const side = job.textureSize;
  const textured = side
    ? resizeHeightfield(original, ...(name === 'godot' ? squareCelled(original, side) : ([side, side] as const)))
    : field;
  const { min, max } = rangeOf(field.heights);
  const range = { min, max: max > min ? max : min + LEAST_RANGE };
  // Terrain3D takes only a colour map of the heights' size.
  const colourMap = name === 'godot' && textured.width !== field.width ? 'colour-map.png' : 'colour.png';
  const ground = { field, range, colourMap, scale: engine.scaleFor(field, range) };
  // The heights are not exaggerated, so the normals must not be.
  const quiet = { ...job, look: { ...job.look, exaggeration: 1 }, note(): void {} };
  const paved = drawnWith(field.strokes ?? field.recipe?.strokes ?? [], 'road', 'flatten').length > 0;
  const scenery = sceneryOf(textured);
  const textures = Object.entries({
    ...({ colour: 'colour', splat: 'splat', normals: engine.normals, water: 'water-mask' } as const),
    ...(paved && ({ earthworks: 'earthworks', roads: 'roads' } as const)),
  }).map(([file, layer], n, all) => {
    job.progress(n / all.length);
    return [`${file}.png`, writePng(textured, { ...quiet, layer }, scenery)];
  });
  const lakes = lakeList(textured === original ? scenery : sceneryOf(original));
  const scaling = ground.scale === 1 ? [] : [`${engine.limits}, so the land is scaled by ${ground.scale}.`];
  const files = {
    ...engine.files(ground, { ...job, progress(): void {} }),
    ...Object.fromEntries(textures),
    ...(name === 'unreal' && paintLayers(field, job)),
    ...(colourMap !== 'colour.png' && { [colourMap]: writePng(field, { ...quiet, layer: 'colour' }) }),
    'trees.csv': treeList(original, quiet),
    ...(lakes && { 'lakes.csv': lakes }),
    ...(field.recipe && { 'recipe.json': writeRecipe(field, job) }),
    'README.txt': encodeLines([
      ...engine.steps(ground),
      ...scaling,
      '',
      `Each texture is ${textured.width} x ${textured.height}, and covers the whole terrain once, north at the top.`,
      'colour.png has the colours, without shading.',
      'splat.png holds weights, not colours: red for plants, green for rock, blue for snow and alpha for sand, gravel, scree and roads.',
      `normals.png has the slopes of the whole land, in ${engine.normals === 'normals' ? 'OpenGL' : 'DirectX'} form. It is for a flat or simplified mesh: the terrain has these slopes already.`,
      'water.png is white on the sea, lakes and rivers.',
      ...(paved ? ['earthworks.png is white on roads and flattened ground, and roads.png on roads alone.'] : []),
      'trees.csv gives each tree in metres: east and north of the south-west corner, the ground it stands on, its kind and its height.',
      ...(lakes
        ? [
            'lakes.csv gives a plane of water for each lake, in metres: its middle, its level, and its size east and north. Mask it with water.png.',
          ]
        : []),
      engine.placing(ground),
      ...(field.recipe ? ['Drop recipe.json on Massif to get this landscape back.'] : []),
    ]),
  };
  job.note(
    [`${field.width} × ${field.height} samples.`, ...scaling, 'README.txt has the numbers to type in.'].join(' '),
  );
  // A fixed date makes the same pack the same bytes.
  return zipSync(files, { level: 1, mtime: new Date(2000, 0, 1) });
}
