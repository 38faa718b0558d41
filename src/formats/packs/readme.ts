import type { EngineName } from '../default-sizes.ts';
import { round } from '../quantise.ts';
import { encodeLines } from '../text/lines.ts';
import { ENGINE_TABLE, type Ground } from './engines.ts';

interface Contents {
  /** The names of the pack's other files. */
  readonly files: readonly string[];
  readonly textureDimensions: readonly number[];
  readonly maskDimensions: readonly number[];
  /** Sentences on how the land was resampled and scaled to fit the engine. */
  readonly fitting: readonly string[];
  /** How many trees there are, and whether they were thinned. */
  readonly treeCount: string;
  readonly hasSea: boolean;
}

const SPLINES = [
  'splines.json has rivers and roads as lines. Each point has east, north, level and width in metres, and is placed as a tree is.',
  "A river's points run downstream, and its level is the water's surface. A road's level is its surface, or the deck of a bridge.",
  "A road's bridges and culverts each give the indices of their first and last points, from 0. The terrain has no bridges: build them there.",
];
const BACKDROP = [
  'backdrop.glb is the rest of the map, with a hole for the terrain. Its lakes are level ground in the colour of water.',
  "It is in metres, with +X east, +Y up and +Z south, and its origin is under the terrain's middle at a height of 0.",
  "A skirt hangs under the hole's edge, to close the cracks that the terrain's levels of detail would open.",
];

function listed(names: readonly string[]): string {
  return `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

/** The numbers to type into the engine, and what each file holds. */
export function packReadme(
  name: EngineName,
  ground: Ground,
  { files, textureDimensions, maskDimensions, fitting, treeCount, hasSea }: Contents,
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
      'gives a plane of water for each lake, in metres: its middle, its level, and its size east and north. Mask it with lakes.png, which is white on lakes alone.',
  };
  return encodeLines([
    ...engine.steps(ground),
    ...fitting,
    `In a 16-bit heightmap, 0 stands for ${round(ground.range.min)} m and 65535 for ${round(ground.range.max)} m.`,
    '',
    `Each texture is ${textureDimensions.join(' x ')}, and covers the whole terrain once, north at the top.`,
    ...Object.entries(descriptions).flatMap(([file, description]) =>
      files.includes(file) ? `${file} ${description}` : [],
    ),
    engine.placing(ground),
    `trees.csv has ${treeCount}${treeCount.includes('thinned') ? ' For more, raise Most trees, or --max-trees.' : ''}`,
    '',
    `${listed(files.filter((file) => file.startsWith('mask-')))} are finer paint layers, of ${maskDimensions.join(' x ')}.`,
    'They sum to white. Sand is also the shingle and the beds of lakes and the sea.',
    '',
    ...SPLINES,
    ...(files.includes('backdrop.glb') ? ['', ...BACKDROP, ...engine.backdrop(ground)] : []),
    ...(hasSea ? ['For the sea, add a plane of water at a height of 0.'] : []),
    '',
    ...(files.includes('recipe.json') ? ['Drop recipe.json on Massif to get this landscape back.'] : []),
  ]);
}
