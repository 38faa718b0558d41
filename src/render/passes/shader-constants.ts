import { LAND_START, SEA_END } from '../../recipe/colormaps.ts';
import { CLOUD_SHAPE } from '../../scenery/cloud-noise.ts';
import { STEEPEST } from '../../scenery/cover-rules.ts';
import { TINTS } from '../../scenery/palette.ts';
import { PATCH_SIDE } from '../../scenery/patchiness.ts';
import { KINDS } from '../../scenery/scatter.ts';
import { FOOTHILL_FLATTENING } from '../../scenery/topography.ts';
import { BASE_DEPTH } from '../camera/world-transform.ts';
import { CLIPMAP_BLEND, CLIPMAP_SIDE } from '../clipmap/layout.ts';
import { glslFloat } from '../gpu/cover-rules-glsl.ts';
import { CANOPY_TILE, MEAN_ROCK_AO } from '../gpu/noise-textures.ts';
import { MORPH_START, PATCH_CELLS } from '../mesh/quadtree.ts';
import { ATLAS, BATCH_SIZE, KIND_STEP } from '../scatter/gpu-layout.ts';

const FLOATS = {
  ...{ BASE_DEPTH, BATCH_SIZE, CANOPY_TILE, MEAN_ROCK_AO, KIND_STEP, LAND_START, MORPH_START, PATCH_CELLS, SEA_END },
  ...{ CLIPMAP_BLEND, CLIPMAP_SIDE, FOOTHILL_FLATTENING, STEEPEST, ...TINTS, ...CLOUD_SHAPE },
  PLANT_VARIANTS: ATLAS.variants,
  PLANT_VIEWS: ATLAS.views,
  VIEW_STEP: ATLAS.viewStep,
  TILE_SIDE: PATCH_SIDE,
  /** The width of the square of floor that can show the block's shadow. */
  FLOOR_SPAN: 3,
  GUIDE_OPACITY: 0.42,
  /** Water that has dimmed its bed by this many powers of e hides it. */
  OPAQUE_WATER: 5,
  /** A tint may exceed 1, so the G-buffer holds it divided by this. */
  TINT_RANGE: 6,
};

/** The kinds of surface in the G-buffer. */
const HIT_KINDS = ['NOTHING', 'GROUND', 'WALL', 'LEAF', 'BLADE', 'WOOD', 'STONE'];

/** The values that several shaders, or shaders and scripts, must agree on. Every shader has them as macros. */
export const CONSTANTS: Record<string, string | number> = Object.fromEntries([
  ...Object.entries(FLOATS).map(([name, value]) => [name, glslFloat(value)]),
  ...HIT_KINDS.map((name, value) => [name, value]),
  ...(['shrub', 'tuft'] as const).map((kind) => [kind.toUpperCase(), KINDS.indexOf(kind)]),
]);
