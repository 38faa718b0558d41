// What the base level is made of: a surface of soil, and one of rock that lies under it or stands out of it.

import { latticeNoise } from '../../generators/noise.ts';
import type { Geology } from '../../landforms/geology.ts';
import { clamp, mix, positivePart, saturate, smoothstep01 } from '../../math/exact-math.ts';
import { fractalNoise1D } from '../../math/value-noise.ts';
import { type Field, sampleField } from '../../raster/field.ts';
import { smoothField } from '../../raster/smooth.ts';
import type { BaseGround } from './ground.ts';
import { type FineParameters, metreOf, type Scale, strengthOf } from './scale.ts';

/** The fields that each level hands to the next. */
export const MATERIAL_FIELDS = ['soil', 'rock', 'flow', 'fold', 'bedded', 'gullying', 'activity'] as const;

/**
 * The ground is the higher of `soil` and `rock`. `flow` counts samples. `fold` is how far the beds lie below level ones.
 * The others run from 0 to about 1: how far rock shows its beds, how readily water cuts gullies, and how far the ground
 * changes at all, which is little on valley floors and under water.
 */
export type Materials<Value> = Record<(typeof MATERIAL_FIELDS)[number], Value>;

export type BaseMaterials = Materials<Float32Array> & { readonly slopes: Float32Array };

/** In cells: the deepest that rock lies under a slope's soil, and the most that it stands out. */
export const BURIAL = 0.16;
const PROMINENCE = 0.12;

function slopesOf({ lattice, values }: Field, cell: number): Float32Array {
  const { border, steps, count } = lattice;
  const slopes = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const k = border[i];
    const east = (values[i + steps[k]] - values[i + steps[k + 1]]) * (steps[k] && steps[k + 1] ? 0.5 : 1);
    const south = (values[i + steps[k + 2]] - values[i + steps[k + 3]]) * (steps[k + 2] && steps[k + 3] ? 0.5 : 1);
    slopes[i] = Math.sqrt(east * east + south * south) / cell;
  }
  return slopes;
}

export function classifyMaterials(
  { heights: ground, sediment, drainage: { lattice, area }, waterLevel }: BaseGround,
  geology: Geology,
  foldUnit: number,
  scale: Scale,
  recipe: FineParameters,
): BaseMaterials {
  const heights = { lattice, values: ground };
  const { width, height, count, cells } = lattice;
  const { cell } = scale;
  const perCell = 1 / cell;
  const even = smoothField(heights, 1);
  const slopes = slopesOf(heights, cell);
  const steep = smoothField({ lattice, values: slopes }, 2).values;
  const bumpiness = new Float32Array(count);
  for (let i = 0; i < count; i++) bumpiness[i] = Math.abs(ground[i] - even.values[i]) * perCell;
  const rugged = smoothField({ lattice, values: bumpiness }, 2).values;
  const broad = smoothField(even, 2).values;
  const patches = latticeNoise(geology.hard.lattice, geology.key, 'gullied slopes', 30, 0.7);
  const [soil, rock, fold, bedded, gullying, activity] = Array.from({ length: 6 }, () => new Float32Array(count));
  const strength = strengthOf(recipe);
  const bias = 0.55 * (recipe.hardness - 0.5) - 0.35 * (recipe.talus - 0.5) - 0.8;
  const perShore = 1 / Math.min(0.1 * cell, 3 * metreOf(scale));
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const [east, south] = [x / cells, y / cells];
      const z = ground[i];
      const hard = sampleField(geology.hard, east, south);
      const convex = (z - broad[i]) * perCell;
      const slope = slopes[i];
      fold[i] = foldUnit * sampleField(geology.fold, east, south);
      const band = fractalNoise1D(geology.key, ((z + fold[i]) * perCell) / 2.6);
      const bare =
        bias +
        0.85 * mix(slope, steep[i], 0.5) +
        0.18 * hard +
        0.2 * convex +
        0.22 * band +
        2.2 * (even.values[i] - broad[i]) * perCell +
        4 * rugged[i] -
        2 * sediment[i] * perCell;
      const dry = clamp((z - waterLevel[i]) * perShore, 0, 1);
      const shallow = clamp(1 + (z - waterLevel[i]) * 0.15 * perShore, 0, 1);
      const exposure = cell * clamp(0.36 * bare, -BURIAL, PROMINENCE);
      // Soil hides the base level's bumps, but keeps its valleys.
      const calming = dry * strength * (even.values[i] - z) * saturate(1.3 - area[i] / 30);
      const smoothed = z + 0.6 * calming * saturate(1.2 - 14 * (even.values[i] - broad[i]) * perCell);
      soil[i] = smoothed - positivePart(exposure);
      rock[i] =
        mix(z, even.values[i], 0.5 * dry * strength * saturate(1.3 - area[i] / 30)) -
        positivePart(-exposure) -
        sediment[i] * saturate(-bare * 4);
      bedded[i] = saturate(
        0.35 + sampleField(geology.limestone, east, south) - 0.35 * sampleField(geology.granite, east, south),
      );
      const soft =
        0.25 * sampleField(geology.shale, east, south) + 0.3 * (0.5 - recipe.hardness) - 0.25 * (recipe.talus - 0.5);
      gullying[i] = clamp(0.5 + soft + 0.4 * sampleField(patches, east, south), 0.1, 1);
      activity[i] =
        mix(0.15, 1, smoothstep01(slope * 5 + 8 * rugged[i])) *
        mix(shallow * saturate(slope * 1.5), 1, dry) *
        (1 - 0.7 * saturate(area[i] / 600));
    }
  }
  return { soil, rock, flow: area, fold, bedded, gullying, activity, slopes };
}
