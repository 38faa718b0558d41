import type { Place } from '../../terrain/heightfield.ts';
import { checkDimensions, Refusal } from '../codec.ts';
import type { Located } from '../geo/locate.ts';
import { stepsOf } from '../geo/span.ts';
import type { System } from '../geo/system.ts';

export interface Tile extends Located {
  readonly name: string;
}

/** A tile with the column and row of the whole map at which it starts. */
interface Laid extends Tile {
  readonly place: Place;
  readonly x: number;
  readonly y: number;
}

/** Tiles that make no one map. */
export class Misfit extends Refusal {}

/** Headers round their coordinates, so samples may miss the common grid by this share of a cell. */
const SLACK = 0.05;
/** Where tiles overlap, their heights may differ by so many metres on average. */
const DISAGREEMENT = 5;
const VIA_WARP = 'GDAL’s gdalwarp can resample them into one file.';

const shown = (value: number): number => Number(value.toPrecision(6));

function isSameSystem(a: System, b: System): boolean {
  if (a.degrees !== b.degrees || Math.abs(a.unit / b.unit - 1) > 1e-9) return false;
  if (a.epsg && b.epsg) return a.epsg === b.epsg;
  return !a.signature || !b.signature || a.signature === b.signature;
}

function laid(tile: Tile, first: Tile): Laid {
  const { name, place, system, width, height } = tile;
  const origin = first.place;
  if (!place || !origin)
    throw new Misfit(
      `${(place ? first : tile).name} does not say where it lies, so it cannot be joined to another file.`,
    );
  const pair = `${first.name} and ${name}`;
  const [ours, theirs] = [system, first.system] as System[];
  if (!isSameSystem(ours, theirs)) {
    const codes = ours.epsg && theirs.epsg ? ` (EPSG:${theirs.epsg} and EPSG:${ours.epsg})` : '';
    throw new Misfit(`${pair} are in different coordinate systems${codes}. ${VIA_WARP}`);
  }
  const upright = [1, 0, 0, 1];
  if ((place.axes ?? upright).some((part, n) => Math.abs(part - (origin.axes ?? upright)[n]) > 1e-7))
    throw new Misfit(`${pair} are turned differently. ${VIA_WARP}`);
  const [steps, own] = [stepsOf(origin, first.width, first.height), stepsOf(place, width, height)];
  if ([width, height].some((count, n) => Math.abs(own[n] / steps[n] - 1) * count > SLACK)) {
    const [a, b] = [steps, own].map((sides) => sides.map(shown).join(' × '));
    throw new Misfit(`${pair} have cells of different sizes, ${a} and ${b}. ${VIA_WARP}`);
  }
  // Longitudes start again at the date line.
  const laps =
    place.degrees && ours.unit === 1 && Math.abs(place.west - origin.west) > 270
      ? Math.sign(place.west - origin.west)
      : 0;
  const [west, east] = [place.west - 360 * laps, place.east - 360 * laps];
  const [x, y] = [(west - origin.west) / steps[0], (origin.north - place.north) / steps[1]];
  if ([x, y].some((cells) => Math.abs(cells - Math.round(cells)) > SLACK))
    throw new Misfit(`The samples of ${pair} do not lie on one grid. ${VIA_WARP}`);
  return { ...tile, place: { ...place, west, east }, x: Math.round(x), y: Math.round(y) };
}

/** The columns and rows that two tiles share; 0 if they only meet. */
function overlap(a: Laid, b: Laid): [number, number] {
  return [
    Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x),
    Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y),
  ];
}

/** Finds the tiles that may touch one, through a grid whose cells are as large as the mean tile. */
function indexTiles(tiles: readonly Laid[]): (tile: Laid) => Set<Laid> {
  const [across, down] = (['width', 'height'] as const).map(
    (side) => tiles.reduce((sum, tile) => sum + tile[side], 0) / tiles.length,
  );
  function cellsOf({ x, y, width, height }: Laid): string[] {
    const cells: string[] = [];
    for (let row = Math.floor(y / down); row <= (y + height) / down; row++)
      for (let column = Math.floor(x / across); column <= (x + width) / across; column++)
        cells.push(`${column} ${row}`);
    return cells;
  }
  const inCell = new Map<string, Laid[]>();
  for (const tile of tiles)
    for (const cell of cellsOf(tile)) if (!inCell.get(cell)?.push(tile)) inCell.set(cell, [tile]);
  return (tile) => new Set(cellsOf(tile).flatMap((cell) => inCell.get(cell) ?? []));
}

function checkNeighbours(tiles: readonly Laid[]): void {
  const near = indexTiles(tiles);
  const reached = new Set(tiles.slice(0, 1));
  for (const tile of reached) {
    for (const other of near(tile)) {
      const [across, down] = overlap(tile, other);
      if (other !== tile && across === other.width && down === other.height)
        throw new Misfit(`${other.name} covers the same ground as ${tile.name}. Open one of them.`);
      if (Math.min(across, down) >= 0 && Math.max(across, down) > 1) reached.add(other);
    }
  }
  const apart = tiles.find((tile) => !reached.has(tile));
  if (apart) throw new Misfit(`${tiles[0].name} and ${apart.name} are not neighbours. Add the tiles between them.`);
}

/** Copies a tile into the samples that are still missing. */
function paste(tile: Laid, heights: Float32Array, start: number, width: number): void {
  let [shared, difference] = [0, 0];
  for (let y = 0, from = 0; y < tile.height; y++) {
    for (let to = start + y * width, end = to + tile.width; to < end; to++, from++) {
      const value = tile.heights[from];
      if (Number.isNaN(heights[to])) heights[to] = value;
      else if (!Number.isNaN(value)) {
        shared++;
        difference += Math.abs(value - heights[to]);
      }
    }
  }
  if (difference > DISAGREEMENT * shared) {
    const mean = Number((difference / shared).toPrecision(3));
    throw new Misfit(
      `${tile.name} differs from its neighbours by ${mean} m where they overlap. They may be different surveys, or in different units.`,
    );
  }
}

/** One map of neighbouring tiles, whatever order they come in. What none of them covers is missing. */
export function join(given: readonly Tile[]): Located {
  const ordered = given.toSorted(({ place: a }, { place: b }) => (a && b ? b.north - a.north || a.west - b.west : 0));
  const tiles = ordered.map((tile) => laid(tile, ordered[0]));
  checkNeighbours(tiles);
  const least = (of: (tile: Laid) => number): number => tiles.reduce((low, tile) => Math.min(low, of(tile)), Infinity);
  const most = (of: (tile: Laid) => number): number => -least((tile) => -of(tile));
  const [left, top] = [least(({ x }) => x), least(({ y }) => y)];
  const [width, height] = [most((tile) => tile.x + tile.width) - left, most((tile) => tile.y + tile.height) - top];
  checkDimensions(width, height);
  const heights = new Float32Array(width * height).fill(NaN);
  for (const tile of tiles) paste(tile, heights, (tile.y - top) * width + tile.x - left, width);
  const described = tiles.find(({ system }) => system?.wkt) ?? tiles[0];
  const place = {
    ...described.place,
    ...{ west: least((tile) => tile.place.west), east: most((tile) => tile.place.east) },
    ...{ south: least((tile) => tile.place.south), north: most((tile) => tile.place.north) },
  };
  return { width, height, heights, place, system: described.system };
}
