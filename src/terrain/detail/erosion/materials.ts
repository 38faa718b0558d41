// Parts the base into soil and rock, and gives it the fields that the finer levels go by.
import { latticeNoise } from '../../generators/noise.ts';
import type { Geology } from '../../landforms/geology.ts';
import { clamp, saturate } from '../../math/exact-math.ts';
import { mapField } from '../../raster/field.ts';
import { expandRegion, type Grid, gridOf, splitRegion } from '../../raster/grid.ts';
import type { Lattice } from '../../raster/lattice.ts';
import { upsampleBilinear } from '../../raster/upsample.ts';
import { BLOCK_SIDE, Block } from './block.ts';
import type { BaseGround } from './ground.ts';
import { type FineParameters, metreOf, type Scale, strengthOf } from './scale.ts';

const MATERIAL_FIELDS = ['soil', 'rock', 'flow', 'fold', 'bedded', 'gullying', 'activity'] as const;

/**
 * The fields that each level hands to the next. The ground is the higher of `soil` and `rock`. `flow` counts samples.
 * `fold` is how far the beds lie below level ones. The others run from 0 to about 1: how far rock shows its beds, how
 * readily water cuts gullies, and how far the ground changes at all, which is little on valley floors and under water.
 */
export type Materials<Value> = Record<(typeof MATERIAL_FIELDS)[number], Value>;

export type BaseMaterials = Materials<Float32Array> & { readonly slopes: Float32Array };

export function materialsOf<Value>(valueFor: (name: keyof Materials<Value>) => Value): Materials<Value> {
  return Object.fromEntries(MATERIAL_FIELDS.map((name) => [name, valueFor(name)])) as Materials<Value>;
}

/** In cells: the deepest that rock lies under a slope's soil. */
export const BURIAL = 0.16;
/** The samples that the stencils here reach in all, and the fields that they need. */
const REACH = 6;
const FIELDS = 14;

/** What the geology and the sliders decide. */
function regionalFields(
  geology: Geology,
  lattice: Lattice,
  foldUnit: number,
  { hardness, talus }: FineParameters,
): Float32Array[] {
  const { hard, fold, limestone, granite, shale, key } = geology;
  const patches = latticeNoise(hard.lattice, key, 'gullied slopes', 30, 0.7).values;
  const bareness = 0.55 * (hardness - 0.5) - 0.45 * (talus - 0.5) - 0.8;
  const softness = 0.5 + 0.3 * (0.5 - hardness) - 0.25 * (talus - 0.5);
  return [
    mapField(hard, (value) => bareness + 0.18 * value),
    mapField(fold, (value) => foldUnit * value),
    mapField(limestone, (share, i) => saturate(0.35 + share - 0.35 * granite.values[i])),
    mapField(shale, (share, i) => clamp(softness + 0.25 * share + 0.4 * patches[i], 0.1, 1)),
  ].map((field) => upsampleBilinear(field, lattice).values);
}

export function classifyMaterials(
  { heights, sediment, drainage: { lattice, area }, waterLevel }: BaseGround,
  geology: Geology,
  foldUnit: number,
  scale: Scale,
  recipe: FineParameters,
): BaseMaterials {
  const { cell, wrap } = scale;
  const [bareness, fold, bedded, inland] = regionalFields(geology, lattice, foldUnit, recipe);
  const [soil, rock, activity, gullying, slopes] = [0, 1, 2, 3, 4].map(() => new Float32Array(lattice.count));
  const asGrid = (values: Float32Array): Grid => gridOf(lattice.region, values);
  const given = {
    cell,
    burial: BURIAL,
    shore: Math.min(0.1 * cell, 3 * metreOf(scale)),
    strength: strengthOf(recipe),
    key: geology.key & 0xfffff,
  };
  for (const part of splitRegion(lattice.region, BLOCK_SIDE)) {
    const block = new Block(expandRegion(part, REACH), FIELDS);
    block.moveTo(expandRegion(part, REACH));
    const load = (values: Float32Array): number => block.loadMap(asGrid(values), wrap ? 'wrapped' : 'level');
    function smoothed(field: number): number {
      const out = block.take();
      block.run('smoothOnce', { out, field });
      return out;
    }
    const ground = block.loadMap(asGrid(heights), wrap ? 'wrapped' : 'sloping');
    const even = smoothed(ground);
    const [slope, rough] = [block.take(), block.take()];
    block.run('measureRelief', { slopeOut: slope, craggyOut: rough, ground, even, cell });
    const [broad, craggy] = [even, rough].map((field) => smoothed(smoothed(field)));
    const inputs = {
      bareness: load(bareness),
      fold: load(fold),
      gullying: load(inland),
      sediment: load(sediment),
      area: load(area),
      waterLevel: load(waterLevel),
    };
    const outputs = { soilOut: ground, rockOut: even, activityOut: broad, gullyingOut: craggy };
    block.run('partSoilFromRock', { ...outputs, ground, even, broad, slope, craggy, ...inputs, ...given });
    for (const [field, values] of [
      [ground, soil],
      [even, rock],
      [broad, activity],
      [craggy, gullying],
      [slope, slopes],
    ] as const)
      block.read(field, asGrid(values), part);
  }
  return { soil, rock, flow: area, fold, bedded, gullying, activity, slopes };
}
