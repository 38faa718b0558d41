// Any window of any finer level, computed alone from the base.
import type { Layers } from '../../heightfield.ts';
import { type Grid, type Region } from '../../raster/grid.ts';
import type { StencilMachine } from '../../raster/kernel/stencils.ts';
import type { ErosionBase } from './base.ts';
import { Block } from './block.ts';
import { applyEarthworksTo, keepPaved } from './earthworks.ts';
import { erodeLevel, parentOf, withHalo } from './level.ts';
import { MATERIAL_FIELDS, type Materials } from './materials.ts';
import { drawRivers } from './rivers.ts';
import { fillLakes, holdShores } from './shores.ts';

export type ErodedWindow = Readonly<Record<'heights' | keyof Layers, Grid>>;

/** The most that a level has in use at once. */
const FIELDS = 12;
const SURFACES = ['soil', 'rock', 'fold'];

export function erodeWindow(
  base: ErosionBase,
  region: Region,
  machineFor?: (samples: number) => StencilMachine,
): ErodedWindow {
  const { scale, materials } = base;
  const levels = [withHalo(region)];
  while (levels[0].cells > 2 * scale.cells) levels.unshift(withHalo(parentOf(levels[0])));
  const [width, height] = (['width', 'height'] as const).map((side) => Math.max(...levels.map((level) => level[side])));
  const block = new Block({ width, height }, FIELDS, machineFor);
  block.moveTo(parentOf(levels[0]));
  let fields = Object.fromEntries(
    MATERIAL_FIELDS.map((name) => [name, block.loadMap(materials[name], scale.wrap ? 'wrapped' : SURFACES.includes(name) ? 'sloping' : 'level')]),
  ) as Materials<number>;
  for (const level of levels) fields = erodeLevel(block, base, fields, level, level.cells === region.cells);

  const ratio = region.cells / scale.cells;
  const { soil, rock, flow } = fields;
  const sampleArea = (base.spacingX * base.spacingY) / (ratio * ratio);
  block.run('finishGround', { groundOut: soil, sedimentOut: rock, areaOut: flow, soil, rock, flow, sampleArea });
  const [ground, sediment, area] = [soil, rock, flow].map((field) => block.read(field, region));
  block.release(...Object.values(fields));

  const paved = applyEarthworksTo(base, ground);
  holdShores(base, ground);
  const window = { sediment, ...drawRivers(block, base, ground, area) };
  if (paved) keepPaved(paved, window);
  fillLakes(base, window);
  return window;
}
