// All that the finer levels need of the last level that was eroded as a whole. It is plain data, so threads can share it.
import type { Recipe } from '../../../recipe/recipe.ts';
import type { Stroke } from '../../../recipe/strokes/stroke.ts';
import { smallestCatchment } from '../../hydrology/river-width.ts';
import { createGeology } from '../../landforms/geology.ts';
import { sineOfTurns } from '../../math/exact-math.ts';
import { hashToUnit, keyFor, seedToNumber } from '../../math/hash.ts';
import type { Sea } from '../../proportions.ts';
import { type Grid, gridOf } from '../../raster/grid.ts';
import { Lattice } from '../../raster/lattice.ts';
import { MODEL_WIDTH } from '../../raster/model-units.ts';
import type { RoadNetwork } from '../../road-network.ts';
import { type EarthworkMap, earthworkMapOf } from '../../strokes/earthworks/earthwork-map.ts';
import { earthworksIn } from '../../strokes/earthworks/tools.ts';
import type { Spacing, Terrain } from '../../terrain.ts';
import type { Channels } from './channel-tree.ts';
import { traceChannels } from './channels.ts';
import { heapCones } from './cones.ts';
import { type BaseGround, readGround } from './ground.ts';
import { type BaseMaterials, classifyMaterials, type Materials, materialsOf } from './materials.ts';
import { type FineParameters, type Scale, scaleOf } from './scale.ts';

export interface ErosionBase extends Spacing {
  readonly recipe: FineParameters;
  readonly scale: Scale;
  readonly key: number;
  readonly materials: Materials<Grid>;
  /** Across each of the two sets of joints, as whole vectors. */
  readonly joints: readonly (readonly [number, number])[];
  /** The streams of the land as nature left it. */
  readonly channels: Channels;
  /** The streams after the earthworks. Those that drain `spring` samples or more hold water. */
  readonly rivers: Channels;
  readonly spring: number;
  /** As in `StandingWater`, after the earthworks. */
  readonly waterLevel: Grid;
  readonly inLake: Grid;
  /** −Infinity if there is no sea. */
  readonly seaLevel: number;
  /** A file's heights, if its sea has no bed and so must stay exactly level. */
  readonly flatSea?: Grid;
  /** The strokes, and the land that they take their levels from. */
  readonly earthworks?: { readonly strokes: readonly Stroke[]; readonly map: EarthworkMap };
  readonly roads?: RoadNetwork;
}

export interface ModelledLand {
  /** The model's land, before the earthworks and after them. */
  readonly natural: Terrain;
  readonly worked: Terrain;
  readonly sea: Sea;
  readonly fromFile: boolean;
}

/** The level on which the `rivers` model has its geology. */
const GEOLOGY_CELLS = 128;
/** A file with fewer samples has its rivers start as on a map of this many, or a small crop would have one in every hollow. */
const LEAST_MAP = 512 * 512;
/** In cells. A river whose ground the earthworks move less keeps its line, so that they change nothing far off. */
const UNMOVED = 0.01;
/** For each set of joints: its direction in turns from the first, and the length of its vector, which is longer if they lie close. */
const JOINT_SETS = [
  { turns: 0, length: 17 },
  { turns: 0.21, length: 9 },
];

function jointsFor(key: number): ErosionBase['joints'] {
  return JOINT_SETS.map(({ turns, length }) => {
    const part = (phase: number): number => Math.floor(0.5 + length * sineOfTurns(hashToUnit(key, 0) + turns + phase));
    return [part(0.25), part(0)];
  });
}

/** The natural ground's materials, moved as far as the earthworks have moved it. */
function afterEarthworks(materials: BaseMaterials, natural: BaseGround, worked: BaseGround): BaseMaterials {
  const moved = (values: Float32Array): Float32Array =>
    values.map((value, i) => value + worked.heights[i] - natural.heights[i]);
  return { ...materials, soil: moved(materials.soil), rock: moved(materials.rock) };
}

function movesRivers(
  { sample, area }: Channels,
  spring: number,
  natural: BaseGround,
  worked: BaseGround,
  cell: number,
): boolean {
  const surfaceAt = ({ heights, inLake, waterLevel }: BaseGround, i: number): number =>
    inLake[i] === 1 ? waterLevel[i] : heights[i];
  return sample.some(
    (i, k) => area[k] >= spring && Math.abs(surfaceAt(natural, i) - surfaceAt(worked, i)) > UNMOVED * cell,
  );
}

export function prepareBase({ natural, worked, sea, fromFile }: ModelledLand, recipe: Recipe): ErosionBase {
  const { seed, erosion, roughness, hardness, talus, sediment } = recipe;
  const parameters = { erosion, roughness, hardness, talus, sediment };
  const key = keyFor(seedToNumber(seed), 'fine erosion');
  const scale = scaleOf(natural, recipe, fromFile);
  const { wrap } = scale;
  const ground = readGround(natural, scale, sea, key);
  const { lattice } = ground.drainage;
  const geology = createGeology(Lattice.square(GEOLOGY_CELLS, wrap), keyFor(seedToNumber(seed), 'rivers'));
  // Terraces are level beds.
  const foldUnit = (1 - recipe.terraces) * (natural.modelMetre ?? (scale.cell * lattice.cells) / MODEL_WIDTH);
  const materials = classifyMaterials(ground, geology, foldUnit, scale, parameters);
  heapCones(ground, materials, scale, parameters);

  const spring = smallestCatchment(recipe.rivers) * Math.max(lattice.count, LEAST_MAP);
  const tracing = { scale, key, spring, recipe: parameters };
  const channels = traceChannels(ground, materials, tracing);
  const strokes = earthworksIn(recipe.strokes);
  const watered = strokes.length > 0 ? readGround(worked, scale, sea, key) : ground;
  const toGrid = (values: Float32Array): Grid => gridOf(natural.heights, lattice.toGrid(values).values);
  return {
    recipe: parameters,
    scale,
    key,
    channels,
    spring,
    spacingX: natural.spacingX,
    spacingY: natural.spacingY,
    materials: materialsOf((name) => toGrid(materials[name])),
    joints: jointsFor(key),
    rivers: movesRivers(channels, spring, ground, watered, scale.cell)
      ? traceChannels(watered, afterEarthworks(materials, ground, watered), tracing)
      : channels,
    waterLevel: toGrid(watered.waterLevel),
    inLake: toGrid(watered.inLake),
    seaLevel: sea.level,
    flatSea: sea.flat ? natural.heights : undefined,
    earthworks:
      strokes.length > 0
        ? { strokes, map: earthworkMapOf({ ...natural, heights: toGrid(ground.heights) }, wrap) }
        : undefined,
  };
}
