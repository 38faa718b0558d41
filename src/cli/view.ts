import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { open, readdir } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join } from 'node:path';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { wholeNumber } from '../recipe/kinds.ts';
import { toFragment } from '../recipe/link.ts';
import { about } from './errors.ts';
import { flagFor } from './flags.ts';
import { withSidecars } from './inputs.ts';
import { isLink, readLink } from './recipe-source.ts';
import { print, report } from './terminal.ts';

const SITE = fileURLToPath(new URL('../../site/', import.meta.url));
const HOST = '127.0.0.1';
/** Saved landscapes belong to one port, so the same one is used whenever it is free. */
const USUAL_PORT = 5173;
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.webp': 'image/webp',
};

async function view(sources: string[], { port }: { port?: number }): Promise<void> {
  // Only listed files are served, so no path can lead elsewhere.
  const assets = await readdir(join(SITE, 'assets'));
  const routes = new Map([
    ['/', join(SITE, 'index.html')],
    ['/index.html', join(SITE, 'index.html')],
    ...assets.map((name) => [`/assets/${name}`, join(SITE, 'assets', name)] as const),
  ]);
  let suffix = '';
  if (sources.length === 1 && isLink(sources[0])) {
    const { recipe, file } = readLink(sources[0]);
    suffix = `#${toFragment(recipe, file)}`;
  } else if (sources.length > 0) {
    const paths = await withSidecars(sources);
    for (const [n, path] of paths.entries()) {
      await about(path, async () => {
        const file = await open(path);
        await file.read().finally(() => file.close());
      });
      routes.set(`/opened-file${n || ''}`, path);
    }
    suffix = `?${paths.map((path) => `file=${encodeURIComponent(basename(path))}`).join('&')}#size=17`;
  }

  const server = createServer((request, response) => {
    const path = routes.get(request.url?.split('?')[0] ?? '');
    // Another site could point its own name at this address to read the file.
    const local = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '');
    if (!path || !local) response.writeHead(local ? 404 : 403).end();
    else
      pipeline(
        createReadStream(path),
        response.setHeader(
          'Content-Type',
          (path.startsWith(SITE) && TYPES[extname(path)]) || 'application/octet-stream',
        ),
        () => {},
      );
  });
  const listen = (on: number): Promise<unknown> => once(server.listen(on, HOST), 'listening');
  await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : about(`Port ${port}`, () => listen(port)));
  print(`Massif is at http://${HOST}:${(server.address() as AddressInfo).port}/${suffix}`);
  report('Open that address in a browser. Ctrl+C stops it.');
}

export function addView(program: Command): void {
  program
    .command('view')
    .description('Serve the viewer on this computer only.')
    .argument('[file|link...]')
    .addOption(
      flagFor('port', { ...wholeNumber(USUAL_PORT, 0, 65535), help: 'The port to serve on; 0 takes any free one.' }),
    )
    .addHelpText(
      'after',
      "\nExamples:\n  massif view\n  massif view N44W072.hgt\n  massif view '#preset=fjords&seed=3'",
    )
    .action(view);
}
