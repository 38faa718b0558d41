import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Long files start first, so that no core idles at the end. The longest come in this order, and the rest by project. */
const FIRST = ['render', 'monkey', 'package', 'readers', 'same-heights', 'screenshot', 'picture'];
const PROJECTS = ['interop', 'browser', 'large', 'smoke', 'unit'];

class LongFilesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    function rank({ moduleId, project }: TestSpecification): number {
      const place = FIRST.findIndex((name) => moduleId.endsWith(`/${project.name}/${name}.test.ts`));
      return place >= 0 ? place : FIRST.length + PROJECTS.indexOf(project.name);
    }
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

/** Vitest's own loader turns each import into a getter, which doubles the time of the hot loops. */
const server = { deps: { external: [/\/dist\/lib\//] } };
const WITH_BROWSER = { server, testTimeout: 300_000, hookTimeout: 300_000, expect: { poll: { timeout: 60_000 } } };

export default defineConfig({
  test: {
    // A browser test often waits for a frame or a timer, and the extra worker uses that time.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongFilesFirst },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/smoke', 'test/large', 'test/browser', 'test/interop'],
          server,
          testTimeout: 120_000,
        },
      },
      { test: { name: 'smoke', include: ['test/smoke/*.test.ts'], ...WITH_BROWSER } },
      { test: { name: 'large', include: ['test/large/*.test.ts'], server, testTimeout: 300_000 } },
      { test: { name: 'browser', include: ['test/browser/*.test.ts'], ...WITH_BROWSER } },
      {
        test: {
          name: 'interop',
          include: ['test/interop/*.test.ts'],
          globalSetup: 'test/interop/pack.ts',
          ...WITH_BROWSER,
        },
      },
    ],
  },
});
