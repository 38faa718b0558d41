// A pack put together by the numbers in its README.txt alone, as each engine would, in metres east, north and up.
import { WebIO } from '@gltf-transform/core';
import { decode as decodePng } from 'fast-png';
import { strFromU8, unzipSync } from 'fflate';

const levelsIn = (bytes) => new Uint16Array(bytes.slice().buffer);

/**
 * Each gives the terrain's samples, north row first, and `fromGltf`, which takes a vertex through the engine's importer
 * and the backdrop's transform to the terrain's south-west corner.
 */
const ENGINES = {
  unreal(files, numbers) {
    const { width, height, data } = decodePng(files['heightmap.png']);
    const [[x, y, z], [bottom], location] = ['Scale:', 'Location:', 'Backdrop Location:'].map(numbers);
    const [across, down] = [((width - 1) * x) / 100, ((height - 1) * y) / 100];
    return {
      ...{ width, height, across, down },
      heights: Float64Array.from(data, (level) => (bottom + ((level - 32768) / 128) * z) / 100),
      fromGltf: ([x, y, z]) => [
        across / 2 + x + location[0] / 100,
        down / 2 - z - location[1] / 100,
        y + location[2] / 100,
      ],
    };
  },
  unity(files, numbers) {
    const levels = levelsIn(files['heightmap.raw']);
    const [[side], [across, tall, down], [bottom]] = ['Resolution:', 'Terrain Size:', 'Position:'].map(numbers);
    const [position, rotation] = ['Backdrop Position:', 'Backdrop Rotation:'].map(numbers);
    const turn = Math.cos((rotation?.[1] * Math.PI) / 180);
    const flipped = (i) => (side - 1 - Math.floor(i / side)) * side + (i % side);
    return {
      ...{ width: side, height: side, across, down },
      heights: Float64Array.from(levels, (_, i) => bottom + (tall * levels[flipped(i)]) / 65535),
      fromGltf: ([x, y, z]) => [position[0] - turn * x, position[2] + turn * z, position[1] + y],
    };
  },
  godot(files, numbers) {
    const [[width, height], [low, high], [spacing]] = ['R16 Size:', 'R16 Range:', 'Vertex Spacing:'].map(numbers);
    const position = numbers('Backdrop Position:');
    const down = (height - 1) * spacing;
    return {
      ...{ width, height, across: (width - 1) * spacing, down },
      heights: Float64Array.from(levelsIn(files['heightmap.r16']), (level) => low + ((high - low) * level) / 65535),
      fromGltf: ([x, y, z]) => [position[0] + x, down - position[2] - z, position[1] + y],
    };
  },
};

async function trianglesOf(bytes, fromGltf) {
  const [mesh] = (await new WebIO().readBinary(bytes)).getRoot().listMeshes();
  return mesh.listPrimitives().flatMap((primitive) => {
    const positions = primitive.getAttribute('POSITION');
    const points = Array.from({ length: positions.getCount() }, (_, n) => fromGltf(positions.getElement(n, [])));
    const indices = primitive.getIndices().getArray();
    return Array.from({ length: indices.length / 3 }, (_, n) => [0, 1, 2].map((k) => points[indices[3 * n + k]]));
  });
}

export async function placePack(bytes, engine) {
  const files = unzipSync(bytes);
  const readme = strFromU8(files['README.txt']);
  const numbers = (label) =>
    readme
      .split('\n')
      .find((line) => line.startsWith(label))
      ?.slice(label.length)
      .match(/-?[\d.]+/g)
      .map(Number);
  const terrain = ENGINES[engine](files, numbers);
  const { width, height, across, down, heights, fromGltf } = terrain;
  function groundAt(east, north) {
    const [x, y] = [(east / across) * (width - 1), (1 - north / down) * (height - 1)];
    const [column, row] = [x, y].map((at, n) => Math.max(0, Math.min([width, height][n] - 2, Math.floor(at))));
    const along = (i) => heights[i] + (heights[i + 1] - heights[i]) * (x - column);
    return along(row * width + column) * (1 - (y - row)) + along((row + 1) * width + column) * (y - row);
  }
  const rowsOf = (name) =>
    files[name]
      ? strFromU8(files[name])
          .trim()
          .split('\n')
          .slice(1)
          .map((row) => row.split(',').map(Number))
      : [];
  return {
    ...{ ...terrain, files, readme, numbers, groundAt },
    ...JSON.parse(strFromU8(files['splines.json'])),
    trees: rowsOf('trees.csv'),
    lakes: rowsOf('lakes.csv'),
    backdrop: files['backdrop.glb'] && (await trianglesOf(files['backdrop.glb'], fromGltf)),
  };
}

/** How many of the terrain's samples are vertices of the backdrop, and the most by which one misses its height. */
export function seamOf({ backdrop, width, height, across, down, groundAt }) {
  const samples = new Set();
  let gap = 0;
  for (const [east, north, level] of new Set(backdrop.flat())) {
    if (Math.max(-east, east - across, -north, north - down) > 0.01) continue;
    samples.add(Math.round((north / down) * (height - 1)) * width + Math.round((east / across) * (width - 1)));
    gap = Math.max(gap, Math.abs(level - groundAt(east, north)));
  }
  return { samples: samples.size, gap };
}

/** The area that the backdrop's upward triangles cover, seen from above. */
export function areaOf({ backdrop }) {
  const area = ([a, b, c]) => ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  return backdrop.reduce((sum, triangle) => sum + Math.max(0, area(triangle)), 0);
}

/** How far the points of some lines lie above the ground, lowest first. */
export function clearances({ groundAt }, lines) {
  return lines
    .flatMap(({ points }) => points.map(({ east, north, level }) => level - groundAt(east, north)))
    .sort((a, b) => a - b);
}
