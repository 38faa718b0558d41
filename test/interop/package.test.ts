import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decode as decodePng } from 'fast-png';
import { describe, expect, inject, test } from 'vitest';
import { useScratch } from '../cli/helpers.ts';

/** The checkout as it stands, committed in a repository of its own. */
function repositoryCopy({ path, must }) {
  const files = execFileSync('git', ['ls-files', '-co', '--exclude-standard'], { encoding: 'utf8' }).trim().split('\n');
  for (const file of files.filter(existsSync)) cpSync(file, path(`repository/${file}`));
  const git = (...words) =>
    must('git', '-C', 'repository', '-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...words);
  for (const words of [['init'], ['add', '.'], ['commit', '-m', 'Copy']]) git(...words);
  return `git+file://${path('repository')}`;
}

describe.each([
  ['npm pack', () => inject('tarball')],
  ['a git URL', repositoryCopy],
])('installed from %s', (_, sourceOf) => {
  const scratch = useScratch();
  const { must, path, read, folder } = scratch;

  test('the command line, the examples and the types all work, with the caller’s own three', async () => {
    writeFileSync(path('package.json'), '{ "type": "module" }');
    must('npm', 'install', '--prefer-offline', '--no-audit', 'three@0.170.0', sourceOf(scratch));
    must('npx', '--no-install', 'massif', 'generate', '--size', '17', '-o', 'land.r32');
    expect(read('land.r32').length).toBe(4 * 17 * 17);
    must(
      'npx',
      '--no-install',
      'massif',
      ...'render --size 65 --find-view 1 --width 64 --samples 1 -o land.png'.split(' '),
    );
    expect(decodePng(read('land.png'))).toMatchObject({ width: 64, height: 36 });

    cpSync('examples', folder, { recursive: true });
    expect(must('node', 'heights.js')).toBe('257 × 257 samples, rising to 3200 m\n');
    expect(must('node', 'views.js')).toMatch(
      /^The middle is \d+ m high. The best of 3 views has the sun at [\d.]+°.\n$/,
    );
    expect(must('node', 'files.js')).toBe('Seed 3, with samples 46.875 m apart\n');
    expect(must('node', 'scene.js')).toBe('3 objects; the terrain is a Mesh: true\n');

    const program = `import { generate } from 'massif'; import { encode } from 'massif/formats'; import { createTerrain } from 'massif/three';
      const bytes: Uint8Array = await encode(generate({ generator: 'ridged' }), 'png', { layer: 'splat' });
      createTerrain(generate(), { triangles: bytes.length });
      // @ts-expect-error
      generate({ generator: 'perlin' });`;
    writeFileSync(path('typed.ts'), program);
    must(
      resolve('node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'typed.ts',
    );

    const server = spawn(path('node_modules/.bin/massif'), ['view', '--port', '0']);
    try {
      const url = String(await once(server.stdout, 'data')).match(/http\S+/)[0];
      const script = (await (await fetch(url)).text()).match(/assets\/[^"]+\.js/)[0];
      expect((await fetch(url + script)).headers.get('content-type')).toBe('text/javascript');
    } finally {
      server.kill();
    }
  });
});
