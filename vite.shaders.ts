// Turns each imported .glsl file into a minified string, with every file that it includes pasted in once. The pasting is
// done in the browser, so that a file which many shaders include is sent only once.

import type { Plugin } from 'vite';
import { minify } from 'vite-plugin-glsl';
import { COVER_RULES_GLSL } from './src/render/gpu/cover-rules-glsl.ts';

/** GLSL that is written from a table, by the name that a shader gives in `#include <name>`. */
const GENERATED = new Map([['cover-rules', COVER_RULES_GLSL]]);
/** Marks the module of a file that is included. It exports a list of its own text and of the lists that it includes. */
const INCLUDED = '?included';
const PASTE =
  'const paste = (part, seen) => part.map ? seen.has(part) ? "" : (seen.add(part), part.map((each) => paste(each, seen)).join("\\n")) : part;';

function includeGenerated(shader: string, path: string): string {
  return shader.replace(/^#include <(.*?)>/gm, (_, name: string) => {
    const source = GENERATED.get(name);
    if (source === undefined) throw new Error(`${path} includes <${name}>, which vite.shaders.ts does not generate.`);
    return source;
  });
}

function moduleOf(shader: string, id: string): string {
  // Text and the names of included files take turns.
  const pieces = includeGenerated(shader, id).split(/^#include "(.*?)"/m);
  const imports = pieces.map((name, n) => (n % 2 ? `import part${n} from ${JSON.stringify(name + INCLUDED)};` : ''));
  const parts = pieces.map((text, n) => (n % 2 ? `part${n}` : JSON.stringify(minify(text).trim())));
  const list = `[${parts.filter((part) => part !== '""')}]`;
  return (
    imports.join('') +
    (id.endsWith(INCLUDED) ? `export default ${list};` : `${PASTE} export default paste(${list}, new Set());`)
  );
}

export function shaders(): Plugin {
  return {
    name: 'shaders',
    transform: (code, id) =>
      /\.glsl(\?|$)/.test(id) ? { code: moduleOf(code, id), map: null, moduleType: 'js' } : null,
  };
}
