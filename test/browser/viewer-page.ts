import { basename } from 'node:path';

/**
 * Somebody else's page, which loads the files of dist/viewer with no bundler. It has the globals `massif` and `map`, an
 * element of 120 × 80, and `bytesOf`, which lets a screenshot leave the page.
 */
export async function viewerPage(site, options) {
  const page = await site.blank(options);
  await page.route('**/viewer/*.js', (route) =>
    route.fulfill({ path: `dist/viewer/${basename(route.request().url())}` }),
  );
  await site.host(
    page,
    `<div id="map" style="width:120px;height:80px"></div>
    <script type="module">
      import * as massif from './viewer/index.js';
      Object.assign(window, { massif, bytesOf: async (blob) => new Uint8Array(await (await blob).arrayBuffer()) });
    </script>`,
  );
  return page;
}
