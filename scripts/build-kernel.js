// Compiles the SIMD kernel into TypeScript modules of bytes, so that it loads at once and alike everywhere.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const filesIn = (folder) =>
  readdirSync(new URL(folder, root))
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => `${folder}/${name}`);

async function rebuild(name, inputs, make) {
  const target = new URL(`src/terrain/raster/kernel/${name}`, root);
  if (!existsSync(target) || inputs.some((file) => statSync(target).mtimeMs < statSync(new URL(file, root)).mtimeMs))
    writeFileSync(target, await make());
}

async function compile(entries, options) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--outFile', 'kernel.wasm'];
  let compiled;
  const writeFile = (_name, bytes) => {
    compiled = bytes;
  };
  const { error, stderr } = await asc.main([...entries, '--baseDir', fileURLToPath(root), ...flags], {
    writeFile,
    ...options,
  });
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
  return compiled;
}

await rebuild('compiled.ts', filesIn('kernel'), async () => {
  // What the others import is no entry point.
  const bytes = await compile(filesIn('kernel').filter((file) => !file.endsWith('hash.as.ts')));
  return `// Made by scripts/build-kernel.js.\nexport const KERNEL_BYTES = new Uint8Array([${bytes.join(', ')}]);\n`;
});

await rebuild('stencils-compiled.ts', [...filesIn('kernel/stencils'), ...filesIn('scripts/stencils')], async () => {
  const { traceStencils } = await import('./stencils/trace.js');
  const { scalarSource, simdSource } = await import('./stencils/emit.js');
  const stencils = traceStencils(filesIn('kernel/stencils').map((file) => readFileSync(new URL(file, root), 'utf8')));
  const readFile = (name) => (name === 'stencils.ts' ? simdSource(stencils) : null);
  return scalarSource(stencils, await compile(['stencils.ts'], { readFile }));
});
