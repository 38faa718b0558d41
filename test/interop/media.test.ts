// The page's clips and posters, as other programs read them.
import { writeFileSync } from 'node:fs';
import { decode as decodePng } from 'fast-png';
import { decode } from 'massif/formats';
import { expect, test } from 'vitest';
import { holdGpu } from '../../scripts/probes.js';
import { button, chooseToSave, downloadFrom, idle, shareOfPixels, statusOf, useSite } from '../browser/helpers.ts';
import { useScratch } from '../cli/helpers.ts';

const site = useSite();
const { must, path, read } = useScratch();

async function start(page, kind, settings) {
  await chooseToSave(page, kind);
  for (const [label, value] of Object.entries(settings)) {
    const control = page.getByRole('dialog', { name: kind }).getByLabel(new RegExp(`^${label}`));
    await (/Seconds|Title|Dots/.test(label) ? control.fill(value) : control.selectOption(value));
  }
  await button(page, `Save ${kind.toLowerCase()}`).click();
}

async function save(page, kind, settings) {
  const { name, bytes } = await downloadFrom(page, () => start(page, kind, settings));
  writeFileSync(path(name), bytes);
  return name;
}

test('clips have their frames, shape and rate in each format, and a turntable has no seam', async () => {
  const page = await site.open('size=17&style=atlas&legend=false', {
    init: holdGpu,
    viewport: { width: 800, height: 520 },
  });
  for (const [Motion, Shape, Format, stream] of [
    ['Turntable', 'Landscape', 'MP4, else WebM', /^(h264|vp9),320,180,30\/1,30$/],
    ['Flight', 'Portrait', 'GIF', /^gif,180,320,20\/1,20$/],
    ['Step by step', 'Square', 'WebM', /^vp9,180,180,30\/1,30$/],
  ]) {
    const name = await save(page, 'Video', { Motion, Shape, Format, Size: '180p', Seconds: '1' });
    const entries = 'stream=codec_name,width,height,r_frame_rate,nb_read_frames';
    expect(
      must('ffprobe', '-v', 'error', '-count_frames', '-show_entries', entries, '-of', 'csv=p=0', name).trim(),
    ).toMatch(stream);
    must(
      'ffmpeg',
      '-v',
      'error',
      '-y',
      '-i',
      name,
      '-vf',
      'scale=32:32',
      '-pix_fmt',
      'gray',
      '-f',
      'rawvideo',
      'frames.raw',
    );
    const frames = read('frames.raw');
    const count = frames.length / 1024;
    const changes = Array.from({ length: count }, (_, n) =>
      frames
        .subarray(1024 * n, 1024 * (n + 1))
        .reduce((sum, grey, i) => sum + Math.abs(grey - frames[(1024 * (n + 1) + i) % frames.length]), 0),
    );
    expect(Math.max(...changes)).toBeGreaterThan(1024);
    // The last change is that from the last frame to the first.
    if (Motion === 'Turntable') expect(Math.abs(Math.log(changes.at(-1) / changes[0]))).toBeLessThan(0.5);
  }

  await page.evaluate(() =>
    Object.assign(gpuHold, { when: () => document.querySelector('#notices progress')?.value > 0 }),
  );
  await start(page, 'Video', { Motion: 'Turntable', Seconds: '120' });
  await page.waitForFunction(() => gpuHold.held);
  expect(await statusOf(page)).toContain('Drawing');
  await button(page, 'Cancel').click();
  await page.evaluate(() => gpuHold.release());
  await idle(page);
  expect([await statusOf(page), await page.getByRole('alert').innerText()]).toEqual([
    expect.not.stringContaining('Drawing'),
    '',
  ]);
});

test('a poster has its paper’s size and resolution, its title and its recipe, and from the top the map fills it', async () => {
  const page = await site.open('size=65&style=atlas&elevation=90', { viewport: { width: 900, height: 620 } });
  const name = await save(page, 'Poster', {
    Title: '../<i>Ö</i>',
    Paper: 'A5',
    Orientation: 'Portrait',
    'Dots per inch': '100',
  });
  const poster = decodePng(read(name), { checkCrc: true });
  expect([name, poster.width, poster.height, poster.resolution]).toEqual([
    'massif-i-Ö-i-poster.png',
    583,
    827,
    { x: 3937, y: 3937, unit: 1 },
  ]);
  expect(shareOfPixels(poster, (colour) => Math.min(...colour) < 225)).toBeGreaterThan(0.72);
  expect(shareOfPixels(poster, (colour, x, y) => y > 750 && x < 150 && Math.max(...colour) < 60)).toBeGreaterThan(1e-4);
  expect((await decode(read(name))).recipe.elevation).toBe(90);
});
