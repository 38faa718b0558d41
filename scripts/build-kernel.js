// Compiles the SIMD kernel into a TypeScript module of bytes, so that it loads at once and alike everywhere.
import { existsSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const [source, target] = ['../kernel/refine.as.ts', '../src/terrain/kernel/compiled.ts'].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);

if (!existsSync(target) || statSync(target).mtimeMs < statSync(source).mtimeMs) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--outFile', 'kernel.wasm'];
  const writeFile = (_name, bytes) => {
    writeFileSync(
      target,
      `// Made by scripts/build-kernel.js.\nexport const KERNEL_BYTES = new Uint8Array([${bytes.join(', ')}]);\n`,
    );
  };
  const { error, stderr } = await asc.main([source, ...flags], { writeFile });
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
}
