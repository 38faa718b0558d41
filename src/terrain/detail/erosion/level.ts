// One level from its parent, in a fixed number of local steps. Nothing reaches further than `HALO`, so a window with
// that margin has the very heights of the whole map.
import { clamp, mix, smoothstep } from '../../math/exact-math.ts';
import { hash } from '../../math/hash.ts';
import type { Region } from '../../raster/grid.ts';
import type { ErosionBase } from './base.ts';
import type { Block } from './block.ts';
import { drawChannels } from './draw-features.ts';
import { BURIAL, type Materials } from './materials.ts';
import { strengthOf } from './scale.ts';

const FLOW_STEPS = 10;
const WIDENINGS = 2;
export const HALO = FLOW_STEPS + WIDENINGS + 7;
/** Noise repeats after at most this many samples, which keeps its places precise in float32. */
const LONGEST_PERIOD = 16384;
/** The most flow that a sample takes over from its parent, in samples. */
const MOST_FLOW = 70;

/** What the steps of one level are given. */
interface Level {
  readonly block: Block;
  readonly base: ErosionBase;
  readonly fields: Materials<number>;
  /** As in `Scale`, for this level's samples. */
  readonly cell: number;
  readonly metres: number;
  readonly noise: { readonly period: number; readonly key: number };
}

/** The samples that a level works on to get a region right. It starts on a sample of the parent. */
export function withHalo({ cells, x, y, width, height }: Region): Region {
  const [west, north] = [(x - HALO) & ~1, (y - HALO) & ~1];
  return { cells, x: west, y: north, width: x + width + HALO - west, height: y + height + HALO - north };
}

/** The part of the parent that upsampling reads. */
export function parentOf({ cells, x, y, width, height }: Region): Region {
  return { cells: cells / 2, x: x / 2 - 1, y: y / 2 - 1, width: (width >> 1) + 4, height: (height >> 1) + 4 };
}

function upsample(block: Block, base: ErosionBase, parent: Materials<number>, region: Region): Level {
  const start = block.indexOf(region.x / 2, region.y / 2);
  const ratio = region.cells / base.scale.cells;
  block.moveTo(region);
  block.period = base.scale.wrap ? Math.min(region.cells, LONGEST_PERIOD) : LONGEST_PERIOD;
  const noise = { period: block.period, key: 16 * (hash(base.key, ratio) & 0x3ffff) };
  const [flow, fold, bedded, gullying, activity] = (['flow', 'fold', 'bedded', 'gullying', 'activity'] as const).map(
    (name) => {
      const out = block.take();
      block.run('upsampleLinear', { out, field: parent[name] + start });
      block.release(parent[name]);
      return out;
    },
  );
  const [soil, rock] = [block.take(), block.take()];
  const surfaces = { soil: parent.soil + start, rock: parent.rock + start };
  block.run('upsampleSurfaces', { soilOut: soil, rockOut: rock, ...surfaces, activity, ...noise });
  block.release(parent.soil, parent.rock);
  const fields = { soil, rock, flow, fold, bedded, gullying, activity };
  return { block, base, fields, cell: base.scale.cell / ratio, metres: base.scale.metres / ratio, noise };
}

function carveRock({ block, base, fields, cell, metres, noise }: Level): void {
  const { roughness, hardness } = base.recipe;
  const out = block.take();
  const [[firstJointX, firstJointY], [secondJointX, secondJointY]] = base.joints;
  const rough = 0.3 + 1.4 * roughness;
  block.run('carveRock', {
    ...{ out, ...fields, cell, ...noise, firstJointX, firstJointY, secondJointX, secondJointY },
    burial: Math.min(BURIAL * base.scale.cell, 1.5 * cell),
    ledges: strengthOf(base.recipe) * (0.4 + 0.55 * hardness),
    blocks: 0.3 * rough * mix(1, 0.7, smoothstep(4, 20, metres)),
    grain: 0.22 * rough,
  });
  block.release(fields.rock);
  fields.rock = out;
}

function settleSoil({ block, base, fields, cell, metres, noise }: Level): void {
  const { roughness, hardness, talus } = base.recipe;
  const out = block.take();
  block.run('settleSoil', {
    ...{ out, ...fields, cell, ...noise },
    creep: 0.9,
    crests: clamp(0.6 + 0.8 * hardness - 0.8 * talus, 0, 0.7) * mix(0.7, 1.2, smoothstep(4, 18, metres)) * smoothstep(0.5, 3, metres),
    hummocks: 0.04 * roughness,
  });
  block.release(fields.soil);
  fields.soil = out;
}

function applyCut({ block, fields, cell }: Level, cut: number, spreading: number): void {
  const { soil, rock, gullying } = fields;
  block.run('applyCut', { soilOut: soil, rockOut: rock, gullyingOut: gullying, ...fields, cut, cell, spreading });
  block.release(cut);
}

/** Gives a field with the flow along the channels. */
function cutChannels(level: Level): number {
  const { block, base, fields } = level;
  const [ground, flow] = [block.take(), block.takeFilled(0)];
  block.run('groundOf', { out: ground, ...fields });
  applyCut(
    level,
    drawChannels(block, base.channels, { scale: base.scale, key: base.key, smallest: 0, notched: true }, ground, flow),
    0.12,
  );
  block.release(ground);
  return flow;
}

/** The gullies that are too small for the base level to know of. */
function cutRills(level: Level): void {
  const { block, base, fields, cell, metres, noise } = level;
  const [surface, share] = [block.take(), block.take()];
  let [outflow, spare] = [block.take(), block.take()];
  block.run('routingSurface', { out: surface, ...fields, cell, ...noise });
  block.run('startFlow', {
    shareOut: share,
    outflowOut: outflow,
    surface,
    flow: fields.flow,
    inherited: 1.6,
    most: MOST_FLOW,
  });
  for (let step = 0; step < FLOW_STEPS; step++) {
    block.run('gatherFlow', { out: spare, outflow, surface, share });
    [outflow, spare] = [spare, outflow];
  }
  const strength = strengthOf(base.recipe);
  let cut = surface;
  const depths = {
    inSoil: 1.5 * strength * mix(0.1, 1, smoothstep(0.5, 6, metres)) * mix(1, 0.4, smoothstep(5, 18, metres)),
    inRock: 1.0 * strength,
  };
  block.run('incise', { cutOut: cut, flowOut: fields.flow, outflow, share, ...fields, cell, ...depths });
  for (let step = 0; step < WIDENINGS; step++) {
    block.run('widenCut', { out: spare, cut, bank: 0.35 * cell });
    [cut, spare] = [spare, cut];
  }
  applyCut(level, cut, 0.15);
  block.release(share, outflow, spare);
}

/** Turns the block's fields into those of `region`, one level finer. On the `last` level, the flow includes the channels'. */
export function erodeLevel(
  block: Block,
  base: ErosionBase,
  parent: Materials<number>,
  region: Region,
  last: boolean,
): Materials<number> {
  const level = upsample(block, base, parent, region);
  const { fields } = level;
  settleSoil(level);
  const channelFlow = cutChannels(level);
  carveRock(level);
  cutRills(level);
  if (last) block.run('greaterOf', { out: fields.flow, field: fields.flow, other: channelFlow });
  block.release(channelFlow);
  if (block.margin > HALO) throw new Error('A level’s stencils reach past its halo.');
  return fields;
}
