import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { shaders } from '../../vite.shaders.ts';

/** A folder includes only from itself and from those before it. */
const FOLDERS = 'common terrain materials g-buffer scatter sky lighting water bake flat post'.split(' ');

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => posix.extname(path));
const codeOf = (path) => readFileSync(path, 'utf8').replace(/\/\/.*/g, '');
const matches = (code, pattern) => [...code.matchAll(pattern)].map(([, found]) => found);
/** The shaders that a file includes or imports. */
const namedBy = (path) =>
  matches(codeOf(path), /["'](\.[^"']*\.glsl)["']/g).map((name) => posix.join(posix.dirname(path), name));

const SHADERS = filesIn('shaders');

/** Builds main.glsl from these files, as the site's build would. */
async function bundle(files) {
  const root = mkdtempSync(join(tmpdir(), 'massif-shaders-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const entry = "export { default } from './main.glsl';";
  for (const [name, text] of Object.entries({ ...files, 'entry.js': entry })) writeFileSync(join(root, name), text);
  const [{ output }] = await build({
    ...{ root, configFile: false, logLevel: 'silent', plugins: [shaders()] },
    build: { write: false, lib: { entry: 'entry.js', formats: ['es'], fileName: 'out' } },
  });
  return (await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`)).default;
}

test('a file that is included twice is pasted in once, before its users and without its comments', async () => {
  const code = await bundle({
    'main.glsl': '#include "./b.glsl"\n#include "./a.glsl"\n#include <cover-rules>\nfloat c = a + b;',
    'b.glsl': '#include "./a.glsl"\nfloat b = a;',
    'a.glsl': '// A remark.\nfloat a = 1.0;',
  });
  expect(code).toMatch(/^float a=1\.0;\s*float b=a;\s*struct Measures.*sharesOf.*float c=a\+b;$/s);
});

test.each([
  ['a missing file', '#include "./mistyped.glsl"'],
  ['an unknown generated name', '#include <mistyped>'],
])('including %s fails the build', async (_, line) => {
  await expect(bundle({ 'main.glsl': '#include "./a.glsl"', 'a.glsl': line })).rejects.toThrow(/mistyped/);
});

test('every shader is imported by a pass, or included by one that is', () => {
  const reached = new Set(filesIn('src/render').flatMap(namedBy));
  for (const path of reached) for (const included of namedBy(path)) reached.add(included);
  expect(SHADERS.length).toBeGreaterThan(50);
  expect([...reached].sort()).toEqual(SHADERS.toSorted());
});

test('folders of shaders include one way', () => {
  const rankOf = (path) => FOLDERS.indexOf(path.split('/')[1]);
  expect(new Set(SHADERS.map((path) => path.split('/')[1]))).toEqual(new Set(FOLDERS));
  expect(SHADERS.filter((path) => namedBy(path).some((included) => rankOf(included) > rankOf(path)))).toEqual([]);
});

test('each shader itself includes the files whose names it uses, and no others', () => {
  const declaredIn = (path) => [
    ...matches(codeOf(path), /^(?:struct|(?:uniform|const|in|out) (?:highp )?\w+|\w+(?= \w+\()) (\w+)/gm),
    ...(codeOf(path).includes('<cover-rules>') ? ['Measures', 'Shares', 'Palette', 'sharesOf'] : []),
  ];
  const declared = new Map(SHADERS.map((path) => [path, declaredIn(path)]));
  const known = new Set([...declared.values()].flat());
  const faults = SHADERS.flatMap((path) => {
    // Calls, and names that no local variable has: uniforms, varyings, attributes, constants and structs.
    const used = matches(codeOf(path), /(?<![.\w])(\w+(?=\()|[uva]?[A-Z]\w*)/g).filter((name) => known.has(name));
    const visible = [path, ...namedBy(path)].flatMap((file) => declared.get(file));
    const needless = namedBy(path).filter((file) => !declared.get(file).some((name) => used.includes(name)));
    return [
      ...used.filter((name) => !visible.includes(name)).map((name) => `${path} includes nothing that declares ${name}`),
      ...needless.map((file) => `${path} uses nothing of ${file}`),
    ];
  });
  expect([...known]).toEqual(expect.arrayContaining(['uHeights', 'heightAt', 'Hit', 'TAU', 'vWorld']));
  expect(faults).toEqual([]);
});
