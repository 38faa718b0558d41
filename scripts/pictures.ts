// Makes the presets' thumbnails and the pictures in the docs from the built site. Needs ImageMagick's `convert`.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { CRESCENT } from '../bench/drawings.ts';
import { encode } from '../src/formats/index.ts';
import { generate, type RecipeOptions } from '../src/index.ts';
import { PRESET_NAMES } from '../src/recipe/presets.ts';
import { strokesText } from '../src/recipe/strokes/text.ts';
import { SCENES } from './scenes.ts';
import { openSite, savePicture, visit } from './site-driver.ts';

const GALLERY = {
  ...SCENES,
  bridge:
    'preset=alps&surroundings=true&sun-azimuth=40&sun-elevation=35&camera=stand&azimuth=62&elevation=4&pan-east=0.2455&pan-north=-0.1952&pan-up=0.0004&strokes=2.kAxZI0RcMyI2s3.sALZSkyIuGZEy-6xezi7usk6w',
  atlas: 'preset=alps&style=atlas&colormap=cartographic&elevation=50&azimuth=15&zoom=1.1',
  latex: 'preset=latex&zoom=1.25',
};

const HILLSHADES: Record<string, RecipeOptions[]> = {
  pyramid: [17, 65, 513].map((size) => ({ size })),
  generators: (['diamond-square', 'plasma', 'simplex', 'ridged'] as const).map((generator) => ({ generator })),
  closer: [0.25, 1 / 16, 1 / 64].map((crop) => ({ preset: 'alps', crop, cropEast: 0.722, cropNorth: 0.291 })),
  erosion: [0, 0.3, 0.85].map((erosion) => ({ preset: 'alps', erosion })),
};

/** For the outline, the range and the volcano of the drawn island. */
const INKS = [
  { colour: '#3f7d32', width: 5 },
  { colour: '#8a6a3c', width: 16 },
  { colour: '#d1502a', width: 44 },
];

function write(input: Buffer, path: string, ...operations: string[]): void {
  execFileSync('convert', ['-', '-strip', ...operations, path], { input });
  console.log(path);
}

const wanted = (part: string): boolean => process.argv.length < 3 || process.argv.includes(part);
const site = await openSite();
const page = await site.newPage({ viewport: { width: 400, height: 300 } });
// Best quality takes minutes on a software GPU.
page.setDefaultTimeout(900_000);
mkdirSync('docs/pictures', { recursive: true });

for (const preset of wanted('thumbnails') ? PRESET_NAMES.filter((name) => name !== 'blank') : []) {
  await visit(
    page,
    site,
    `preset=${preset}&zoom=${preset === 'latex' ? 1.1 : 1.9}${['latex', 'plasma'].includes(preset) ? '' : '&size=257'}`,
  );
  write(
    await savePicture(page, 240, 192),
    `src/app/thumbnails/${preset}.webp`,
    '-resize',
    '40%',
    '-quality',
    '55',
    '-define',
    'webp:method=6',
  );
}
for (const [name, fragment] of Object.entries(GALLERY).filter(([name]) => wanted('gallery') || wanted(name))) {
  await visit(page, site, fragment);
  write(await savePicture(page, 960, 540, { best: true }), `docs/pictures/${name}.jpg`, '-quality', '88');
}
for (const [name, maps] of wanted('hillshades') ? Object.entries(HILLSHADES) : []) {
  const look = { style: 'atlas', colormap: 'custom', stops: '0:5a8cb8,0.111:5a8cb8,0.222:d8d8d8,1:d8d8d8' } as const;
  const pngs = await Promise.all(
    maps.map((options) => encode(generate({ sea: 0, size: 513, ...options }), 'png', { layer: 'shaded', look })),
  );
  const frames = pngs.map((input) => execFileSync('convert', ['png:-', '-scale', '400x400', 'ppm:-'], { input }));
  write(
    Buffer.concat(frames),
    `docs/pictures/${name}.jpg`,
    '-splice',
    '4x0',
    '+append',
    '-chop',
    '4x0',
    '-quality',
    '82',
  );
}
if (wanted('drawing')) {
  await visit(
    page,
    site,
    `preset=blank&seed=3&zoom=1.75&elevation=36&azimuth=8&pan-north=0.03&strokes=${strokesText(CRESCENT)}`,
  );
  const side = 620;
  const marks = CRESCENT.flatMap(({ points }, n) => {
    const pixels = points.map(([east, north]) => `${side * east},${side * (1 - north)}`);
    const shape = points.length === 1 ? `line ${pixels[0]} ${pixels[0]}.5` : `polyline ${pixels.join(' ')}`;
    return [
      '-stroke',
      INKS[n].colour,
      '-strokewidth',
      String(INKS[n].width),
      '-draw',
      `stroke-linecap round stroke-linejoin round ${shape}`,
    ];
  });
  const sheet = ['(', '-size', `${side}x${side}`, 'xc:#f5f1e8', '-fill', 'none', ...marks, ')'];
  write(
    await savePicture(page, 1080, side),
    'docs/pictures/drawing.jpg',
    ...sheet,
    '+swap',
    '+append',
    '-quality',
    '86',
  );
}
if (wanted('page')) {
  await page.setViewportSize({ width: 1440, height: 820 });
  await visit(page, site, '');
  await page.evaluate('document.getElementById("notices").replaceChildren()');
  write(await page.screenshot(), 'docs/pictures/viewer.jpg', '-quality', '88');
}
await site.close();
