// The mesh of a stone bridge: a cross-section with parapets, swept along the deck, whose underside forms arches on piers.
import { BufferGeometry, Float32BufferAttribute, MathUtils, Vector3 } from 'three';
import type { Bridge } from '../../scenery/road-plans.ts';
import type { MapCopy, WorldTransform } from '../camera/world-transform.ts';

/** What a face is made of. shaders/scatter/bridge.frag.glsl has the same numbers. */
const PART = { wall: 0, coping: 1, roadway: 2, vault: 3 };
/** In depths of the deck. The roadway lies a little above the road, so that the two do not flicker where they overlap. */
const PARAPET = { height: 1, thickness: 0.5, overhang: 0.14, coping: 0.18, lift: 0.03 };
/** An arch spans about this many times the deck's height above the ground, within these many depths of the deck. */
const SPAN = { perHeight: 2.2, least: 13, most: 30 };
/** As shares of a span: an arch's greatest rise, and a pier's thickness. */
const [RISE, PIER] = [0.42, 0.14];
/** The share of the deck's depth that is left at an arch's crown. */
const CROWN = 0.75;
/** In depths of the deck: far above any arch's ring of stones. */
const NO_ARCH = 9;
/** In spans: a stream this near the middle of an arch is well clear of its piers. */
const OFF_CENTRE = 0.25;
const ARCH_PIECES = 12;
/** The shadow map's warp bends long edges, so the deck is cut into strips. */
const STRIPS = 4;
/** The corners of `outlineOf` that close a bridge's end: its body, and each parapet's wall and coping. */
const END_FACES = [
  [0, 4, 10, 14],
  [4, 5, 9, 10],
  [5, 6, 7, 8],
  [14, 15, 19, 0],
  [16, 17, 18, 19],
];
/** In samples of the land: how far piers reach below it, since a finer level's ground may lie lower. */
const FOOTING = 2;
/** A scribble over water gets no more bridges than this, and arches long enough to be about as many. */
const MOST_ARCHES = 300;
/** A longer deck is thinned to this many points. */
const MOST_POINTS = 400;

/** A place along a bridge, and the level of its underside there, in metres. */
interface Section {
  readonly run: number;
  readonly underside: number;
  readonly isArch: boolean;
}

/** Reads a deck, and the land under it, by the metres from its start. */
class Deck {
  readonly length: number;
  readonly runs: number[] = [0];
  readonly #points: Vector3[];
  readonly #world: WorldTransform;

  constructor({ points: all }: Bridge, world: WorldTransform) {
    const points = all.filter((_, n) => n % Math.ceil(all.length / MOST_POINTS) === 0 || n === all.length - 1);
    this.#world = world;
    this.#points = points.map(([east, north, level]) => new Vector3(east, level, north));
    for (let n = 1; n < points.length; n++)
      this.runs.push(this.runs[n - 1] + Math.hypot(points[n][0] - points[n - 1][0], points[n][1] - points[n - 1][1]));
    this.length = this.runs[points.length - 1];
  }

  /** East, level and north. */
  at(run: number): Vector3 {
    const after = this.runs.findIndex((other) => other > run);
    const n = after < 0 ? this.runs.length - 1 : Math.max(1, after);
    const share = MathUtils.inverseLerp(this.runs[n - 1], this.runs[n], run);
    return this.#points[n - 1].clone().lerp(this.#points[n], share);
  }

  /** The world position of a point that is `aside` metres right of the middle, at a level. */
  placer(run: number): (aside: number, level: number) => Vector3 {
    const { extent, sizeX, sizeZ, heightScale, scenery } = this.#world;
    const middle = this.at(run);
    const ahead = this.at(run + this.runs[1])
      .sub(this.at(run - this.runs[1]))
      .setY(0)
      .normalize();
    return (aside, level) =>
      new Vector3(
        (middle.x + aside * ahead.z) / extent - sizeX / 2,
        (level - scenery.min) * heightScale,
        sizeZ / 2 - (middle.z - aside * ahead.x) / extent,
      );
  }

  groundAt(run: number, aside = 0): number {
    const { x, z } = this.placer(run)(aside, 0);
    return this.#world.groundAt(x, z).height;
  }
}

function sectionsOf(
  deck: Deck,
  { width, depth, abutment }: Bridge,
  { scenery }: WorldTransform,
  shortest: number,
): Section[] {
  const end = Math.min(abutment, deck.length / 4);
  const grounds = deck.runs.map((run) => deck.groundAt(run));
  const tallest = Math.max(...deck.runs.map((run, n) => deck.at(run).y - grounds[n]));
  const usual = MathUtils.clamp(SPAN.perHeight * tallest, SPAN.least * depth, SPAN.most * depth);
  const fewest = Math.max(1, Math.floor((deck.length - 2 * end) / Math.max(usual, shortest)));
  // Of two numbers of arches, the one that keeps its piers further from the lowest ground, where the stream runs.
  const stream = (deck.runs[grounds.indexOf(Math.min(...grounds))] - end) / (deck.length - 2 * end);
  const offCentre = (count: number): number => Math.abs(((stream * count) % 1) - 0.5);
  const arches = offCentre(fewest) < OFF_CENTRE || offCentre(fewest) < offCentre(fewest + 1) ? fewest : fewest + 1;
  const pier = PIER * Math.min(usual, deck.length);
  const span = (deck.length - 2 * end + pier) / arches - pier;
  function support(from: number, to: number): Section[] {
    const around = [from, to].flatMap((run) => [-width, 0, width].map((aside) => deck.groundAt(run, aside / 2)));
    const foot = Math.min(...around, deck.at(from).y) - FOOTING * (scenery.spacingX + depth);
    return [from, to].map((run) => ({ run, underside: Math.max(scenery.min - depth, foot), isArch: false }));
  }
  // The land's triangles fall away up to a sample before the deck's ends.
  const lead = Math.min(1.5 * scenery.spacingX, width / 2);
  const sections = support(-lead, end);
  for (let arch = 0; arch < arches; arch++) {
    const start = end + arch * (span + pier);
    const middle = start + span / 2;
    const rise = MathUtils.clamp(deck.at(middle).y - deck.groundAt(middle) - 1.5 * depth, depth, RISE * span);
    for (let n = 0; n <= ARCH_PIECES; n++) {
      const angle = (Math.PI * n) / ARCH_PIECES;
      const run = middle - (Math.cos(angle) * span) / 2;
      sections.push({ run, underside: deck.at(run).y - CROWN * depth - rise * (1 - Math.sin(angle)), isArch: true });
    }
    sections.push(...support(start + span, arch + 1 < arches ? start + span + pier : deck.length + lead));
  }
  return sections;
}

/** The cross-section, clockwise as seen along the bridge. Each corner has the part that the face after it is. */
function outlineOf({ width, depth }: Bridge, level: number, underside: number): [number, number, number][] {
  const [height, thickness, overhang, coping, lift] = Object.values(PARAPET).map((share) => share * depth);
  const [inner, outer, top] = [width / 2 - thickness / 2, width / 2 + thickness / 2, level + height];
  const parapet = [
    [inner, level + lift],
    [inner, top - coping],
    [inner, top],
    [outer + overhang, top],
    [outer + overhang, top - coping],
    [outer, top - coping],
    [outer, underside],
  ];
  const parts = [PART.wall, PART.coping, PART.coping, PART.coping, PART.coping, PART.wall];
  const strips = (half: number, at: number, part: number): [number, number, number][] =>
    Array.from({ length: STRIPS }, (_, n) => [half * ((2 * n) / STRIPS - 1), at, part]);
  return [
    ...strips(inner, level + lift, PART.roadway),
    ...parts.map((part, n): [number, number, number] => [parapet[n][0], parapet[n][1], part]),
    ...strips(-outer, underside, PART.vault),
    ...parts.map((part, n): [number, number, number] => [-parapet[n + 1][0], parapet[n + 1][1], part]).reverse(),
  ];
}

/** A position, and for the masonry's joints the depths of the deck along the bridge, up or across it, and above its arch. */
type Corner = readonly [position: Vector3, along: number, upOrAcross: number, aboveArch: number];

/** Every bridge of the land, in world units, on each of some copies of the map. */
export function bridgeGeometry(world: WorldTransform, copies: readonly MapCopy[]): BufferGeometry {
  const [positions, normals, masonry]: number[][] = [[], [], []];
  function addQuad(corners: readonly Corner[], part: number): void {
    const [a, b, c, d] = corners.map(([position]) => position);
    const normal = c.clone().sub(a).cross(d.clone().sub(b));
    if (normal.lengthSq() === 0) return;
    normal.normalize();
    for (const { copyX, copyY } of copies)
      for (const [{ x, y, z }, ...place] of [0, 1, 2, 0, 2, 3].map((n) => corners[n])) {
        positions.push(x + copyX * world.sizeX, y, z + copyY * world.sizeZ);
        normals.push(normal.x, normal.y, normal.z);
        masonry.push(...place, part);
      }
  }
  const most = Math.ceil(MOST_ARCHES / copies.length);
  const bridges = world.scenery.bridges?.slice(0, most) ?? [];
  const decks = bridges.map((bridge) => new Deck(bridge, world));
  const shortest = decks.reduce((sum, { length }) => sum + length, 0) / most;
  for (const [number, bridge] of bridges.entries()) {
    const deck = decks[number];
    const sections = sectionsOf(deck, bridge, world, shortest);
    const rings = sections.map(({ run, underside, isArch }) => {
      const [place, { depth }] = [deck.placer(run), bridge];
      const outline = outlineOf(bridge, deck.at(run).y, underside);
      const corner = (n: number, part: number): Corner => {
        const [aside, level] = outline[n % outline.length];
        const upOrAcross = part === PART.wall ? level - bridge.points[0][2] : aside;
        return [place(aside, level), run / depth, upOrAcross / depth, isArch ? (level - underside) / depth : NO_ARCH];
      };
      const { x, z } = place(0, 0);
      return { outline, corner, onMap: Math.abs(x) <= world.sizeX / 2 && Math.abs(z) <= world.sizeZ / 2 };
    });
    for (const [n, { outline, corner, onMap }] of rings.entries()) {
      if (!onMap) continue;
      const next = rings[n + 1];
      if (next && (next.onMap || world.scenery.wrap))
        for (const [k, [, , part]] of outline.entries())
          addQuad([corner(k, part), corner(k + 1, part), next.corner(k + 1, part), next.corner(k, part)], part);
      const [starts, ends] = [!rings[n - 1]?.onMap, !next?.onMap];
      for (const face of starts || ends ? END_FACES : [])
        addQuad(
          (starts ? face.toReversed() : face).map((k) => corner(k, PART.coping)),
          PART.coping,
        );
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('normal', new Float32BufferAttribute(normals, 3))
    .setAttribute('masonry', new Float32BufferAttribute(masonry, 4));
}
