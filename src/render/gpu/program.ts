import { GLSL3, type IUniform, RawShaderMaterial, type ShaderMaterialParameters } from 'three';
import { CONSTANTS } from './constants.ts';
import { COVER_SOURCE } from './cover-source.ts';

const FILES = import.meta.glob<string>('../../../shaders/**/*.glsl', { query: '?raw', import: 'default', eager: true });

/** Each file by its name alone, and the one source that is written from a table. */
const SOURCES: Record<string, string> = Object.fromEntries([
  ...Object.entries(FILES).map(([path, source]) => [path.slice(path.lastIndexOf('/') + 1, -'.glsl'.length), source]),
  ['cover-rules', COVER_SOURCE],
]);

export interface Program extends Omit<ShaderMaterialParameters, 'vertexShader' | 'fragmentShader' | 'uniforms'> {
  /** Files in shaders/, joined in this order. Without a vertex shader, the program covers the whole target. */
  readonly vertex?: string;
  readonly fragment: string;
}

/** Lays a colour that is multiplied by its alpha over what is there. */
export const OVER = { transparent: true, premultipliedAlpha: true } as const;

/** Shows `uImage` in the rectangle `uPlace`. */
export const IMAGE_PROGRAM = { vertex: 'image.vert', fragment: 'image.frag', depthTest: false };

function join(files: string): string {
  const precisions = 'precision highp float;\nprecision highp int;\nprecision highp sampler2D;';
  return [precisions, ...files.split(' ').map((file) => SOURCES[file])].join('\n');
}

export function materialFor(
  { vertex = 'screen.vert', fragment, defines, ...settings }: Program,
  uniforms: Record<string, IUniform>,
): RawShaderMaterial {
  return new RawShaderMaterial({
    ...settings,
    uniforms,
    glslVersion: GLSL3,
    defines: { ...CONSTANTS, ...defines },
    vertexShader: join(vertex),
    fragmentShader: join(fragment),
  });
}
