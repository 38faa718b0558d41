// Files that come together: in archives, with sidecars, and as tiles.
import { gzipSync } from 'node:zlib';
import { encode as encodePng } from 'fast-png';
import { zipSync } from 'fflate';
import { decode, encode } from 'massif/formats';
import { createTar } from 'nanotar';
import { describe, expect, test } from 'vitest';
import { lopsided, text } from './helpers.ts';

const land = lopsided();
const failure = (promise) =>
  promise.then(
    () => ({}),
    (error) => error,
  );

/** A part of the land as a GeoTIFF, 30 × 50 m a cell. */
function tile(x, y, width, height, { epsg = 32632, shift = 0, cell = 30, lift = 0, format = 'tif' } = {}) {
  const heights = Float32Array.from(
    { length: width * height },
    (_, i) => lift + land.heights[(y + Math.floor(i / width)) * 41 + x + (i % width)],
  );
  const [west, north] = [500_000 + 30 * x + shift, 5_200_000 - 50 * y];
  const place = {
    west,
    east: west + cell * (width - 1),
    north,
    south: north - 50 * (height - 1),
    degrees: false,
    epsg,
  };
  return encode({ width, height, heights, spacingX: cell, spacingY: 50, place }, format);
}
const whole = await tile(0, 0, 41, 29);
const preview = encodePng({ width: 64, height: 64, channels: 1, data: new Uint8Array(4096) });

async function together(...tiles) {
  const [first, ...others] = await Promise.all(tiles);
  return decode(first, { name: 'a', companions: Object.fromEntries(others.map((bytes, n) => [`b${n}`, bytes])) });
}

describe('tiles', () => {
  test.each([
    [
      'that meet',
      [
        [20, 0, 21, 29],
        [0, 0, 20, 29],
      ],
    ],
    [
      'that share an edge',
      [
        [0, 14, 41, 15],
        [0, 0, 41, 15],
      ],
    ],
    [
      'that overlap, in two formats',
      [
        [18, 12, 23, 17],
        [0, 0, 24, 17],
        [0, 12, 24, 17, { format: 'asc' }],
        [18, 0, 23, 17],
      ],
    ],
  ])('%s are joined', async (_, parts) => {
    expect((await together(...parts.map((part) => tile(...part)))).heightfield).toEqual(
      (await decode(whole)).heightfield,
    );
  });

  test('three of four leave a corner to be filled', async () => {
    expect((await together(tile(0, 0, 20, 15), tile(20, 0, 21, 15), tile(0, 15, 20, 14))).missing).toBe(21 * 14);
  });

  test('SRTM tiles are joined across the date line', async () => {
    const hgt = (metres) => Buffer.alloc(2 * 1201 ** 2, Uint8Array.of(0, metres));
    const { heightfield } = await decode(hgt(3), {
      name: 'S17W180.hgt',
      companions: { 'S17E179.hgt.gz': gzipSync(hgt(1)) },
    });
    expect([heightfield.width, heightfield.heights[0], heightfield.heights[2400]]).toEqual([2401, 1, 3]);
  });

  test.each([
    [/not neighbours/, tile(25, 0, 16, 29)],
    [/different coordinate systems \(EPSG:32632 and EPSG:32633\)/, tile(20, 0, 21, 29, { epsg: 32633 })],
    [/cells of different sizes, 30 × 50 and 31 × 50/, tile(20, 0, 21, 29, { cell: 31 })],
    [/do not lie on one grid/, tile(20, 0, 21, 29, { shift: 12 })],
    [/differs from its neighbours by 40 m/, tile(18, 0, 21, 29, { lift: 40 })],
    [/covers the same ground/, tile(0, 0, 20, 29)],
    [/b0 does not say where it lies/, encode(land, 'png')],
    [/^In b0: The TIFF is cut short/, whole.slice(0, 99)],
  ])('that do not fit are refused: %s', async (message, other) => {
    await expect(together(tile(0, 0, 20, 29), other)).rejects.toThrow(message);
  });
});

describe('an archive', () => {
  const other = text('1,2\n3,4\n');
  test.each([
    [
      'ALOS',
      [
        'N046E007/ALPSMLC30_N046E007_DSM.tif',
        'N046E007/ALPSMLC30_N046E007_MSK.tif',
        'N046E007/ALPSMLC30_N046E007_STK.tif',
        'N046E007/ALPSMLC30_N046E007_HDR.txt',
      ],
    ],
    [
      'Copernicus',
      [
        'DEM/Copernicus_DSM_10_N46_DEM.tif',
        'AUXFILES/Copernicus_DSM_10_N46_WBM.tif',
        'PREVIEW/Copernicus_DSM_10_N46_QL.tif',
        'PREVIEW/Copernicus_DSM_10_N46_DEM_QL.tif',
        'INFO/eula.pdf',
      ],
    ],
    ['a survey', ['0815.tif', '0815.jpg', '0815.tif.ovr', '0815.xml', 'tiles.csv', 'LiesMich.txt']],
    ['a game', ['Heightmap.tif', 'Albedo.tif', 'Normal.png']],
  ])('from %s gives its heights', async (_, [name, ...others]) => {
    const zip = zipSync({ ...Object.fromEntries(others.map((extra) => [extra, other])), [name]: whole });
    expect((await decode(zip)).heightfield.heights).toEqual(land.heights);
  });

  test('of tiles is joined, as a .tar.gz too', async () => {
    const files = { 'dgm_500_5200.tif': await tile(0, 0, 20, 29), 'dgm_501_5200.tif': await tile(20, 0, 21, 29) };
    const tar = createTar(Object.entries(files).map(([name, data]) => ({ name, data })));
    for (const bytes of [zipSync(files), gzipSync(tar)])
      expect((await decode(bytes)).heightfield.heights).toEqual(land.heights);
  });

  test.each([[['dsm.tif', 'dtm.tif']], [['survey2019.tif', 'survey2024.tif']]])(
    'with %s asks which to read',
    async (names) => {
      const zip = zipSync({ [names[0]]: await tile(0, 0, 41, 29, { lift: 20 }), [names[1]]: whole });
      expect(await failure(decode(zip))).toMatchObject({ option: 'entry', choices: names });
      expect((await decode(zip, { entry: names[1] })).heightfield.heights).toEqual(land.heights);
    },
  );

  test('whose likeliest file is a mere picture asks, and one that leaves a grid out says so', async () => {
    const asc = await tile(0, 0, 41, 29, { format: 'asc' });
    expect(await failure(decode(zipSync({ 'dem.png': preview, 'slope_creek.csv': other })))).toMatchObject({
      choices: ['slope_creek.csv', 'dem.png'],
    });
    expect((await decode(zipSync({ 'coast.asc': asc, 'north_slope.asc': asc }))).notes[0]).toContain(
      'and not north_slope.asc',
    );
  });

  test('whose heights are in another format names it, and does not read the preview', async () => {
    const zip = zipSync({ 'n47 w122.img': text('EHFA_HEADER_TAG\0'), 'n47.png': preview, 'n47_shd.tif': whole });
    await expect(decode(zip)).rejects.toThrow(/ERDAS IMG.*gdal_translate "n47 w122.img" "n47 w122.tif"/);
  });

  test.each([
    ['zip', (bytes) => zipSync({ 'a.asc': bytes }, { level: 1 })],
    ['gzip', (bytes) => gzipSync(bytes, { level: 1 })],
  ])('of blank space is refused as that, as a %s', async (_, pack) => {
    await expect(decode(pack(new Uint8Array(40e6).fill(32)))).rejects.toThrow(/megabyte of blank space/);
  });

  test('that is cut short is refused', async () => {
    await expect(decode(gzipSync(whole).subarray(0, 900), { name: 'a.tif.gz' })).rejects.toThrow(
      /gzip file is damaged or cut short/,
    );
  });
});

describe('sidecars', () => {
  const ASC = text('ncols 2\nnrows 2\nxllcorner 6100000\nyllcorner 2000000\ncellsize 10\n100 200\n300 400\n');
  const STATE_PLANE =
    'PROJCS["NAD_1983_StatePlane",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",1640416.667],PARAMETER["Central_Meridian",-106.25],UNIT["Foot_US",0.3048006096012192]]';
  const vertical = (direction) =>
    `,VERTCS["NAVD_1988",VDATUM["NAVD_1988"],PARAMETER["Direction",${direction}],UNIT["Foot",0.3048]]`;

  test.each([
    ['Esri’s text', STATE_PLANE + vertical('1.0'), 3.048006, 30.48],
    ['depths', STATE_PLANE + vertical('-1.0'), 3.048006, -30.48],
    ['ArcInfo’s keywords', 'Projection STATEPLANE\r\nFipszone 403\r\nZunits METERS\r\nUnits FEET\r\n', 3.048006, 100],
    ['a code', 'EPSG:8716', 3.048006, 30.48006],
  ])('a .prj of %s gives the units', async (_, prj, spacing, first) => {
    const { heightfield } = await decode(ASC, { name: 'Dem.asc', companions: { 'DEM.PRJ': text(prj) } });
    expect([heightfield.spacingX, heightfield.heights[0]]).toEqual([
      expect.closeTo(spacing, 5),
      expect.closeTo(first, 4),
    ]);
  });

  test('a .prj that makes no sense is reported', async () => {
    const { notes } = await decode(ASC, { name: 'a.asc', companions: { 'a.prj': text('PROJCS["cut') } });
    expect(notes.join()).toMatch(/could not be read/);
  });

  test('a .prj in degrees beside coordinates in metres is left out', async () => {
    const { heightfield, notes } = await decode(ASC, { name: 'a.asc', companions: { 'a.prj': text('EPSG:4326') } });
    expect([heightfield.spacingX, notes.join()]).toEqual([10, expect.stringContaining('cannot be')]);
  });

  test('a world file places a picture', async () => {
    const companions = { 'a.pgw': text('2,5\r\n0\r\n0\r\n-2,5\r\n600000\r\n200000\r\n') };
    expect((await decode(preview, { name: 'a.png', companions })).heightfield).toMatchObject({
      spacingX: 2.5,
      place: { north: 200_000 },
    });
  });

  test('GTOPO30’s big-endian grid is read by its header, and a .bil without one says what it needs', async () => {
    const bytes = Uint8Array.of(1, 0, 0xff, 0xfe, 0xd8, 0xf1, 0, 9);
    const header = text(
      'BYTEORDER M\nLAYOUT BIL\nNROWS 2\nNCOLS 2\nNBITS 16\nNODATA -9999\nULXMAP 20.5\nULYMAP 0.5\nXDIM 0.01\nYDIM 0.01\n',
    );
    const { heightfield, missing } = await decode(bytes, {
      name: 'E020N40.DEM',
      companions: { 'E020N40.HDR': header },
    });
    expect([heightfield.heights[0], heightfield.heights[1], missing, heightfield.spacingY]).toEqual([
      256,
      -2,
      1,
      expect.closeTo(1113.2),
    ]);
    await expect(decode(bytes, { name: 'a.bil' })).rejects.toThrow(/needs its header, a.hdr/);
    await expect(decode(bytes.subarray(2), { name: 'a.bil', companions: { 'a.hdr': header } })).rejects.toThrow(
      /cut short/,
    );
  });
});
