// backdrop.glb: one mesh, with a primitive and a texture for each level. It lies as the crop's own GLB would.
import type { Heightfield } from '../../../terrain/heightfield.ts';
import { Document, WebIO } from '../../bundled/gltf.ts';
import { extentsOf } from '../../default-sizes.ts';
import { groundPrimitive } from '../../mesh/glb.ts';
import { type Surface, vertexNormals } from '../../mesh/simplify.ts';
import type { Level } from './levels.ts';
import { type Layout, type Mesh, quadtreeMesh } from './quadtree-mesh.ts';
import { backdropSurface } from './surface.ts';

/** Each leaf makes about three triangles. A small terrain gets fewer, so many for each sample along its side. */
const LEAVES = { most: 130_000, perSample: 64 };
/** In the terrain's cells: how far the skirt hangs down, and how far it leans out, under the backdrop. */
const SKIRT = { depth: 8, lean: 0.5 };

function layoutOf(terrain: Heightfield, map: Level): Layout {
  const { width, height, spacingX, spacingY } = terrain;
  const [columns, rows] = [width - 1, height - 1];
  // A crop at the map's edge may end a little short of it, or past it. It gets no sliver there.
  const beyond = (cells: number): number => (cells > 1 ? Math.round(cells) : 0);
  const outer = {
    west: 0 - beyond(-map.west / spacingX),
    north: 0 - beyond(-map.north / spacingY),
    east: columns + beyond(map.east / spacingX - columns),
    south: rows + beyond(map.south / spacingY - rows),
  };
  const mostLeaves = Math.min(LEAVES.most, LEAVES.perSample * Math.max(width, height));
  return { columns, rows, outer, spacing: spacingX, mostLeaves };
}

/** Hangs a wall from the hole's edge, which faces into it. Gives each new vertex with the one that it hangs from. */
function addSkirt({ points, triangles, vertexAt }: Mesh, { columns, rows, outer, spacing }: Layout): number[][] {
  const sides = [
    { x: 0, y: 0, stepX: 1, stepY: 0, count: outer.north < 0 ? columns : 0 },
    { x: columns, y: 0, stepX: 0, stepY: 1, count: outer.east > columns ? rows : 0 },
    { x: columns, y: rows, stepX: -1, stepY: 0, count: outer.south > rows ? columns : 0 },
    { x: 0, y: rows, stepX: 0, stepY: -1, count: outer.west < 0 ? rows : 0 },
  ];
  const feet = new Map<number, number>();
  const outwards = (place: number, last: number, low: number, high: number): number =>
    place + SKIRT.lean * (Number(place === last && high > last) - Number(place === 0 && low < 0));
  function footOf(top: number): number {
    if (!feet.has(top)) {
      const [x, height, y] = points.slice(3 * top, 3 * top + 3);
      const [east, south] = [outwards(x, columns, outer.west, outer.east), outwards(y, rows, outer.north, outer.south)];
      feet.set(top, points.push(east, height - SKIRT.depth * spacing, south) / 3 - 1);
    }
    return feet.get(top) as number;
  }
  for (const { x, y, stepX, stepY, count } of sides) {
    for (let n = 0; n < count; n++) {
      const [from, to] = [n, n + 1].map((along) => vertexAt(x + along * stepX, y + along * stepY) as number);
      triangles.push(from, footOf(from), to, to, footOf(from), footOf(to));
    }
  }
  return [...feet];
}

/** The triangles of each level: it is the finest that holds them whole. */
function sortByLevel(
  { points, triangles }: Mesh,
  { spacingX, spacingY }: Heightfield,
  levels: readonly Level[],
): number[][] {
  const finest = Uint8Array.from({ length: points.length / 3 }, (_, vertex) => {
    const [x, y] = [points[3 * vertex] * spacingX, points[3 * vertex + 2] * spacingY];
    const holds = ({ west, east, north, south }: Level, n: number): boolean =>
      n === levels.length - 1 ||
      (x > west - spacingX && x < east + spacingX && y > north - spacingY && y < south + spacingY);
    return levels.findIndex(holds);
  });
  const sorted = levels.map((): number[] => []);
  for (let n = 0; n < triangles.length; n += 3) {
    const [a, b, c] = [triangles[n], triangles[n + 1], triangles[n + 2]];
    sorted[Math.max(finest[a], finest[b], finest[c])].push(a, b, c);
  }
  return sorted;
}

/** Some triangles with only their own vertices, and a level's texture. `middle` is the way from the crop's corner to the origin. */
function surfaceOf(
  triangles: readonly number[],
  all: Pick<Surface, 'positions' | 'normals'>,
  { west, east, north, south, colours }: Level,
  middle: readonly number[],
): Surface {
  const used: number[] = [];
  const numbers = new Int32Array(all.positions.length / 3);
  for (const vertex of triangles) numbers[vertex] ||= used.push(vertex);
  const indices = Uint32Array.from(triangles, (vertex) => numbers[vertex] - 1);
  const [positions, normals, uvs] = [3, 3, 2].map((size) => new Float32Array(size * used.length));
  for (const [n, vertex] of used.entries()) {
    positions.set(all.positions.subarray(3 * vertex, 3 * vertex + 3), 3 * n);
    normals.set(all.normals.subarray(3 * vertex, 3 * vertex + 3), 3 * n);
    uvs[2 * n] = (positions[3 * n] + middle[0] - west) / (east - west) + 0.5 / colours.width;
    uvs[2 * n + 1] = (positions[3 * n + 2] + middle[1] - north) / (south - north) + 0.5 / colours.height;
  }
  return { positions, normals, uvs, indices };
}

/**
 * Undefined if the terrain leaves nothing of the map.
 * @param stored Gives the height that the engine makes of one of the terrain's.
 */
export async function encodeBackdrop(
  terrain: Heightfield,
  stored: (height: number) => number,
  levels: readonly Level[],
): Promise<Uint8Array | undefined> {
  const layout = layoutOf(terrain, levels[levels.length - 1]);
  const mesh = quadtreeMesh(layout, backdropSurface(terrain, stored, levels));
  if (mesh.triangles.length === 0) return undefined;
  const ground = Uint32Array.from(mesh.triangles);
  const skirt = addSkirt(mesh, layout);
  const middle = extentsOf(terrain).map((extent) => extent / 2);
  const [scales, origin] = [
    [terrain.spacingX, 1, terrain.spacingY],
    [middle[0], 0, middle[1]],
  ];
  const positions = Float32Array.from(mesh.points, (value, n) => value * scales[n % 3] - origin[n % 3]);
  const normals = vertexNormals(positions, ground);
  // The skirt is lit as the ground above it, so that what shows of it passes for that.
  for (const [top, foot] of skirt) normals.copyWithin(3 * foot, 3 * top, 3 * top + 3);

  const document = new Document();
  document.createBuffer();
  const model = document.createMesh('Backdrop');
  for (const [n, triangles] of sortByLevel(mesh, terrain, levels).entries()) {
    if (triangles.length === 0) continue;
    const surface = surfaceOf(triangles, { positions, normals }, levels[n], middle);
    model.addPrimitive(groundPrimitive(document, surface, levels[n].colours.png, ` ${n + 1}`));
  }
  document.getRoot().setDefaultScene(document.createScene().addChild(document.createNode('Backdrop').setMesh(model)));
  return new WebIO().writeBinary(document);
}
