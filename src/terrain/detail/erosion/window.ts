// Any window of any finer level, computed alone from the base.
import { LAYER_NAMES, type Layers } from '../../heightfield.ts';
import { type Grid, gridOf, type Region } from '../../raster/grid.ts';
import type { StencilMachine } from '../../raster/kernel/stencils.ts';
import type { ErosionBase } from './base.ts';
import { Block } from './block.ts';
import { applyEarthworksTo, keepPaved, layRoadsOn } from './earthworks.ts';
import { erodeLevel, parentOf, withHalo } from './level.ts';
import { materialsOf } from './materials.ts';
import { drawRivers } from './rivers.ts';
import { fillLakes, shapeShores } from './shores.ts';

export type ErodedWindow = Readonly<Record<'heights' | keyof Layers, Grid>>;

/** The most that a level has in use at once. */
const FIELDS = 16;
const SURFACES = ['soil', 'rock', 'fold'];

export interface WindowOptions {
  /** Where the window's grids are to lie. It holds at least `samplesFor` the region. */
  readonly memory?: Float32Array;
  readonly machineFor?: (samples: number) => StencilMachine;
}

const GRIDS = ['heights', ...LAYER_NAMES] as const;

export function samplesFor({ width, height }: Pick<Region, 'width' | 'height'>): number {
  return GRIDS.length * width * height;
}

export function erodeWindow(
  base: ErosionBase,
  region: Region,
  { memory = new Float32Array(samplesFor(region)), machineFor }: WindowOptions = {},
): ErodedWindow {
  const { scale, materials } = base;
  const levels = [withHalo(region)];
  while (levels[0].cells > 2 * scale.cells) levels.unshift(withHalo(parentOf(levels[0])));
  const [width, height] = (['width', 'height'] as const).map((side) => Math.max(...levels.map((level) => level[side])));
  const block = new Block({ width, height }, FIELDS, machineFor);
  block.moveTo(parentOf(levels[0]));
  const onBase = materialsOf((name) =>
    block.loadMap(materials[name], scale.wrap ? 'wrapped' : SURFACES.includes(name) ? 'sloping' : 'level'),
  );
  let fields = erodeLevel(block, base, onBase, levels[0]);
  for (const level of levels.slice(1)) fields = erodeLevel(block, base, fields, level);

  const ratio = region.cells / scale.cells;
  const { soil: ground, rock, flow, otherBroad: ragged } = fields;
  const sampleArea = (base.spacingX * base.spacingY) / (ratio * ratio);
  block.run('finishGround', { groundOut: ground, sedimentOut: rock, areaOut: flow, ...fields, sampleArea });
  const count = region.width * region.height;
  const window = Object.fromEntries(
    GRIDS.map((name, n) => [name, gridOf(region, memory.subarray(n * count, (n + 1) * count))]),
  ) as ErodedWindow;
  block.read(ground, window.heights);
  block.read(rock, window.sediment);
  block.read(flow, window.flow);
  block.releaseAllBut([ground, ragged]);

  const paved = applyEarthworksTo(base, window.heights);
  drawRivers(block, base, window, { ground, ragged });
  shapeShores(base, window);
  if (paved) keepPaved(paved, window);
  fillLakes(base, window);
  layRoadsOn(base, window);
  return window;
}
