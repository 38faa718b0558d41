// Drives src/viewer/render-page.ts in a headless browser.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser, JSHandle, Page } from 'playwright-core';
import type { ImportedLand } from '../../terrain/sources/file/imported-land.ts';
import type {
  MissingView,
  Rendered,
  RenderJob,
  RenderPage,
  RenderPageModule,
  RenderProgress,
} from '../../worker/render-protocol.ts';
import { graphicsToTry, isAsAsked } from './graphics.ts';
import { Launcher } from './launch.ts';

const SCRIPTS = fileURLToPath(new URL('../../../viewer/', import.meta.url));
/** Nothing listens here: each request is answered before it leaves the browser. */
const ADDRESS = 'http://massif.localhost/';
/** Arrays go to and from the browser in parts of this many values, since its messages end at 100 MB. */
const PART_LENGTH = 1 << 20;

/** A picture's PNG is in parts. */
export type Picture = Omit<Rendered, 'png'> & { readonly png: readonly Uint8Array[] };

export interface Renderer {
  readonly program: string;
  readonly graphicsCard: string;
  /** Every later job reshapes this land. */
  giveLand(land: ImportedLand): Promise<void>;
  render(job: RenderJob): Promise<Picture | MissingView>;
}

async function serveScripts(page: Page): Promise<void> {
  const names = await readdir(SCRIPTS);
  await page.route('**/*', (route) => {
    const url = route.request().url();
    if (url === ADDRESS) return route.fulfill({ contentType: 'text/html', body: '<!doctype html><html lang="en">' });
    const name = names.find((each) => url === ADDRESS + each);
    return name ? route.fulfill({ path: join(SCRIPTS, name) }) : route.abort();
  });
}

async function openPage(browser: Browser, progress: RenderProgress): Promise<JSHandle<RenderPage | undefined>> {
  const page = await browser.newPage();
  await serveScripts(page);
  await page.exposeFunction('reportProgress', progress);
  await page.goto(ADDRESS, { timeout: 0 });
  // As text, since the compiler would rewrite an import within a function to call a helper that the page has not got.
  const script = await page.evaluateHandle<RenderPageModule>(`import("${ADDRESS}render-page.js")`);
  return script.evaluateHandle(({ openRenderPage }) => openRenderPage(Reflect.get(globalThis, 'reportProgress')));
}

async function giveLand(handle: JSHandle<RenderPage>, land: ImportedLand): Promise<void> {
  const { field, draft: _, ...rest } = land;
  const { heights, ...shape } = field;
  await handle.evaluate((page, outline) => page.expectLand(outline), { ...rest, field: shape });
  for (let offset = 0; offset < heights.length; offset += PART_LENGTH) {
    const part = heights.slice(offset, offset + PART_LENGTH);
    await handle.evaluate((page, { part, offset }) => page.addHeights(part, offset), { part, offset });
  }
}

async function fetchPicture(rendered: JSHandle<Rendered>): Promise<Picture> {
  const { length, ...facts } = await rendered.evaluate(({ png, ...facts }) => ({ ...facts, length: png.length }));
  const png: Uint8Array[] = [];
  for (let from = 0; from < length; from += PART_LENGTH)
    png.push(await rendered.evaluate(({ png }, [from, to]) => png.slice(from, to), [from, from + PART_LENGTH]));
  return { ...facts, png };
}

async function render(handle: JSHandle<RenderPage>, job: RenderJob): Promise<Picture | MissingView> {
  const result = await handle.evaluateHandle((page, job) => page.render(job), job);
  const missing = await result.evaluate((reply) => ('png' in reply ? undefined : reply));
  const reply = missing ?? (await fetchPicture(result as JSHandle<Rendered>));
  await result.dispose();
  return reply;
}

/** Playwright puts its own call before a message, and the page's stack after it. */
function inPlainWords(error: Error): never {
  const reason = error.message.split('\n')[0].replace(/^\w+\.\w+: (\w*Error: )?/, '');
  throw new Error(
    /crashed|has been closed/.test(reason)
      ? 'The browser stopped, perhaps for lack of memory. Try a smaller size or picture.'
      : reason,
  );
}

/** Starts the browser with the quickest graphics that work, and closes it when the work ends or `stopping` aborts. */
export async function withRenderer<Result>(
  { stopping, progress }: { stopping: AbortSignal; progress: RenderProgress },
  work: (renderer: Renderer) => Promise<Result>,
): Promise<Result> {
  const launcher = new Launcher();
  const ways = graphicsToTry();
  for (const graphics of ways) {
    const browser = await launcher.launch(graphics);
    let closing: Promise<void> | undefined;
    const close = (): Promise<void> => (closing ??= browser.close());
    stopping.addEventListener('abort', close);
    try {
      stopping.throwIfAborted();
      const isLast = graphics === ways.at(-1);
      // A faulty driver may take the page down with it, and then the next way may still work.
      const opened = await openPage(browser, progress).catch((error) => (isLast ? inPlainWords(error) : undefined));
      const graphicsCard = await opened?.evaluate((page) => page?.graphicsCard);
      stopping.throwIfAborted();
      if (graphicsCard === undefined || !(isLast || isAsAsked(graphics, graphicsCard))) continue;
      const handle = opened as JSHandle<RenderPage>;
      return await work({
        program: launcher.program,
        graphicsCard,
        giveLand: (land) => giveLand(handle, land).catch(inPlainWords),
        render: (job) => render(handle, job).catch(inPlainWords),
      });
    } finally {
      stopping.removeEventListener('abort', close);
      await close();
    }
  }
  throw new Error(
    `${launcher.program} gives no WebGL2 with ${ways.join(' or ')}. MASSIF_BROWSER can name another browser.`,
  );
}
