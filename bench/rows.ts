// Every row of the benchmark, with its floor and its goal. A floor lies just outside the noise of today's figure.
import { RELEASE } from './release.ts';
import type { Bounds, Row } from './report.ts';

const atLeast = (least: number): Bounds => ({ least });
const atMost = (most: number): Bounds => ({ most });
const between = (least: number, most: number): Bounds => ({ least, most });

/** The floor comes first, and then the goal. */
const row = (measure: string, unit: string, floor?: Bounds, goal?: Bounds): Row => ({ measure, unit, floor, goal });
const ratio = (measure: string, floor?: Bounds, goal?: Bounds): Row => row(measure, '×', floor, goal);
const overRelease = (measure: string, floor: Bounds, goal?: Bounds): Row =>
  ratio(`${measure}: time over ${RELEASE}’s`, floor, goal);
const overSeed = (edit: string, floor: Bounds, goal: Bounds): Row =>
  ratio(`${edit} on \`alps\`: time over a new seed’s`, floor, goal);
/** A wait is judged against the release's, and its goal is what a user does not notice. */
const wait = (measure: string, floor: Bounds): Row => ({
  ...overRelease(measure, floor, atMost(50)),
  goalInMilliseconds: true,
});
const tileMemory = (flags: string, floor: Bounds, goal: Bounds): Row =>
  row(`peak memory of \`tiles ${flags}\``, ' MB', floor, goal);
const packMemory = (job: keyof typeof PACK_JOBS, samples: number, bounds: Bounds): Row =>
  row(`peak memory of \`generate ${PACK_JOBS[job]}\`, ${samples} samples wide`, ' MB', bounds, bounds);
const sliderStep = (name: string, floor: Bounds): Row =>
  row(`a step of 0.01 in \`${name}\`, over the relief`, '%', floor, atMost(0.6));

export const TILE_JOBS = {
  wholeWorld: '--preset alps --size 16385 --format r16',
  fourThreads: '--preset alps --size 65537 --shard 1/100 --threads 4',
  largeTiles: '--preset alps --size 65537 --tile-size 2049 --shard 1/50',
  largestTiles: '--preset alps --size 65537 --tile-size 4097 --shard 1/50',
  plasma: '--preset plasma --size 16385 --shard 1/256',
  blurred: '--wrap --blur 16 --size 65537 --tile-size 4097 --shard 1/256',
};

export const PACK_JOBS = {
  unity: '--preset alps --size 4097 -o unity.zip',
  unreal: '--preset alps --size 4097 -o unreal.zip',
  largestUnreal: '--preset alps --size 8193 -o unreal.zip',
  largestGodot: '--preset alps --size 8193 -o godot.zip',
};

// biome-ignore format: one row a line keeps the floors easy to compare
export const ROWS = {
  release: {
    diamondSquare: overRelease('diamond-square 4097', atMost(1.2), atMost(1)),
    alps: overRelease('`alps` 1025', atMost(1.15), atMost(1)),
    uplift: overRelease('1025 under the `uplift` model', atMost(1.15), atMost(1)),
    fiftyStrokes: overRelease('`alps` 1025 with fifty strokes', atMost(1.15), atMost(1)),
    importedRivers: overRelease('`convert` of a 513² GeoTIFF, eroded by `rivers`', atMost(1.15), atMost(1)),
    importedUplift: overRelease('the same, eroded by `uplift`', atMost(1.15), atMost(1)),
  },
  generators: {
    diamondSquareOverPeer: ratio('diamond-square 4097: speed over three.terrain.js 2.0.0', atLeast(6), atLeast(10)),
    diamondSquareOverFill: ratio('diamond-square 4097: time over allocating and filling the array', atMost(2.7), atMost(2)),
    simplex: ratio('simplex 1025: speed over a ten-octave simplex-noise loop', atLeast(3.4), atLeast(3)),
    alps: ratio('`alps` 1025: time over that loop', atMost(2.2), atMost(1.5)),
    crop: ratio('a 2049² crop of an eighth of `alps`: time over that loop', atMost(4.3), atMost(5)),
    smallAlps: ratio('`alps` 257: time over that loop', atMost(0.85), atMost(0.2)),
    findView: ratio('finding a view of `alps` 1025: time over generating `alps` 257', atMost(0.5), atMost(0.5)),
    fiftyRanges: ratio('`alps` 1025: time with fifty mountain ranges over none', atMost(1.45), atMost(1.2)),
    fiftyStrokes: ratio('`alps` 1025: time with fifty strokes of all tools over none', atMost(2.05), atMost(1.2)),
    alpsTimeGrowth: ratio('`alps`: time per sample, 2049 over 1025', atMost(0.9), atMost(1.3)),
    alpsMemoryGrowth: ratio('`alps`: peak memory per sample above an idle process, 2049 over 1025', atMost(1.05), atMost(1.3)),
    diamondSquareTimeGrowth: ratio('diamond-square: time per sample, 8193 over 2049', atMost(1.6), atMost(1.3)),
    fillTimeGrowth: ratio('allocating and filling alone: time per sample, 8193 over 2049'),
    diamondSquareMemory: ratio('diamond-square 8193: peak memory over the heights’ bytes', atMost(1.3), atMost(2.5)),
  },
  detail: {
    disagreements: { ...row('samples of a crop and of a tile that differ from the whole map’s', '', atMost(0), atMost(0)), mayBeZero: true },
    contrast: row('99th percentile of the absolute Laplacian over its median, typical window', '', atLeast(13.3), atLeast(7)),
    leastContrast: row('the same, lowest of 30', '', atLeast(8.2)),
    likeness: row('correlation of a window of size 8193 with size 1025, worst of 30', '', atLeast(0.9994), atLeast(0.98)),
    farChange: row('change in the land far from a new mountain, worst of 10', '%', atMost(0.021), atMost(0.3)),
    roughnessStep: sliderStep('roughness', atMost(0.12)),
    erosionStep: sliderStep('erosion', atMost(0.46)),
    hardnessStep: sliderStep('hardness', atMost(0.14)),
    talusStep: sliderStep('talus', atMost(0.025)),
    sedimentStep: sliderStep('sediment', atMost(0.045)),
    deepTime: ratio('a 1025² crop: time at size 65537 over size 4097', atMost(1.25), atMost(1.25)),
    deepMemory: ratio('the same for peak memory', atMost(1.15), atMost(1.25)),
    movedCrop: ratio('a 1025² crop: time to move it over time to make it', atMost(0.4)),
    threads: ratio('`massif generate` of `alps` 4097: speed on two cores over one', atLeast(1.2)),
  },
  tiles: {
    twoThreads: ratio('128 PNG tiles of 16385: speed of two threads over one', atLeast(1.35), atLeast(1.6)),
    wholeWorld: tileMemory(TILE_JOBS.wholeWorld, atMost(660), atMost(1000)),
    fourThreads: tileMemory(TILE_JOBS.fourThreads, atMost(860), atMost(1000)),
    largeTiles: tileMemory(TILE_JOBS.largeTiles, atMost(860), atMost(1000)),
    largestTiles: tileMemory(TILE_JOBS.largestTiles, atMost(860), atMost(1000)),
    plasma: tileMemory(TILE_JOBS.plasma, atMost(170), atMost(500)),
    blurred: tileMemory(TILE_JOBS.blurred, atMost(390), atMost(1000)),
  },
  files: {
    tiffTime: ratio('a 4000² float LZW GeoTIFF: time of `info` over `gdalinfo -mm`', atMost(3.8), atMost(4)),
    tiffMemory: row('peak memory in reading that GeoTIFF', ' MB', atMost(270), atMost(292)),
    mesh: ratio('`alps` 2049: time to GLB over time to `.r32`', atMost(2.3), atMost(2.5)),
    spacesTime: ratio('refusing a zip of 300 MB of spaces: time over starting up', atMost(2.1), atMost(10)),
    spacesMemory: row('peak memory in refusing that zip', ' MB', atMost(120), atMost(1000)),
    pointsTime: ratio('an XYZ list: time for 4 million points over 1 million', atMost(4.5), atMost(4.4)),
    pointsMemory: ratio('the same for peak memory', atMost(2.3), atMost(4.4)),
    contours: ratio('SVG of roughness 1, with contours every 200 m: time at size 1025 over 513', atMost(3), atMost(5)),
    joinTime: ratio('joining tiles from a folder, each with a `.prj`: time for 6,400 over 1,600', atMost(4.4), atMost(4.4)),
    zipJoinTime: ratio('the same from one zip', atMost(4.4), atMost(4.4)),
  },
  packs: {
    unity: packMemory('unity', 4097, atMost(700)),
    unreal: packMemory('unreal', 4033, atMost(700)),
    largestUnreal: packMemory('largestUnreal', 8129, atMost(1500)),
    largestGodot: packMemory('largestGodot', 8192, atMost(1500)),
  },
  recipes: {
    zigzagMemory: row('peak memory of a 225-character link with a road 331 map widths long', ' MB', atMost(120), atMost(400)),
    worstMemory: row('peak memory of the costliest recipe that the search finds at size 1025', ' MB', atMost(400), atMost(400)),
    roadTime: ratio('time for one road of 800 points over one of 200', atMost(4.4), atMost(4.4)),
    strokesTime: ratio('time for 200 strokes of all tools over 50', atMost(4.4), atMost(4.4)),
    outsideTime: ratio('100,000 points off the map: time for long lines over dabs', atMost(1.5), atMost(2)),
  },
  page: {
    seed: overRelease('a new seed on `alps`', atMost(1.25), atMost(1)),
    relief: overSeed('a change of `relief`', atMost(0.15), atMost(0.1)),
    altitude: overSeed('a change of `altitude`', atMost(0.17), atMost(0.1)),
    extent: overSeed('a change of `extent`', atMost(0.16), atMost(0.1)),
    rivers: overSeed('a change of `rivers`', atMost(0.22), atMost(0.333)),
    strokes: overSeed('a new road', atMost(0.39), atMost(0.333)),
    allButSeed: overRelease('those five edits together', atMost(1.3), atMost(1)),
    fineSeed: ratio('a new seed on `alps`: time with fine erosion over time without', atMost(1.1)),
    fineEdits: ratio('the same for those five edits together', atMost(3.3)),
    plainWait: wait('slider to first heights, default recipe', atMost(2)),
    plainTask: wait('longest script task in that drag', atMost(2)),
    plainUndrawnWait: wait('slider to first heights, default recipe, draw calls skipped', atMost(1.5)),
    plainUndrawnTask: wait('longest script task in that drag', atMost(2)),
    erodedWait: wait('slider to first heights, eroded 2049 under way', atMost(1.5)),
    erodedTask: wait('longest script task in that drag', atMost(2)),
    erodedUndrawnWait: wait('slider to first heights, eroded 2049 under way, draw calls skipped', atMost(1.35)),
    erodedUndrawnTask: wait('longest script task in that drag', atMost(2)),
    firstLoad: row('first load, gzipped, with the worker and thumbnails', ' KB', atMost(342), atMost(350)),
  },
  picture: {
    frameInMotion: overRelease('a frame in motion', atMost(1.2), atMost(1.25)),
    frameAtRest: overRelease('a frame at full resolution', atMost(1.25), atMost(1.25)),
    openingTriangles: row('triangles in the opening view of `alps` 2049', '', atMost(345_000), atMost(400_000)),
    blockTriangles: row('most triangles in a frame of the scene `block`, moving or at rest', '', atMost(345_000), atMost(400_000)),
    forestTriangles: row('most triangles in a frame of the scene `forest` without near detail, moving or at rest', '', atMost(2_600_000)),
    nearTriangles: row('the same with near detail', '', atMost(3_250_000)),
    firstLand: overRelease('a first visit, until land is on screen', atMost(1.35), atMost(1.25)),
    longestFreeze: overRelease('a first visit, the longest freeze of the page', atMost(1.6), atMost(1.25)),
    finished: overRelease('a first visit, until the picture is finished', atMost(0.8), atMost(0.7)),
  },
  near: {
    valley: overRelease('a moving frame on foot, by a lake in the forest', atMost(1.3), atMost(1.3)),
    ridge: overRelease('a moving frame on foot, on high ground', atMost(1.3), atMost(1.3)),
    flightMemory: row('most memory that the levels and their worker’s stages hold in a flight of 25 km', ' MB', atMost(170), atMost(200)),
  },
  drawing: {
    farChange: row('change in the land far from a new mountain, worst of 30', '%', atMost(0.094), atMost(0.3)),
    unevenness: { ...row('range of heights in the inner half of a flattened patch, worst seed', ' m', atMost(0.001), atMost(1)), mayBeZero: true },
    overlap: row('a drawn crescent’s overlap with its outline, worst seed', '', atLeast(0.92), atLeast(0.85)),
    likeness: row('correlation of size 257 with 1025, with strokes, worst of 10', '', atLeast(0.9996), atLeast(0.98)),
    linkLength: row('fifty strokes: characters after the link’s `#`', '', atMost(2110), atMost(4000)),
  },
  // The goals of the first six are the least and most of seven real windows: the Pyrenees, Big Tujunga and Yosemite.
  realism: {
    fineSkew: row('skewness of fine relief: high for sharp crests and smooth hollows', '', between(1.06, 1.1), between(0.08, 1.38)),
    middleSkew: row('skewness of medium relief', '', between(0.33, 0.345), between(0.24, 1.06)),
    coarseSkew: row('skewness of coarse relief: low where narrow valleys cut a high mass', '', between(0.03, 0.04), between(-0.32, 0.41)),
    meanHeight: row('mean height, as a share of the range', '', between(0.478, 0.488), between(0.44, 0.62)),
    summits: row('summits with 30 m of prominence', '', between(77, 81), between(68, 146)),
    fineOverMiddle: row('amplitude of fine relief over medium relief', '', between(0.294, 0.3), between(0.29, 0.37)),
    roughnessStep: sliderStep('roughness', atMost(0.1)),
    erosionStep: sliderStep('erosion', atMost(0.45)),
    hardnessStep: sliderStep('hardness', atMost(0.125)),
    talusStep: sliderStep('talus', atMost(0.002)),
    sedimentStep: sliderStep('sediment', atMost(0.028)),
    glaciersStep: sliderStep('glaciers', atMost(0.12)),
    sunken: { ...row('land more than 0.2% of its relief below its spill level', '%', atMost(0.001), atMost(0.7)), mayBeZero: true },
    pits: row('samples lower than all 8 neighbours', '‰', atMost(0.66), atMost(6)),
    peaks: row('samples higher than all 8 neighbours', '‰', between(4.05, 4.25), between(1, 8)),
    axisBias: row('slopes facing an axis, over those facing a diagonal', '', between(1.03, 1.05), between(0.9, 1.1)),
    likeness: row('correlation of size 257 with every fourth sample of 1025, worst seed', '', atLeast(0.9993), atLeast(0.98)),
    cones: row('diamond-square: Laplacian on the coarse grid, over elsewhere', '', atMost(1.22), atMost(1.5)),
  },
} satisfies Record<string, Record<string, Row>>;

export type PartName = keyof typeof ROWS;
