// A window of finer ground, as a crop of that place has it, with what the picture needs of it.

import { buildTerrain } from '../terrain/pipeline.ts';
import { boxBlur } from '../terrain/raster/box-blur.ts';
import type { Grid } from '../terrain/raster/grid.ts';
import type { StageCache } from '../terrain/stages/stage.ts';
import { runToEnd } from '../terrain/stages/work.ts';
import { type Hydrology, type Terrain, withOwnLayers } from '../terrain/terrain.ts';
import { type ClipmapLevel, type ClipmapWindow, copyOverlap, emptyLevel, type LandOrigin } from './clipmap-level.ts';
import { DRY } from './colormap-position.ts';
import { type Bridge, bridgesOf } from './road-plans.ts';
import { terrainScenery } from './scenery.ts';

/** In samples. No blur reaches further, so windows agree where they meet. */
const MARGIN = 20;
/** Ground is occluded as far as it lies below the mean within each of these many samples. */
const OCCLUSION = { near: 2, far: 10, strength: 5 };
/** A river has a surface of its own where its cover reaches this. A narrower one is only a colour on its bed. */
const BROAD_RIVER = 0.7;
/** The samples that water is carried under its banks, and how far below them it stays, in samples' widths. */
const UNDER_BANKS = { samples: 3, below: 0.02 };

/** A current is measured over this many samples to each side. Its bed leans at least this far, or a byte would lose its direction. */
const CURRENT = { reach: 3, leastLean: 0.15 };

function waterSurfaces({ width, height, values }: Grid, layers: Hydrology | undefined, spacing: number): Float32Array {
  const surfaces = new Float32Array(values.length).fill(DRY);
  if (!layers) return surfaces;
  const [depths, river] = [layers.water.values, layers.river.values];
  let edge: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (depths[i] === 0 || (river[i] > 0 && river[i] < BROAD_RIVER)) continue;
    surfaces[i] = values[i] + depths[i];
    edge.push(i);
  }
  for (let step = 0; step < UNDER_BANKS.samples; step++) {
    const reached = new Map<number, number>();
    for (const i of edge) {
      const [x, y] = [i % width, Math.floor(i / width)];
      for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++)
        for (let j = row * width + Math.max(0, x - 1); j <= row * width + Math.min(width - 1, x + 1); j++)
          if (surfaces[j] <= DRY / 2) reached.set(j, Math.min(surfaces[i], reached.get(j) ?? Infinity));
    }
    for (const [j, level] of reached)
      surfaces[j] = depths[j] > 0 ? values[j] + depths[j] : Math.min(level, values[j] - UNDER_BANKS.below * spacing);
    edge = [...reached.keys()];
  }
  return surfaces;
}

function normalsOf({ width, height, values }: Grid, spacing: number): Uint32Array {
  const [near, far] = [OCCLUSION.near, OCCLUSION.far].map((radius) => boxBlur(values, width, radius, false));
  const [perNear, perFar] = [OCCLUSION.near, OCCLUSION.far].map((radius) => OCCLUSION.strength / (radius * spacing));
  const image = new Uint32Array(values.length);
  for (let y = 0, i = 0; y < height; y++) {
    const [north, south] = [y > 0 ? width : 0, y < height - 1 ? width : 0];
    for (let x = 0; x < width; x++, i++) {
      const [west, east] = [Number(x > 0), Number(x < width - 1)];
      const eastwards = (values[i + east] - values[i - west]) / ((east + west) * spacing);
      const southwards = ((values[i + south] - values[i - north]) * width) / ((south + north) * spacing);
      const up = 1 / Math.sqrt(1 + eastwards * eastwards + southwards * southwards);
      const sunk = Math.max(0, near[i] - values[i]) * perNear + Math.max(0, far[i] - values[i]) * perFar;
      image[i] =
        (128.5 + 127 * eastwards * up) | ((128.5 + 127 * southwards * up) << 8) | ((255 / (1 + sunk * up)) << 16);
    }
  }
  return image;
}

/** Gives each sample of a river its fall and its direction, from a plane that is fitted to the water round it. */
function addCurrents(normals: Uint32Array, surfaces: Float32Array, { water, river }: Hydrology, spacing: number): void {
  const { width, height, values: depths } = water;
  for (let i = 0; i < depths.length; i++) {
    if (river.values[i] === 0 || surfaces[i] <= DRY / 2) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    let [xx, xy, yy, xz, yz] = [0.5, 0, 0.5, 0, 0];
    for (let dy = -Math.min(y, CURRENT.reach); dy <= Math.min(height - 1 - y, CURRENT.reach); dy++) {
      for (let dx = -Math.min(x, CURRENT.reach); dx <= Math.min(width - 1 - x, CURRENT.reach); dx++) {
        const j = i + dy * width + dx;
        if (depths[j] === 0 || surfaces[j] <= DRY / 2) continue;
        xx += dx * dx;
        xy += dx * dy;
        yy += dy * dy;
        xz += dx * (surfaces[j] - surfaces[i]);
        yz += dy * (surfaces[j] - surfaces[i]);
      }
    }
    const [eastwards, southwards] = [xz * yy - yz * xy, yz * xx - xz * xy];
    const length = Math.sqrt(eastwards * eastwards + southwards * southwards);
    const fall = Math.sin(Math.atan(length / ((xx * yy - xy * xy) * spacing)));
    const lean = (127 * Math.max(fall, CURRENT.leastLean)) / (length || 1);
    if (depths[i] > 0)
      normals[i] = (normals[i] & 0xff0000) | (128.5 + lean * eastwards) | ((128.5 + lean * southwards) << 8);
    normals[i] |= (255 * Math.sqrt(fall)) << 24;
  }
}

function bridgesOver({ region }: LandOrigin, { roads }: Terrain, spacing: number): Bridge[] | undefined {
  const placed = roads && { ...roads, west: region.x * spacing, north: region.y * spacing };
  return bridgesOf({ ...region, heights: new Float32Array(0), spacingX: spacing, spacingY: spacing, roads: placed });
}

/** The window must lie on the map. */
export function buildClipmapLevel(origin: LandOrigin, window: ClipmapWindow, cache: StageCache): ClipmapLevel {
  const [cells, left, top] = [origin.region.cells, origin.region.x, origin.region.y].map((n) => n * 2 ** window.level);
  const [x, y] = [left + window.x, top + window.y].map((start) => Math.max(0, start - MARGIN));
  const width = Math.min(cells + 1, left + window.x + window.width + MARGIN) - x;
  const height = Math.min(cells + 1, top + window.y + window.height + MARGIN) - y;
  const recipe = { ...origin.recipe, size: cells + 1 };
  const region = { cells, x, y, width, height };
  const terrain = withOwnLayers(runToEnd(buildTerrain(recipe, { region, cache, previews: false })));
  const { ground, moistureMap, paved } = terrainScenery(terrain, recipe).cover;
  const { heights, hydrology, spacingX } = terrain;
  const [water, normals] = [waterSurfaces(heights, hydrology, spacingX), normalsOf(heights, spacingX)];
  if (hydrology) addCurrents(normals, water, hydrology, spacingX);
  const level = emptyLevel(window, paved !== undefined);
  copyOverlap(
    {
      ...{ ...window, x: x - left, y: y - top, width, height, heights: heights.values, ground, moistureMap, paved },
      water,
      normals: new Uint8Array(normals.buffer),
    },
    level,
  );
  return { ...level, bridges: bridgesOver(origin, terrain, spacingX * 2 ** window.level) };
}
