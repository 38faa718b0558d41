import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/**
 * Gives a test the built module in place of its source, wherever dist/lib has one. Vitest's own loader turns each import
 * into a getter, which doubles the time of the hot loops.
 */
const builtModules: Plugin = {
  name: 'built-modules',
  enforce: 'pre',
  resolveId(name, importer) {
    if (!importer || !/^\..*\.ts$/.test(name)) return undefined;
    const path = relative('src', resolve(dirname(importer), name));
    const built = resolve('dist/lib', path.replace(/ts$/, 'js'));
    return !path.startsWith('..') && existsSync(built) ? built.replaceAll('\\', '/') : undefined;
  },
};

/** The slowest projects start first, so that no core idles at the end. A project's files stay together, to share their workers. */
const PROJECTS = ['smoke', 'interop', 'browser', 'large', 'unit'];

class ByProject extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ project }: TestSpecification): number => PROJECTS.indexOf(project.name);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    maxWorkers: '100%',
    sequence: { sequencer: ByProject },
    projects: PROJECTS.map((name) => ({
      plugins: [builtModules],
      test: {
        name,
        include: [name === 'unit' ? 'test/**/*.test.ts' : `test/${name}/*.test.ts`],
        exclude: PROJECTS.filter((other) => other !== name).map((other) => `test/${other}`),
        globalSetup: name === 'interop' ? 'test/interop/pack.ts' : [],
        // Files share a worker, and so its compiled code, its terrains and its browser.
        isolate: false,
        unstubGlobals: true,
        server: { deps: { external: [/\/dist\/lib\//] } },
        testTimeout: 300_000,
        hookTimeout: 300_000,
        expect: { poll: { timeout: 60_000 } },
      },
    })),
  },
});
