// Turns each imported .glsl file into a minified string, with every file that it includes pasted in once.
import type { PluginOption } from 'vite';
import glsl, { minify } from 'vite-plugin-glsl';
import { COVER_RULES_GLSL } from './src/render/gpu/cover-rules-glsl.ts';

/** GLSL that is written from a table, by the name that a shader gives in `#include <name>`. */
const GENERATED = new Map([['cover-rules', COVER_RULES_GLSL]]);

/** The plugin passes over names in angle brackets, which would otherwise fail only in the browser. */
function includeGenerated(shader: string, path: string): string {
  return shader.replace(/#include\s*<(.*?)>/g, (_, name: string) => {
    const source = GENERATED.get(name);
    if (source === undefined) throw new Error(`${path} includes <${name}>, which vite.shaders.ts does not generate.`);
    return minify(source);
  });
}

export function shaders(): PluginOption {
  return glsl({ minify: true, removeDuplicatedImports: true, onComplete: includeGenerated });
}
