import { mix, saturate, smoothstep } from '../terrain/math/exact-math.ts';
import { type CoarseLand, marginAt } from './coarse-land.ts';
import { type Camera, COLUMNS, DISTANCES, type RayFan } from './ray-fan.ts';

/** What a picture is made of. Shares are of its whole area. */
export interface Composition {
  readonly sky: number;
  readonly water: number;
  readonly fog: number;
  /** How often a column passes between land and water or fog. */
  readonly shores: number;
  /** The standard deviation of the water's share of a column. It is 0 before a straight shore. */
  readonly winding: number;
  /** The columns in which the picture's foot leaves only a sliver of land or water. */
  readonly slivers: number;
  readonly forest: number;
  /** Forest near enough to show as a carpet of like trees. */
  readonly carpet: number;
  /** Land so near that its samples would show. */
  readonly blurred: number;
  /** Land that gives the map's edge away: cut off by the sea, or beside its mirror image. */
  readonly seam: number;
  /** Land, weighted by how steep it is. */
  readonly steep: number;
  /** The same, as far as it shows beds of rock. Such a cliff is a subject by itself. */
  readonly bedded: number;
  /** Level land near the top of the heights, and any land near their bottom. */
  readonly plateau: number;
  readonly valleyFloor: number;
  /** The standard deviation of the surface's height, as a share of the land's. It brings forest, rock and snow together. */
  readonly zones: number;
  /** The effective number of octaves of distance that the land is spread over. */
  readonly depth: number;
  /** The land in the fullest of those octaves, which blocks the view if it is much. */
  readonly wall: number;
  /** The ridges in a column that stand before farther land. */
  readonly ridges: number;
  /** How far the main peak stands above the skyline to both its sides, as a share of the picture's height. */
  readonly prominence: number;
  /** Where it stands, from 0 in the middle to 1 at either side. */
  readonly peakAside: number;
  /** The tangent up to the skyline a quarter of the way in from the picture's lower side. A sun can set there. */
  readonly gap: number;
}

/** The distances over the lens, in map widths, from which bare land looks sharp. Crags bear a closer look. */
const SHARP_FROM = { bedded: 0.42, rock: 0.64, smooth: 0.9 };
/** In metres over the lens: where trees stop looking like models, and where they stop being a carpet. */
const TREES = { real: 3600, carpet: 9000 };
/** No forest grows on a slope steeper than this. */
const CLIFF = 0.85;
/** A mirror image shows as one within this distance of its seam, in map widths. Haze hides it between these distances. */
const SEAM = { width: 0.07, clear: 0.5, hidden: 1.5 };
/** An island's edge shows only on land that reaches it. */
const CUT_WIDTH = 0.02;
/** A ridge hides at least this many steps of the ray, and has this share of the picture's height showing behind it. */
const RIDGE = { steps: 3, showing: 0.03 };
/** As a share of the picture's height. */
const SLIVER = 0.09;
/** As shares of the land's height. */
const PLATEAU_FROM = 0.6;
const VALLEY_UP_TO = 0.3;
const SUN_COLUMN = 4;
const STEPS_IN_OCTAVE = 7;
const OCTAVES = new Float32Array(Math.ceil(DISTANCES.length / STEPS_IN_OCTAVE));

/** `distance` is over the lens. */
function blurOf(land: CoarseLand, distance: number, wooded: boolean, slope: number): number {
  const rock = mix(SHARP_FROM.rock, SHARP_FROM.bedded, land.bedding);
  const sharpFrom = wooded ? TREES.real * land.metre : mix(SHARP_FROM.smooth, rock, saturate(slope)) / land.fineness;
  return 1 - smoothstep(0.2, 1, distance / (sharpFrom * land.closeness));
}

/** How plainly a point of land shows the map's edge, seen along a direction. */
function seamAt({ land }: RayFan, x: number, z: number, east: number, south: number, distance: number): number {
  if (land.beyond === 'copies') return 0;
  if (land.beyond === 'sea') return marginAt(land, x, z) < CUT_WIDTH ? 10 : 0;
  if (distance >= SEAM.hidden) return 0;
  const nearX = saturate(1 - (Math.abs(x / land.sizeX - Math.floor(x / land.sizeX) - 0.5) * land.sizeX) / SEAM.width);
  const nearZ = saturate(1 - (Math.abs(z / land.sizeZ - Math.floor(z / land.sizeZ) - 0.5) * land.sizeZ) / SEAM.width);
  // A seam that runs across the view hides its mirror image behind the land in front.
  return (nearX * south * south + nearZ * east * east) * (1 - smoothstep(SEAM.clear, SEAM.hidden, distance));
}

function mainPeak({ skyline }: RayFan): Pick<Composition, 'prominence' | 'peakAside'> {
  let peakColumn = 0;
  for (let column = 1; column < COLUMNS; column++) if (skyline[column] > skyline[peakColumn]) peakColumn = column;
  let [left, right] = [0, 0];
  for (let column = 0; column < COLUMNS; column++) {
    const drop = skyline[peakColumn] - skyline[column];
    if (column < peakColumn) left = Math.max(left, drop);
    else right = Math.max(right, drop);
  }
  return {
    prominence: Math.sqrt(left * right),
    peakAside: Math.abs((2 * peakColumn + 1) / COLUMNS - 1),
  };
}

function ridgesIn({ starts, steps, tops, skyline }: RayFan, column: number): number {
  let [ridges, last] = [0, 0];
  for (let n = starts[column] + 1; n < starts[column + 1]; n++) {
    const crest = tops[n - 1];
    if (steps[n] - steps[n - 1] <= RIDGE.steps || crest <= last + RIDGE.showing) continue;
    if (skyline[column] <= crest + RIDGE.showing) break;
    ridges++;
    last = crest;
  }
  return ridges;
}

/** The measures that are sums over the picture. The last two are of the surface's height and of its square. */
type Sums = Record<
  | 'water'
  | 'fog'
  | 'shores'
  | 'slivers'
  | 'forest'
  | 'carpet'
  | 'blurred'
  | 'seam'
  | 'steep'
  | 'plateau'
  | 'valleyFloor'
  | 'high'
  | 'highSquared',
  number
>;

/** Adds the fan's stretch `n`, which is land and takes this share of the picture. */
function addLand(sums: Sums, fan: RayFan, camera: Camera, column: number, n: number, share: number): void {
  const { land } = fan;
  const { surface, columns } = land;
  const sample = fan.samples[n];
  const distance = DISTANCES[fan.steps[n]];
  const y = surface[sample];
  const rises = Math.abs((surface[sample + 1] ?? y) - y) + Math.abs((surface[sample + columns] ?? y) - y);
  const slope = (rises * (columns - 1)) / land.sizeX;
  const wooded = y < land.forestTop && slope < CLIFF;
  const east = fan.east[column];
  const south = fan.south[column];
  if (wooded) sums.forest += share;
  if (wooded && distance / camera.lens < TREES.carpet * land.metre) sums.carpet += share;
  sums.steep += share * saturate(slope);
  if (y > land.floor + PLATEAU_FROM * land.rise) sums.plateau += share * saturate(1 - 2 * slope);
  if (y < land.floor + VALLEY_UP_TO * land.rise) sums.valleyFloor += share;
  sums.blurred += share * blurOf(land, distance / camera.lens, wooded, slope);
  sums.seam += share * seamAt(fan, camera.x + east * distance, camera.z + south * distance, east, south, distance);
  OCTAVES[(fan.steps[n] / STEPS_IN_OCTAVE) | 0] += share;
}

function addColumn(sums: Sums, fan: RayFan, camera: Camera, column: number): void {
  const { land, starts, samples, tops, fogTop } = fan;
  let below = 0;
  let wasLevel: boolean | undefined;
  for (let n = starts[column]; n < starts[column + 1]; n++) {
    const share = (tops[n] - below) / COLUMNS;
    if (share <= 0) continue;
    const y = land.surface[samples[n]];
    const altitude = (Math.max(y, fogTop) - land.floor) / land.rise;
    const level = y < fogTop || land.water[samples[n]] === 1;
    sums.high += share * altitude;
    sums.highSquared += share * altitude * altitude;
    if (wasLevel === !level) sums[below < SLIVER ? 'slivers' : 'shores'] += 1 / COLUMNS;
    if (y < fogTop) sums.fog += share;
    else if (level) sums.water += share;
    else addLand(sums, fan, camera, column, n, share);
    wasLevel = level;
    below = tops[n];
  }
}

/** Measures the picture that the fan has just cast. */
export function compositionOf(fan: RayFan, camera: Camera): Composition {
  const { land, skyline } = fan;
  const sums: Sums = {
    water: 0,
    fog: 0,
    shores: 0,
    slivers: 0,
    forest: 0,
    carpet: 0,
    blurred: 0,
    seam: 0,
    steep: 0,
    plateau: 0,
    valleyFloor: 0,
    high: 0,
    highSquared: 0,
  };
  let [ground, ridges, dry, crowding, wall, waterSquared] = [0, 0, 0, 0, 0, 0];
  OCTAVES.fill(0);
  for (let column = 0; column < COLUMNS; column++) {
    const waterBefore = sums.water;
    addColumn(sums, fan, camera, column);
    waterSquared += COLUMNS * (sums.water - waterBefore) ** 2;
    ground += skyline[column] / COLUMNS;
    ridges += ridgesIn(fan, column) / COLUMNS;
  }
  for (const share of OCTAVES) {
    dry += share;
    crowding += share * share;
    wall = Math.max(wall, share);
  }
  const { water, fog, shores, slivers, forest, carpet, blurred, seam, steep, plateau, valleyFloor } = sums;
  const { prominence, peakAside } = mainPeak(fan);
  // Spelt out, since spreading objects would take longer than all the rest.
  return {
    water,
    fog,
    shores,
    slivers,
    forest,
    carpet,
    blurred,
    seam,
    steep,
    plateau,
    valleyFloor,
    prominence,
    peakAside,
    winding: Math.sqrt(Math.max(0, waterSquared - water * water)),
    sky: 1 - ground,
    ridges,
    bedded: sums.steep * land.bedding,
    zones: Math.sqrt(Math.max(0, sums.highSquared / ground - (sums.high / ground) ** 2)),
    gap: fan.pitch + camera.lens * (2 * Math.min(skyline[SUN_COLUMN], skyline[COLUMNS - 1 - SUN_COLUMN]) - 1),
    wall,
    depth: dry && (dry * dry) / crowding,
  };
}
