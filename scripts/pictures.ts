// Makes the presets' thumbnails and the pictures in the docs from the built site. Needs ImageMagick's `convert`.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { PRESET_NAMES } from '../src/recipe/presets.ts';
import { openSite, savePicture, visit } from './site-driver.ts';

const GALLERY = {
  island: 'preset=island&sun-elevation=7&sun-azimuth=-95&elevation=20&zoom=1.45',
  canyon: 'preset=canyon&zoom=2.4&elevation=27',
  endless: 'preset=endless',
  fjords: 'preset=fjords&zoom=1.9',
  atlas: 'preset=alps&style=atlas&colormap=cartographic&elevation=50&azimuth=15&zoom=1.1',
  latex: 'preset=latex&zoom=1.25',
};

function write(png: Buffer, path: string, ...operations: string[]): void {
  execFileSync('convert', ['png:-', '-strip', ...operations, path], { input: png });
  console.log(path);
}

const wanted = (part: string): boolean => process.argv.length < 3 || process.argv.includes(part);
const site = await openSite();
const page = await site.newPage({ viewport: { width: 400, height: 300 } });
mkdirSync('docs/pictures', { recursive: true });

for (const preset of wanted('thumbnails') ? PRESET_NAMES : []) {
  await visit(
    page,
    site,
    `preset=${preset}&zoom=${preset === 'latex' ? 1.1 : 1.9}${['latex', 'plasma'].includes(preset) ? '' : '&size=257'}`,
  );
  write(await savePicture(page, 240, 192), `src/app/thumbnails/${preset}.webp`, '-resize', '50%', '-quality', '70');
}
for (const [name, fragment] of wanted('gallery') ? Object.entries(GALLERY) : []) {
  await visit(page, site, fragment);
  write(await savePicture(page, 900, 560), `docs/pictures/${name}.jpg`, '-quality', '84');
}
if (wanted('page')) {
  await page.setViewportSize({ width: 1440, height: 820 });
  await visit(page, site, '');
  await page.evaluate('document.getElementById("notices").replaceChildren()');
  write(await page.screenshot(), 'docs/pictures/viewer.jpg', '-quality', '88');
}
await site.close();
