import type { EngineName } from '../default-sizes.ts';
import { encodeLines } from '../text/lines.ts';
import { ENGINE_TABLE, type Ground } from './engines.ts';

interface Contents {
  /** The names of the pack's other files. */
  readonly files: readonly string[];
  readonly textureDimensions: readonly number[];
  /** A sentence on how the land was scaled to fit the engine, if it was. */
  readonly scaling: readonly string[];
}

/** The numbers to type into the engine, and what each file holds. */
export function packReadme(
  name: EngineName,
  ground: Ground,
  { files, textureDimensions, scaling }: Contents,
): Uint8Array {
  const engine = ENGINE_TABLE[name];
  const alpha =
    name === 'godot'
      ? ` The alpha of ${ground.colourMap} is one half, which Terrain3D reads as no change of roughness.`
      : '';
  const descriptions = {
    'colour.png': `has the colours, without shading.${alpha}`,
    'splat.png':
      'holds weights, not colours: red for plants, green for rock, blue for snow and alpha for sand, gravel, scree and roads.',
    'normals.png': `has the slopes of the whole land, in ${engine.normals === 'normals' ? 'OpenGL' : 'DirectX'} form. It is for a flat or simplified mesh: the terrain has these slopes already.`,
    'water.png': 'is white on the sea, lakes and rivers.',
    'earthworks.png': 'is white on roads and flattened ground, and roads.png on roads alone.',
    'trees.csv':
      'gives each tree in metres: east and north of the south-west corner, the ground it stands on, its kind and its height.',
    'lakes.csv':
      'gives a plane of water for each lake, in metres: its middle, its level, and its size east and north. Mask it with water.png.',
  };
  return encodeLines([
    ...engine.steps(ground),
    ...scaling,
    '',
    `Each texture is ${textureDimensions.join(' x ')}, and covers the whole terrain once, north at the top.`,
    ...Object.entries(descriptions).flatMap(([file, description]) =>
      files.includes(file) ? `${file} ${description}` : [],
    ),
    engine.placing(ground),
    ...(files.includes('recipe.json') ? ['Drop recipe.json on Massif to get this landscape back.'] : []),
  ]);
}
