// A quadtree mesh round a rectangular hole. The leaf that looks worst from the hole is split first, and each leaf is a
// fan through all the vertices on its sides, so there are no T-junctions.
import TinyQueue from 'tinyqueue';
import { clamp, mix } from '../../../terrain/math/exact-math.ts';
import type { Bounds } from './levels.ts';
import type { Surface } from './surface.ts';

/** All is counted in the terrain's columns and rows. */
export interface Layout {
  /** The hole runs from 0, 0 to here. */
  readonly columns: number;
  readonly rows: number;
  /** In whole numbers. */
  readonly outer: Bounds;
  /** The heights' units from one column to the next. */
  readonly spacing: number;
  readonly mostLeaves: number;
}

export interface Mesh {
  /** Column, height and row of each vertex. */
  readonly points: number[];
  /** Anticlockwise, seen from above. */
  readonly triangles: number[];
  /** The vertex at a place, if there is one. */
  vertexAt(x: number, y: number): number | undefined;
}

interface Leaf extends Bounds {
  /** Its side before it was cut to the outer bounds. */
  readonly side: number;
  readonly x: number;
  readonly y: number;
  /** Its error over its distance from the hole, which is about an angle. */
  readonly error: number;
}

/** The largest leaf beside the hole, and the fewest leaves across the whole map. */
const EDGE_SIDE = 4;
const LEAST_ACROSS = 32;
/** A leaf is measured at this many steps along each side. */
const PROBES = 4;
/** Most of a player's ground is this share of its width from the edge at least, so the nearest leaves count no more than that. */
const NEAREST = 0.03;
/** In radians: a third of a pixel on a usual screen. */
const UNSEEN = 0.0002;

function errorOf({ west, east, north, south }: Bounds, surface: Surface): number {
  const [northWest, northEast] = [surface(west, north), surface(east, north)];
  const [southWest, southEast] = [surface(west, south), surface(east, south)];
  // Two flat triangles cannot follow a twist.
  let error = Math.abs(northWest + southEast - northEast - southWest) / 4;
  const steps = Math.min(PROBES, Math.max(east - west, south - north));
  for (let row = 0; row <= steps; row++) {
    const down = row / steps;
    for (let column = row % 2 === 0 ? 1 : 0; column <= steps; column += 2) {
      const across = column / steps;
      const flat = mix(mix(northWest, northEast, across), mix(southWest, southEast, across), down);
      error = Math.max(error, Math.abs(surface(mix(west, east, across), mix(north, south, down)) - flat));
    }
  }
  return error;
}

function leavesOf({ columns, rows, outer, spacing, mostLeaves }: Layout, surface: Surface): Leaf[] {
  const queue = new TinyQueue<Leaf>([], (a, b) => b.error - a.error);
  const widest = Math.max(outer.east - outer.west, outer.south - outer.north);
  function add(x: number, y: number, side: number): void {
    const [west, east] = [clamp(x, outer.west, outer.east), clamp(x + side, outer.west, outer.east)];
    const [north, south] = [clamp(y, outer.north, outer.south), clamp(y + side, outer.north, outer.south)];
    if (west === east || north === south || (west >= 0 && north >= 0 && east <= columns && south <= rows)) return;
    const [gapX, gapY] = [Math.max(-east, west - columns), Math.max(-south, north - rows)];
    const gap = Math.max(gapX, gapY);
    if (gap < 0 || (gap === 0 && side > EDGE_SIDE) || side > Math.max(1, widest / LEAST_ACROSS)) {
      split(x, y, side);
      return;
    }
    const distance = Math.hypot(Math.max(0, gapX), Math.max(0, gapY)) + NEAREST * Math.max(columns, rows);
    const error = side > 1 ? errorOf({ west, east, north, south }, surface) / (distance * spacing) : 0;
    queue.push({ west, east, north, south, x, y, side, error });
  }
  function split(x: number, y: number, side: number): void {
    const half = side / 2;
    for (const down of [0, half]) for (const across of [0, half]) add(x + across, y + down, half);
  }
  const reach = 2 ** Math.ceil(Math.log2(widest));
  split(-reach, -reach, 2 * reach);
  while (queue.length < mostLeaves && (queue.peek()?.error ?? 0) > UNSEEN) {
    const { x, y, side } = queue.pop() as Leaf;
    split(x, y, side);
  }
  return queue.data;
}

export function quadtreeMesh(layout: Layout, surface: Surface): Mesh {
  const { columns, rows, outer } = layout;
  const leaves = leavesOf(layout, surface);
  const points: number[] = [];
  const triangles: number[] = [];
  const vertices = new Map<number, number>();
  const keyOf = (x: number, y: number): number => (y - outer.north) * (outer.east - outer.west + 1) + x - outer.west;
  const addPoint = (x: number, y: number): number => points.push(x, surface(x, y), y) / 3 - 1;
  // The vertices on each column and on each row, in order.
  const lines = [new Map<number, number[]>(), new Map<number, number[]>()];
  function addVertex(x: number, y: number): void {
    if (vertices.has(keyOf(x, y))) return;
    vertices.set(keyOf(x, y), addPoint(x, y));
    for (const [n, line] of [x, y].entries()) {
      if (!lines[n].has(line)) lines[n].set(line, []);
      lines[n].get(line)?.push(n === 0 ? y : x);
    }
  }
  for (const { west, east, north, south } of leaves) {
    for (const y of [north, south]) for (const x of [west, east]) addVertex(x, y);
    if (east - west > EDGE_SIDE || south - north > EDGE_SIDE) continue;
    // Every sample on the terrain's edge is a vertex.
    for (let y = Math.max(0, north); y <= Math.min(rows, south); y++)
      for (let x = Math.max(0, west); x <= Math.min(columns, east); x++) addVertex(x, y);
  }
  const sorted = lines.map((byLine) => new Map([...byLine].map(([line, at]) => [line, Int32Array.from(at).sort()])));

  /** Adds the vertices along a column or a row to `loop`, without the last. */
  function follow(loop: number[], axis: 0 | 1, line: number, from: number, to: number): void {
    const places = sorted[axis].get(line) as Int32Array;
    for (let n = places.indexOf(from); places[n] !== to; n += Math.sign(to - from))
      loop.push(vertices.get(axis === 0 ? keyOf(line, places[n]) : keyOf(places[n], line)) as number);
  }
  for (const { west, east, north, south } of leaves) {
    const loop: number[] = [];
    follow(loop, 0, west, north, south);
    follow(loop, 1, south, west, east);
    follow(loop, 0, east, south, north);
    follow(loop, 1, north, east, west);
    const [x, y] = [(west + east) / 2, (north + south) / 2];
    if (loop.length > 4) {
      const middle = addPoint(x, y);
      for (const [n, vertex] of loop.entries()) triangles.push(middle, vertex, loop[(n + 1) % loop.length]);
      continue;
    }
    // The diagonal that keeps closer to the ground follows a ridge or a gully.
    const miss = (n: number): number =>
      Math.abs(points[3 * loop[n] + 1] + points[3 * loop[n + 2] + 1] - 2 * surface(x, y));
    const [a, b, c, d] = miss(0) <= miss(1) ? loop : [...loop.slice(1), loop[0]];
    triangles.push(a, b, c, a, c, d);
  }
  return { points, triangles, vertexAt: (x, y) => vertices.get(keyOf(x, y)) };
}
