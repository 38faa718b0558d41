import { defineConfig } from 'vitest/config';

/** These run with the soak tests, which keeps `npm test` under ten minutes on a software GPU. */
const SLOW = [
  'camera',
  'downloads',
  'drawing',
  'faults',
  'files',
  'imported-land',
  'other-machines',
  'panel',
  'picture',
  'render',
  'screenshot',
  'sharing',
].map((name) => `test/browser/${name}.test.ts`);

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/browser', 'test/interop', 'test/soak'],
          maxWorkers: '100%',
          // Vitest's own loader turns each import into a getter, which doubles the time of the hot loops.
          server: { deps: { external: [/\/dist\/lib\//] } },
          testTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'interop',
          include: ['test/interop/*.test.ts'],
          globalSetup: 'test/interop/pack.ts',
          maxWorkers: '100%',
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
      ...['browser', 'soak'].map((name) => ({
        test: {
          name,
          include: [`test/${name}/*.test.ts`, ...(name === 'soak' ? SLOW : [])],
          exclude: name === 'soak' ? [] : SLOW,
          testTimeout: 240_000,
          hookTimeout: 120_000,
          maxWorkers: '100%',
          expect: { poll: { timeout: 60_000 } },
        },
      })),
    ],
  },
});
