// Compiles the SIMD kernel into a TypeScript module of bytes, so that it loads at once and alike everywhere.
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const target = new URL('src/terrain/raster/kernel/compiled.ts', root);
const files = readdirSync(new URL('kernel', root)).map((name) => `kernel/${name}`);

if (!existsSync(target) || files.some((file) => statSync(target).mtimeMs < statSync(new URL(file, root)).mtimeMs)) {
  // What the others import is no entry point.
  const sources = files.filter((file) => !file.endsWith('hash.as.ts'));
  const { default: asc } = await import('assemblyscript/asc');
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--outFile', 'kernel.wasm'];
  const writeFile = (_name, bytes) => {
    writeFileSync(
      target,
      `// Made by scripts/build-kernel.js.\nexport const KERNEL_BYTES = new Uint8Array([${bytes.join(', ')}]);\n`,
    );
  };
  const { error, stderr } = await asc.main([...sources, '--baseDir', fileURLToPath(root), ...flags], { writeFile });
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
}
