// Faults that makers and game modders reported, on small made-up files.
import { createHash } from 'node:crypto';
import { cpSync, writeFileSync } from 'node:fs';
import { decode as decodePng, encode as encodePng } from 'fast-png';
import { decode } from 'massif/formats';
import { describe, expect, test } from 'vitest';
import { MAIN, useScratch } from './helpers.ts';

const { massifInProcess: massif, path, read, folder, floats, run } = useScratch();
cpSync('test/fixtures/field-cases', folder, { recursive: true });

async function notesOf(line, ...words) {
  const { status, stderr } = await massif(line, ...words);
  expect([status, stderr]).toEqual([0, expect.any(String)]);
  return stderr;
}
const landIn = async (name) => (await decode(read(name), { name })).heightfield;

/** The vertices of a print's top. */
function verticesOf(name) {
  const stl = read(name);
  return Array.from({ length: 3 * stl.readUInt32LE(80) }, (_, n) =>
    [0, 1, 2].map((axis) => stl.readFloatLE(96 + 50 * Math.floor(n / 3) + 12 * (n % 3) + 4 * axis)),
  ).filter(([, , z]) => z > 0);
}
const levelsOf = (name) => verticesOf(name).map(([, , z]) => z);

test.each([
  ['info bad-checksum.zip', /zip is damaged.*checksum/],
  ['info bad-checksum.r32.gz', /gzip file is damaged.*checksum/],
  ['trace cmyk.jpg --size 129 --erosion 0 -o out.r32', /CMYK JPEG.*Save it again as RGB/],
  ['convert cmyk.jpg -o out.r32', /CMYK JPEG/],
])('“massif %s” is refused by name', async (line, message) => {
  expect(await massif(line)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test('points that mark thousands are read', async () => {
  const { stdout, stderr } = await massif('info thousands-points.csv --json');
  expect(JSON.parse(stdout)).toMatchObject({ width: 2, height: 2, min: 1012.5, max: 1023, spacingX: 30, spacingY: 30 });
  expect(stderr).toContain('500.000 is 500000');
});

test('zeros along the edge of high land are warned of, and filled on request', async () => {
  expect(await notesOf('convert zero-edge.tif -o out.stl')).toMatch(
    /48 samples of exactly 0 m.*--outliers fill[\s\S]*50\.3 mm/,
  );
  expect(await notesOf('convert zero-edge.tif --outliers fill -o out.stl')).toContain('× 18.4 mm');
  const { min, max, missing } = JSON.parse((await massif('info zero-edge.tif --outliers fill --json')).stdout);
  expect([min, max, missing]).toEqual([3000, expect.closeTo(4443.6, 1), 48]);
  expect(JSON.parse((await massif('info sea-zero.tif --outliers fill --json')).stdout)).toMatchObject({
    min: 0,
    missing: 0,
  });
});

test('missing samples can be sea', async () => {
  const flooded = () => decodePng(read('out.png')).data.filter((value) => value === 255).length;
  expect(await notesOf('convert sea-missing.tif --layer water-mask -o out.png')).toContain('--missing sea');
  expect(flooded()).toBe(0);
  await notesOf('convert sea-missing.tif --missing sea --layer water-mask -o out.png');
  expect(flooded()).toBe(1188);
});

test('cells that are not square are named, and --spacing makes them square', async () => {
  expect(await notesOf('convert oblong-cells.tif --width 101 -o out.png')).toMatch(
    /55\.6 × 111\.3 m[\s\S]*stretched 2 times east to west/,
  );
  expect(await notesOf('convert oblong-cells.tif --spacing 26.1 -o out.png')).not.toContain('not square');
  expect(await landIn('out.png')).toMatchObject({ width: 101, height: 201, spacingX: 26.1, spacingY: 26.1 });
  expect((await massif('convert oblong-cells.tif --spacing 30 --width 9 -o out.png')).status).toBe(2);
});

describe('--lowest and --highest', () => {
  test('fix what 0 and 65535 stand for, and what passes them is clipped with a note', async () => {
    const notes = await notesOf('convert ramp.tif --lowest 0 --highest 1024 -o out.png -o out.r16');
    expect(notes).toContain('Land above 1024 m was clipped: it goes up to 1050 m. 0 is 0 m and 65535 is 1024 m.');
    const wanted = Uint16Array.from((await landIn('ramp.tif')).heights, (height) =>
      Math.round(65535 * Math.min(1, height / 1024)),
    );
    expect(decodePng(read('out.png')).data).toEqual(wanted);
    expect(read('out.r16').equals(Buffer.from(wanted.buffer))).toBe(true);
  });

  test('make two halves meet, as pictures and as prints', async () => {
    for (const east of [0.25, 0.75])
      await notesOf(
        `convert ramp.tif --crop 0.5 --crop-height 1 --crop-east ${east} --lowest 200 --highest 1100 -o ${east}.stl -o ${east}.png`,
      );
    const column = (name, x) => decodePng(read(name)).data.filter((_, i) => i % 25 === x);
    expect(column('0.25.png', 24)).toEqual(column('0.75.png', 0));
    const edge = (name, at) =>
      Object.fromEntries(
        verticesOf(name).flatMap(([x, y, z]) => (Math.abs(x - at) < 1e-3 ? [[y.toFixed(2), z.toFixed(4)]] : [])),
      );
    const west = edge('0.25.stl', 50);
    expect(west).toEqual(edge('0.75.stl', 0));
    // At 1:48,000, the middle of the edge is 450 m above the lowest height.
    expect(Number(west['50.00'])).toBeCloseTo(3 + 450 / 48, 2);
  });

  test.each([
    ['--lowest 5 --highest 5 -o x.png', 2, 'must be above the lowest'],
    ['--lowest 2000 -o x.png', 1, 'all the land lies below that'],
    ['--lowest 0 --sea-drop 3 -o x.stl', 2, 'less than the base'],
  ])('%s is refused', async (flags, status, message) => {
    expect(await massif(`convert ramp.tif ${flags}`)).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });
});

test('--sea-drop puts a step at a flat coast', async () => {
  await notesOf('convert sea-zero.tif --sea-drop 1.5 -o out.stl');
  const levels = levelsOf('out.stl');
  expect([Math.min(...levels), levels.filter((z) => z > 3.02 && z < 4.5)]).toEqual([3, []]);
  expect(Math.max(...levels)).toBeCloseTo(4.5 + Math.max(...(await landIn('sea-zero.tif')).heights) / 47, 1);
  await notesOf('convert sea-zero.tif --sea-drop 1.5 --lowest 0 -o out.stl');
  expect(Math.min(...levelsOf('out.stl'))).toBeCloseTo(1.5);
  expect(await notesOf('convert ramp.tif --sea-drop 1 -o out.stl')).toContain('no sea to lower');
});

describe('sheets for a laser cutter', () => {
  const ringsIn = (markup) =>
    [...markup.matchAll(/M([^MZ"]+)/g)].map(([, text]) => {
      const [xs, ys] = [0, 1].map((axis) =>
        text
          .split(' ')
          .filter((_, n) => n % 2 === axis)
          .map(Number),
      );
      return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
    });
  const sheetsIn = (name) =>
    [...String(read(name)).matchAll(/<g id="(contour_[^"]+)"[^>]* stroke="([^"]+)"[^>]*>([\s\S]*?)<\/g>/g)].map(
      ([, id, colour, paths]) => ({ id, colour, rings: ringsIn(paths) }),
    );

  test('start at the shore, and each has a colour of its own', async () => {
    await notesOf('convert sea-zero.tif --sheet 3 --exaggeration 2 -o out.svg');
    const [{ id, rings }] = sheetsIn('out.svg');
    // The island's foot spans four fifths of the map, and its last half metre counts as sea.
    expect([id, rings.length, rings[0].right - rings[0].left]).toEqual(['contour_0', 1, expect.closeTo(78, -0.5)]);
    expect(await notesOf('convert sea-zero.tif --sheet 0.2 -o out.svg')).toContain('layers for only 28');
    const colours = sheetsIn('out.svg').map(({ colour }) => colour);
    expect(colours.length).toBeGreaterThan(56);
    expect(new Set([...colours, '#000000', '#0000ff']).size).toBe(colours.length + 2);
  });

  test('leave out pieces below a size that can be set', async () => {
    async function tinyPieces(flags) {
      await notesOf(`convert knolls.tif --sheet 1 --exaggeration 2 ${flags} -o out.svg`);
      const rings = sheetsIn('out.svg').flatMap(({ rings }) => rings);
      return [
        rings.filter(({ left, top, right, bottom }) => Math.max(right - left, bottom - top) < 3).length,
        rings.length,
      ];
    }
    expect(await tinyPieces('')).toEqual([0, 8]);
    expect((await tinyPieces('--min-piece 0'))[0]).toBeGreaterThan(250);
  });

  test('are not scored along the frame, and say when the model is flat or its thickness is not used', async () => {
    const notes = await notesOf('convert ramp.tif --sheet 3 --contour-interval 600 --sheets-apart -o out.svg');
    const scores = ringsIn(String(read('out.svg')).split('<g id="scores"')[1].split('</g>')[0]);
    const length = scores.reduce((sum, { top, bottom }) => sum + bottom - top, 0);
    expect([length, scores.filter(({ right }) => right > 60)]).toEqual([expect.closeTo(100), []]);
    expect(notes).toMatch(/in place of the sheets’ 3 mm.*nearly flat/);
  });

  test('start from --lowest, so that neighbouring stacks meet and a sea bed can be left out', async () => {
    const levels = () => sheetsIn('out.svg').map(({ id }) => Number(id.split('_')[1]));
    await notesOf('convert ramp.tif --sheet 3 --contour-interval 150 --lowest 0 --highest 700 -o out.svg');
    expect([levels(), sheetsIn('out.svg')[0].rings]).toEqual([
      [150, 300, 450, 600],
      [{ left: 0, top: 0, right: 100, bottom: 100 }],
    ]);
    await notesOf('generate --size 33 --sheet 2 -o out.svg');
    const all = levels();
    await notesOf('generate --size 33 --sheet 2 --lowest 0 -o out.svg');
    expect([all[0] < 0, levels()]).toEqual([true, all.filter((level) => level >= 0)]);
  });

  test('can lie apart, each with the next one’s outline to score', async () => {
    await notesOf('convert sea-zero.tif --sheet 3 --exaggeration 2 --sheets-apart -o out.svg');
    const svg = String(read('out.svg'));
    const cuts = [{ left: 0, top: 0, right: 100, bottom: 100 }, ...sheetsIn('out.svg').flatMap(({ rings }) => rings)];
    const scores = ringsIn(svg.split('<g id="scores"')[1].split('</g>')[0]);
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const [across, down] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg).slice(1).map(Number);
    expect([cuts.length, cuts.filter(({ right, bottom }) => right > across || bottom > down)]).toEqual([9, []]);
    // Each takes only its own room.
    expect(across * down).toBeLessThan(3.5 * 100 * 100);
    for (const cut of cuts) expect(cuts.filter((other) => overlap(cut, other))).toEqual([cut]);
    expect(scores.map((score) => cuts.findIndex((cut) => overlap(cut, score)))).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    for (const [n, { left, right }] of scores.entries())
      expect(right - left).toBeCloseTo(cuts[n + 1].right - cuts[n + 1].left, 1);
  });
});

describe('convert --from', () => {
  test('draws saved strokes on the file, and leaves the rest of it and its place as they are', async () => {
    await notesOf('convert ramp.tif --from road.json -o out.tif');
    await notesOf('convert ramp.tif -o same.tif --strokes', JSON.stringify(JSON.parse(read('road.json')).strokes));
    const [drawn, plain] = [await landIn('out.tif'), await landIn('ramp.tif')];
    const changed = drawn.heights.filter((height, i) => height !== plain.heights[i]).length;
    expect([changed > 20, changed < 200, drawn.place]).toEqual([true, true, plain.place]);
    expect(read('out.tif').equals(read('same.tif'))).toBe(true);
    expect((await massif('convert ramp.tif --strokes road.json -o out.tif')).stderr).toContain('with --from');
  });

  test.each(['--crop 0.6 --erosion 0.5', '--relief 900 --extent 3000', '--extent 900 --snow 0.4'])(
    'gives again what %s gave, and flags override it',
    async (flags) => {
      await notesOf(`convert ramp.tif --from road.json ${flags} -o saved.json -o first.glb`);
      await notesOf('convert ramp.tif --from saved.json -o again.glb');
      expect(read('again.glb').equals(read('first.glb'))).toBe(true);
      expect(await notesOf('convert knolls.tif --from saved.json --crop 0.25 -o out.r32')).toMatch(
        /made for ramp\.tif[\s\S]*25 × 25/,
      );
    },
  );

  test('is told of the reading flags that a recipe does not hold', async () => {
    expect(await notesOf('convert sea-missing.tif --missing sea -o sea.json')).toContain('give --missing again');
  });

  test('takes a few saved values as it takes flags', async () => {
    writeFileSync(path('few.json'), '{ "relief": 90 }');
    await notesOf('convert ramp.tif --from few.json -o out.r32');
    await notesOf('convert ramp.tif --relief 90 -o same.r32');
    expect(floats('out.r32')).toEqual(floats('same.r32'));
    expect((await massif('convert ramp.tif --from few.json -o few.json')).stderr).toContain('is the input');
  });
});

test.each([
  ['convert ramp.tif --raw-width 7 --cell-unit feet --height-unit feet -o out.r32', ['raw-width', 'cell-unit']],
  ['convert ramp.tif --exaggeration 2 --snow 0.5 --max-trees 9 -o unity.zip', ['exaggeration']],
  ['convert ramp.tif --exaggeration 2 --snow 0.5 -o out.png -o out.stl', ['snow']],
  ['convert ramp.tif --layer colour --lowest 0 --sun-azimuth 9 -o out.png', ['lowest', 'sun-azimuth']],
  ['convert ramp.tif --min-piece 2 --sheets-apart -o out.svg', ['min-piece', 'sheets-apart']],
  ['convert ramp.tif --preset alps --seed 3 -o out.tif', ['seed', 'preset']],
  ['convert ramp.tif --preset alps --layer colour -o out.png', []],
  ['generate --size 17 --contours 5 -o out.svg', []],
  ['generate --size 17 --max-trees 9 -o out.csv', ['max-trees']],
  ['generate --size 17 --sun-azimuth 9 -o out.json', []],
  ['tiles --size 17 --format r32 --snow 0.5 --lowest 0 -o world', ['snow', 'lowest']],
])('“massif %s” names the flags that have no effect', async (line, idle) => {
  expect([...(await notesOf(line)).matchAll(/--(\S+) has no effect/g)].map(([, name]) => name)).toEqual(idle);
});

test('a link with a road 331 map widths long gives its released heights, in a small heap', () => {
  const { status, stderr } = run(
    process.execPath,
    '--max-old-space-size=48',
    MAIN,
    'generate',
    '--from',
    String(read('zigzag-road.link')),
    '-o',
    'out.r32',
  );
  expect([status, stderr]).toEqual([0, expect.any(String)]);
  expect(createHash('sha256').update(read('out.r32')).digest('hex')).toBe(
    '6ce68a6e694257181db39afba9216ed01ed970c840120f9adfaab2414ebe8aba',
  );
});

test.each([
  ['ramp.tif --crop 0.25 --crop-east 0.95 -o out.r32', /columns 36 to 48 and rows 18 to 30\. It was moved/],
  ['ramp.tif --crop 0.25 --crop-east 0.875 -o out.r32', /columns 36 to 48 and rows 18 to 30\.\n/],
  ['sea-zero.tif --erosion 0.5 -o out.r32', /raises parts of a flat sea.*--erosion-model rivers/],
  ['knolls.tif --exaggeration 0.5 -o out.stl', /nearly flat.*an exaggeration of 2\./],
])('“massif convert %s” says what it did', async (line, note) => {
  expect(await notesOf(`convert ${line}`)).toMatch(note);
});

test.each(['N44W072.hgt', 'land.r16', 'land.tif'])('a web page that was saved as %s is named', async (name) => {
  writeFileSync(path(name), '<!DOCTYPE html><title>Log in</title>'.padEnd(128));
  expect((await massif(`info ${name}`)).stderr).toContain('It is a web page');
});

test('grey levels that are taken for metres are said to be', async () => {
  writeFileSync(path('grey.png'), encodePng({ width: 2, height: 2, channels: 1, data: Uint8Array.of(0, 9, 90, 200) }));
  expect(await notesOf('convert grey.png -o out.svg')).toContain('no unit, and are taken for metres');
  expect(await notesOf('convert grey.png --relief 300 -o out.svg')).not.toContain('no unit');
});
