import { DoubleSide, GLSL3, type IUniform, RawShaderMaterial, type ShaderMaterialParameters } from 'three';
import { LAND_START, SEA_END } from '../recipe/colormaps.ts';
import { MORPH_START, PATCH_CELLS } from './quadtree.ts';
import { BASE_DEPTH } from './stage.ts';

/** The width of the square of floor that can show the block's shadow. */
const FLOOR_SPAN = 3;

const SOURCES = import.meta.glob<string>('../../shaders/*.glsl', { query: '?raw', import: 'default', eager: true });

const CONSTANTS = Object.fromEntries(
  Object.entries({ BASE_DEPTH, FLOOR_SPAN, LAND_START, MORPH_START, PATCH_CELLS, SEA_END }).map(([name, value]) => [
    name,
    value.toFixed(8),
  ]),
);

interface Program extends Omit<ShaderMaterialParameters, 'vertexShader' | 'fragmentShader'> {
  /** Files in shaders/, joined in this order. */
  readonly vertex: string;
  readonly fragment: string;
}

const SURFACE = 'heights patch surface.vert';
const WALL = { vertex: 'heights patch wall.vert', side: DoubleSide };
const SCREEN = { vertex: 'screen.vert', depthWrite: false };

const IMAGE = { vertex: 'image.vert', fragment: 'image.frag', depthTest: false };

const PROGRAMS = {
  natural: { vertex: SURFACE, fragment: 'heights colour maps air grain water ground natural.frag' },
  atlas: { vertex: SURFACE, fragment: 'heights colour maps atlas.frag' },
  slope: { vertex: SURFACE, fragment: 'heights colour maps slope.frag' },
  plot: { vertex: SURFACE, fragment: 'heights colour plot.frag', side: DoubleSide },
  mesh: {
    vertex: SURFACE,
    fragment: 'heights colour plot.frag',
    side: DoubleSide,
    transparent: true,
    depthTest: false,
    forceSinglePass: true,
  },
  naturalWall: { ...WALL, fragment: 'heights colour air grain natural-wall.frag' },
  flatWall: { ...WALL, fragment: 'heights colour flat-wall.frag' },
  backdrop: { ...SCREEN, fragment: 'heights colour air grain water backdrop.frag' },
  legend: { ...IMAGE, transparent: true },
  normals: { ...SCREEN, fragment: 'heights bake-normals.frag' },
  skyView: { ...SCREEN, fragment: 'heights skyline bake-sky-view.frag' },
  sunHorizon: { ...SCREEN, fragment: 'heights skyline bake-horizon.frag' },
  floorHorizon: { ...SCREEN, fragment: 'heights skyline bake-floor.frag' },
} satisfies Record<string, Program>;

export type Materials = Record<keyof typeof PROGRAMS, RawShaderMaterial>;

function join(files: string): string {
  return [
    'precision highp float;\nprecision highp int;\nprecision highp sampler2D;',
    ...files.split(' ').map((file) => SOURCES[`../../shaders/${file}.glsl`]),
  ].join('\n');
}

function materialFor(
  { vertex, fragment, ...settings }: Program,
  uniforms: Record<string, IUniform>,
): RawShaderMaterial {
  return new RawShaderMaterial({
    ...settings,
    uniforms,
    glslVersion: GLSL3,
    defines: CONSTANTS,
    vertexShader: join(vertex),
    fragmentShader: join(fragment),
  });
}

/** Every material shares one set of uniforms. A program is compiled only when it is first drawn. */
export function createMaterials(uniforms: Record<string, IUniform>): Materials {
  return Object.fromEntries(
    Object.entries<Program>(PROGRAMS).map(([name, program]) => [name, materialFor(program, uniforms)]),
  ) as Materials;
}

/** Shows `uImage` in the rectangle `uPlace`. */
export function imageMaterial(uniforms: Record<string, IUniform>): RawShaderMaterial {
  return materialFor(IMAGE, uniforms);
}
