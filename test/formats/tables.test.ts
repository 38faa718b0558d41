import fc from 'fast-check';
import { decode } from 'massif/formats';
import { describe, expect, test } from 'vitest';
import { hash } from '../../src/terrain/math/hash.ts';
import { largestGap, lopsided, text } from './helpers.ts';

const land = lopsided(12, 9);
const UTM = { x: 500_005, y: 5_200_005, stepX: 10, stepY: 20 };
const ARC_SECONDS = { x: 7.5, y: 46, stepX: 1 / 3600, stepY: 1 / 3600 };

function pointsOf({ x, y, stepX, stepY }, digits = 2) {
  return [...land.heights].map((z, i) => ({
    i,
    x: (x + stepX * (i % 12)).toFixed(digits),
    y: (y + stepY * (8 - Math.floor(i / 12))).toFixed(digits),
    z,
  }));
}
const rowsOf = (heights, width) =>
  Array.from({ length: heights.length / width }, (_, y) => [...heights.subarray(y * width, (y + 1) * width)]);
const read = (lines, options) => decode(text([lines].flat().join('\n')), { name: 'a.csv', ...options });
const refusal = (lines, options) =>
  read(lines, options).then(
    () => ({}),
    (error) => error,
  );

describe('a list of points', () => {
  test.each([
    ['bare', '', ({ x, y, z }) => `${x} ${y} ${z}`],
    ['with titles', 'X,Y,Z', ({ x, y, z }) => `${x},${y},${z}`],
    ['with titles in a comment', '//Y,X,Z', ({ x, y, z }) => `${y},${x},${z}`],
    ['with the height first', 'Elevation (m);Northing;Easting', ({ x, y, z }) => `${z};${y};${x}`],
    ['with decimal commas', 'Rechtswert;Hochwert;Höhe', ({ x, y, z }) => `${x};${y};${z}`.replaceAll('.', ',')],
    ['with ids', '', ({ i, x, y, z }) => `${i + 1}\t${x}\t${y}\t${z}`],
    ['with names and descriptions', '', ({ i, x, y, z }) => `P${i},${x},${y},${z},ground`],
    ['with colours', '', ({ x, y, z }) => `${x} ${y} ${z} 90 120 60`],
    ['from pandas', ',x,y,band_1', ({ i, x, y, z }) => `${i},${x},${y},${z}`],
    ['from xarray', 'band,y,x,spatial_ref,band_data', ({ x, y, z }) => `1,${y},${x},0,${z}`],
    ['from QGIS', 'X,Y,fid,VALUE', ({ i, x, y, z }) => `${x},${y},${i + 1},${z}`],
    ['under its count', '//X Y Z\n108', ({ x, y, z }) => `${x} ${y} ${z}`],
    [
      'with rows and columns too',
      'row,col,x,y,z',
      ({ i, x, y, z }) => `${Math.floor(i / 12)},${i % 12},${x},${y},${z}`,
    ],
    ['from R', '"x" "y" "layer"', ({ i, x, y, z }) => `"${i + 1}" ${x} ${y} ${z}`],
  ])('%s is read in any order', async (_, header, line) => {
    const points = pointsOf(UTM);
    const order = fc.shuffledSubarray(points, { minLength: points.length });
    for (const shuffled of [points, ...fc.sample(order, { seed: 1, numRuns: 3 })]) {
      const { heightfield } = await read([header, ...shuffled.map(line)]);
      expect(heightfield).toMatchObject({
        heights: land.heights,
        spacingX: 10,
        spacingY: 20,
        place: { west: 500_005 },
      });
    }
  });

  test('may have gaps, a whole column among them, and repeat its edge', async () => {
    const points = pointsOf(UTM).filter(({ i }) => i % 12 !== 7 && i !== 14);
    const { heightfield, missing } = await read(
      [...points, ...points.slice(0, 11)].map(({ x, y, z }) => `${x} ${y} ${z}`),
    );
    expect([heightfield.width, missing, heightfield.heights[107]]).toEqual([12, 10, land.heights[107]]);
  });

  test('in rounded degrees, latitude first, is told by its titles or by a longitude past 90', async () => {
    const lines = (place) => pointsOf(place, 5).map(({ x, y, z }) => `${y},${x},${z}`);
    for (const file of [['lat,lon,ele', ...lines(ARC_SECONDS)], lines({ ...ARC_SECONDS, x: -121.7 })]) {
      const { heightfield } = await read(file);
      expect(heightfield.heights).toEqual(land.heights);
      expect([heightfield.spacingX, heightfield.spacingY]).toEqual([expect.closeTo(21.5, 0), expect.closeTo(30.9, 0)]);
    }
  });

  test.each([
    ['degrees', ARC_SECONDS],
    ['UTM', UTM],
  ])('in %s, untitled and north first, is asked about', async (_, place) => {
    const lines = pointsOf(place, 6).map(({ x, y, z }) => `${y},${x},${z}`);
    expect((await refusal(lines)).option).toBe('firstColumn');
    expect((await read(lines, { firstColumn: 'north' })).heightfield.heights).toEqual(land.heights);
  });

  test('takes feet from its titles', async () => {
    const { heightfield } = await read([
      'x_ft,y_ft,elevation_ft',
      ...pointsOf(UTM).map(({ x, y, z }) => `${x},${y},${z}`),
    ]);
    expect([heightfield.spacingX, heightfield.heights[0]]).toEqual([
      expect.closeTo(3.048, 6),
      expect.closeTo(0.3048 * land.heights[0], 3),
    ]);
  });

  test.each([
    ['x,y,ElevFt', 0.3048],
    ['# Vertical units: feet\nx,y,z', 0.3048],
    ['x,y,z\nm,m,ft', 0.3048],
    ['x,y,Depth (m)', -1],
  ])('under %j has its heights turned into metres upwards', async (header, factor) => {
    const { heightfield } = await read([header, ...pointsOf(UTM).map(({ x, y, z }) => `${x},${y},${z}`)]);
    expect(
      largestGap(
        heightfield.heights,
        land.heights.map((height) => factor * height),
      ),
    ).toBeLessThan(1e-4);
  });

  test('by row and column has its first row in the north', async () => {
    const { heightfield, hasSpacing } = await read([
      'row,col,elevation',
      ...pointsOf(UTM).map(({ i, z }) => `${Math.floor(i / 12)},${i % 12},${z}`),
    ]);
    expect([heightfield.heights, hasSpacing]).toEqual([land.heights, false]);
  });

  test('with two columns that may be heights is asked about', async () => {
    const lines = ['x,y,survey2019,survey2024', ...pointsOf(UTM).map(({ x, y, z }) => `${x},${y},${z + 1},${z}`)];
    expect(await refusal(lines)).toMatchObject({ option: 'channel', choices: ['survey2019', 'survey2024'] });
    expect((await read(lines, { channel: 'survey2024' })).heightfield.heights).toEqual(land.heights);
  });

  const random = (n, axis) => (hash(axis, n) >>> 0) / 2 ** 32;
  test.each([
    [
      'in UTM',
      5,
      (n) => `${(500_000 + 90 * random(n, 1)).toFixed(2)} ${(5_200_000 + 90 * random(n, 2)).toFixed(2)} ${900 + n}`,
    ],
    ['in degrees', 9, (n) => `${46 + random(n, 1)},${7 + random(n, 2)},${900 + 99 * random(n, 3)}`],
    ['on whole local metres', 900, (n) => [1, 2, 3].map((axis) => Math.floor(100 * random(n, axis))).join()],
    ['with ids', 50, (n) => `${n},${500_000 + 90 * random(n, 1)},${5_200_000 + 90 * random(n, 2)},${900 + n}`],
    ['along a track', 50, (n) => `${500_000 + 10 * n},${5_200_000 + 10 * n},${900 + n}`],
  ])('that is scattered %s is refused with advice', async (_, length, line) => {
    expect((await refusal(Array.from({ length }, (_, n) => line(n)))).message).toMatch(/no regular grid.*gdal_grid/);
  });

  test('that stops within a line is refused', async () => {
    const lines = pointsOf(UTM).map(({ x, y, z }) => `${x} ${y} ${z}`);
    expect((await refusal([...lines.slice(0, -1), '500115.00 5200005.00'])).message).toMatch(/Line 108.*cut short/);
  });
});

describe('a grid', () => {
  const rows = rowsOf(land.heights, 12);
  const xs = rows[0].map((_, x) => UTM.x + 10 * x);
  const ys = rows.map((_, y) => UTM.y + 20 * (8 - y));
  const headed = (corner, top, side, body) => [
    [...corner, ...top].join(),
    ...body.map((row, n) => [side[n], ...row].join()),
  ];
  const columns = xs.map((_, x) => rows.map((row) => row[x]));

  test.each([
    ['an empty corner', headed([''], xs, ys, rows)],
    ['a named corner', headed(['y'], xs, ys, rows)],
    ['a count in its corner', headed([12], xs, ys, rows)],
    ['no corner', headed([], xs, ys, rows)],
    ['the south row first', headed(['y\\x'], xs, ys.toReversed(), rows.toReversed())],
    ['x down its side', headed(['easting'], ys, xs, columns)],
    [
      'coordinates from zero',
      headed(
        [''],
        xs.map((x) => x - UTM.x),
        ys.map((y) => y - UTM.y),
        rows,
      ),
    ],
  ])('with coordinates and %s is read', async (_, lines) => {
    expect((await read(lines)).heightfield).toMatchObject({ heights: land.heights, spacingX: 10, spacingY: 20 });
  });

  test('with uneven coordinates is refused', async () => {
    expect(
      (
        await refusal(
          headed(
            [''],
            xs.map((x, n) => x + n * n),
            ys,
            rows,
          ),
        )
      ).message,
    ).toMatch(/not evenly spaced/);
  });

  test.each([
    ['along its top', [xs, ...rows]],
    ['down its side', rows.map((row, y) => [ys[y], ...row])],
  ])('with coordinates only %s leaves them out', async (_, lines) => {
    expect((await read(lines.map(String))).heightfield.heights).toEqual(land.heights);
  });

  test.each([
    ['a ramp', Array.from({ length: 6 }, (_, y) => Array.from({ length: 5 }, (_, x) => 1000 + 10 * x + 100 * y))],
    ['a ramp from zero', Array.from({ length: 6 }, (_, y) => Array.from({ length: 5 }, (_, x) => 5 * x + 5 * y))],
    ['three wide', rowsOf(lopsided(41, 60).heights, 41).map((row) => row.slice(9, 12))],
    ['five wide', rowsOf(lopsided(5, 40).heights, 5)],
  ])('that is %s is not taken for coordinates', async (_, grid) => {
    expect([...(await read(grid.map(String))).heightfield.heights]).toEqual(grid.flat());
  });

  test.each([
    [
      ['998,5;1.002', '999;1.174'],
      [998.5, 1002, 999, 1174],
    ],
    [
      ['998.500;1.002', '999.25;1.174'],
      [998.5, 1.002, 999.25, 1.174],
    ],
    [
      ['９９８．５;－２', '999;7'],
      [998.5, -2, 999, 7],
    ],
  ])('%j shows by itself what its signs are', async (lines, heights) => {
    expect((await read(lines, { outliers: 'keep' })).heightfield.heights).toEqual(Float32Array.from(heights));
  });

  test('whose points may group thousands is asked about', async () => {
    const lines = ['998;1.002', '999;1.174'];
    expect((await refusal(lines)).option).toBe('comma');
    expect([...(await read(lines, { comma: 'decimal' })).heightfield.heights]).toEqual([998, 1002, 999, 1174]);
    expect((await read(lines, { comma: 'thousands' })).heightfield.heights[1]).toBeCloseTo(1.002, 5);
  });

  test.each(['North ridge, east face', [...'ABCDEFGHIJKLMN'].join()])(
    'under “%s” is not taken for points',
    async (title) => {
      const { heights } = lopsided(14, 9);
      expect((await read([title, ...rowsOf(heights, 14).map(String)])).heightfield.heights).toEqual(heights);
    },
  );

  test('that pandas numbered stays a grid, however narrow', async () => {
    const grid = rowsOf(lopsided(41, 60).heights, 41).map((row) => row.slice(9, 12).map((height) => height + 3000));
    const { heightfield } = await read([',0,1,2', ...grid.map((row, y) => [y, ...row].join())]);
    expect(largestGap(heightfield.heights, grid.flat())).toBeLessThan(1e-3);
  });
});

describe('JSON', () => {
  const values = [...land.heights];
  test.each([
    ['nested arrays', rowsOf(land.heights, 12)],
    ['width, height and values', { width: 12, height: 9, values }],
    ['a header’s names', { ncols: 12, NROWS: 9, data: values, seed: 3 }],
    ['rows under a name', { z: rowsOf(land.heights, 12) }],
    [
      'coordinates that run north',
      {
        x: values.slice(0, 12).map((_, n) => 5 * n),
        y: values.slice(0, 9).map((_, n) => 5 * n),
        z: rowsOf(land.heights, 12).toReversed(),
      },
    ],
    ['a stringified heightfield', land],
    ['points', pointsOf(UTM).map(({ x, y, z }) => [Number(x), Number(y), z])],
    ['named points', { results: pointsOf(UTM).map(({ x, y, z }) => ({ z, y: Number(y), x: Number(x) })) }],
  ])('with %s is read', async (_, json) => {
    expect((await read(JSON.stringify(json), { name: 'a.json' })).heightfield).toMatchObject({
      width: 12,
      heights: land.heights,
    });
  });

  test('keeps its cell size, and has null and Python’s NaN for gaps', async () => {
    const { heightfield, missing } = await read('{"cellSize": 30, "heights": [[1, null, 3], [NaN, 5, 6]]}', {
      name: '',
    });
    expect([heightfield.spacingX, missing]).toEqual([30, 2]);
  });

  test.each([
    ['{"width":3,"height":2,"values":[1,2,3,4,5]}', /5 values for a grid of 3 × 2/],
    ['[[1,2],[3,"four"]]', /"four" where a number should be/],
    ['[1,2,3,4,5,6]', /how many make a row/],
  ])('%s is refused', async (json, message) => {
    expect((await refusal(json, { name: 'a.json' })).message).toMatch(message);
  });
});
