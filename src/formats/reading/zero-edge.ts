// A map that was warped or clipped without a no-data value gets a collar of zeros.
import type { Located } from '../geo/locate.ts';
import { straightWallsOf, WALL_STEEPNESS, type Wall } from './straight-walls.ts';

/** In metres: land that is nowhere lower than this beside its zeros has no coast, whatever its outline. */
const LEAST_RAGGED_WALL = 100;
/** In samples: a wall is not seen right into its corners. */
const CORNER = 4;
/** A strip has one depth if this share of its lines are no deeper than its shallowest. */
const EVEN_SHARE = 0.75;

export interface ZeroEdge {
  readonly count: number;
  /** The mean height in metres of the land beside it. */
  readonly wall: number;
  /** Makes its samples missing, with any land that was blended with them. */
  remove(): void;
}

function hasZeroAtEdge({ width, height, heights }: Located): boolean {
  for (let y = 0; y < height; y++) if (heights[y * width] === 0 || heights[(y + 1) * width - 1] === 0) return true;
  return heights.subarray(0, width).includes(0) || heights.subarray(-width).includes(0);
}

/** Gives each sample of land that has a zero beside it, with its neighbours on land. */
function* rimOf({ width, height, heights }: Located): Generator<{ x: number; y: number; beside: number[] }> {
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if (!heights[i]) continue;
      const west = heights[x > 0 ? i - 1 : i];
      const east = heights[x < width - 1 ? i + 1 : i];
      const north = heights[y > 0 ? i - width : i];
      const south = heights[y < height - 1 ? i + width : i];
      if (west === 0 || east === 0 || north === 0 || south === 0)
        yield { x, y, beside: [west, east, north, south].filter(Boolean) };
    }
  }
}

/** The mean height of a high wall that parts all the zeros from the land, if there is one. */
function raggedWallOf(land: Located): number | undefined {
  let [count, sum, lowest, steps, stepSum] = [0, 0, Infinity, 0, 0];
  for (const { x, y, beside } of rimOf(land)) {
    const value = land.heights[y * land.width + x];
    lowest = Math.min(lowest, Math.abs(value));
    if (lowest < LEAST_RAGGED_WALL) return undefined;
    count++;
    sum += Math.abs(value);
    steps += beside.length;
    for (const other of beside) stepSum += Math.abs(other - value);
  }
  return lowest >= (WALL_STEEPNESS * stepSum) / steps ? sum / count : undefined;
}

function samplesAround({ width, height }: Located, x: number, y: number, reach: number): number[] {
  const samples: number[] = [];
  for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++)
    for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++)
      samples.push(row * width + column);
  return samples;
}

/** Whether land meets the zeros anywhere but at these walls. */
function hasCoast(land: Located, walls: readonly Wall[]): boolean {
  const tops = new Set(walls.flatMap(({ lines }) => lines.map(({ start, stride, depth }) => start + depth * stride)));
  for (const { x, y } of rimOf(land))
    if (!tops.has(y * land.width + x) && !samplesAround(land, x, y, CORNER).some((i) => tops.has(i))) return true;
  return false;
}

/** The samples straight in front of some walls, and those that were blended into them. */
function* samplesBefore(walls: readonly Wall[]): Generator<number> {
  for (const { lines, blended } of walls)
    for (const { start, stride, depth } of lines) for (let n = 0; n < depth + blended; n++) yield start + n * stride;
}

/** For a map with no coast. `walls` are its straight ones. */
function allZeros(land: Located, wall: number, walls: readonly Wall[]): ZeroEdge {
  const { heights } = land;
  const blended = Math.max(0, ...walls.map(({ blended }) => blended));
  function remove(): void {
    const rim = blended > 0 ? [...rimOf(land)] : [];
    for (const { x, y } of rim) for (const i of samplesAround(land, x, y, blended - 1)) heights[i] = NaN;
    // Where a collar thins out, only its blend is left.
    if (blended > 0) for (const i of samplesBefore(walls)) heights[i] = NaN;
    for (let i = 0; i < heights.length; i++) heights[i] ||= NaN;
  }
  return { count: heights.reduce((count, value) => count + Number(value === 0), 0), wall, remove };
}

/** Where nearly all of a strip has one depth, what is deeper is an inlet of the sea. */
function withoutInlets(wall: Wall): Wall {
  const depths = wall.lines.map(({ depth }) => depth).sort((a, b) => a - b);
  const usual = depths[Math.floor(EVEN_SHARE * depths.length)];
  if (usual !== depths[0]) return wall;
  return { ...wall, lines: wall.lines.map((line) => ({ ...line, depth: usual })) };
}

/** For a map whose sea must stay. */
function zerosBefore({ heights }: Located, wall: number, walls: readonly Wall[]): ZeroEdge {
  let count = 0;
  for (const i of samplesBefore(walls)) if (heights[i] === 0) count++;
  function remove(): void {
    for (const i of samplesBefore(walls)) heights[i] = NaN;
  }
  return { count, wall, remove };
}

/** The zeros along a map's edge that are no sea, if it has any. */
export function findZeroEdge(land: Located): ZeroEdge | undefined {
  if (!hasZeroAtEdge(land)) return undefined;
  const walls = straightWallsOf(land);
  const meanHeight = (some: readonly Wall[]): number => some.reduce((sum, { height }) => sum + height, 0) / some.length;
  if (walls.length > 0 && !hasCoast(land, walls)) return allZeros(land, meanHeight(walls), walls);
  const ragged = raggedWallOf(land);
  if (ragged !== undefined) return allZeros(land, ragged, []);
  const strips = walls.filter(({ isStrip }) => isStrip).map(withoutInlets);
  return strips.length > 0 ? zerosBefore(land, meanHeight(strips), strips) : undefined;
}
