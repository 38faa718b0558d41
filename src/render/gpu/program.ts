import { GLSL3, type IUniform, RawShaderMaterial, type ShaderMaterialParameters } from 'three';
import fullscreenVertex from '../../../shaders/common/fullscreen.vert.glsl';
import blitFragment from '../../../shaders/post/blit.frag.glsl';
import blitVertex from '../../../shaders/post/blit.vert.glsl';

export interface Program extends Omit<ShaderMaterialParameters, 'vertexShader' | 'fragmentShader' | 'uniforms'> {
  /** GLSL, as imported from shaders/. Without a vertex shader, the program covers the whole target. */
  readonly vertex?: string;
  readonly fragment: string;
}

/** Lays a colour that is multiplied by its alpha over what is there. */
export const OVER = { transparent: true, premultipliedAlpha: true } as const;

/** Shows `uImage` in the rectangle `uRectangle`. */
export const IMAGE_PROGRAM = { vertex: blitVertex, fragment: blitFragment, depthTest: false };

const PRECISIONS = 'precision highp float;\nprecision highp int;\nprecision highp sampler2D;\n';

export function materialFor(
  { vertex = fullscreenVertex, fragment, defines = {}, ...settings }: Program,
  uniforms: Record<string, IUniform>,
): RawShaderMaterial {
  return new RawShaderMaterial({
    ...settings,
    uniforms,
    glslVersion: GLSL3,
    defines,
    vertexShader: PRECISIONS + vertex,
    fragmentShader: PRECISIONS + fragment,
  });
}
