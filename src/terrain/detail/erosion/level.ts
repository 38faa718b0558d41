// One level from its parent, in a fixed number of local steps. Nothing reaches further than `HALO`, so a window with
// that margin has the very heights of the whole map.
import { clamp, mix, smoothstep } from '../../math/exact-math.ts';
import { hash } from '../../math/hash.ts';
import type { Region } from '../../raster/grid.ts';
import type { ErosionBase } from './base.ts';
import type { Block } from './block.ts';
import { drawChannels } from './draw-channels.ts';
import { BURIAL, type Materials, materialsOf } from './materials.ts';
import { traceRivers } from './rivers.ts';
import { strengthOf } from './scale.ts';

/** The samples that water runs on one level, and that the banks of its cuts slide back. */
const FLOW_STEPS = 8;
const WIDENINGS = 2;
const HALO = FLOW_STEPS + WIDENINGS + 7;
/** Noise repeats after at most this many samples, which keeps its places precise in float32. */
const LONGEST_PERIOD = 16384;
/** The share of its parent's flow that a sample starts with, in its own samples, and the most. */
const INHERITED_FLOW = { inherited: 1.6, most: 70 };

type NoiseFields = Record<'fine' | 'otherFine' | 'broad' | 'otherBroad', number>;

/** A level's fields in a block. `channelFlow` is the samples that drain along each channel's line, and 0 elsewhere. */
interface LevelFields extends Materials<number>, NoiseFields {
  channelFlow: number;
}

/** What the steps of one level are given. */
interface Level {
  readonly block: Block;
  readonly base: ErosionBase;
  readonly fields: LevelFields;
  /** As in `Scale`, for this level's samples. */
  readonly cell: number;
  readonly metres: number;
  readonly key: number;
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
  const [cell, metres] = [base.scale.cell / ratio, base.scale.metres / ratio];
  // Each use of the key adds a small number of its own.
  const key = 16 * (hash(base.key, ratio) & 0x3ffff);
  block.moveTo(region, base.scale.wrap ? Math.min(region.cells, LONGEST_PERIOD) : LONGEST_PERIOD);
  block.releaseAllBut(Object.values(materialsOf((name) => parent[name])));
  const [flow, fold, bedded, gullying, activity] = (['flow', 'fold', 'bedded', 'gullying', 'activity'] as const).map(
    (name) => {
      const out = block.take();
      block.run('upsampleLinear', { out, field: parent[name] + start });
      block.release(parent[name]);
      return out;
    },
  );
  const [soil, rock, fine, otherFine, broad, otherBroad] = Array.from({ length: 6 }, () => block.take());
  const noiseOut = { fineOut: fine, otherFineOut: otherFine, broadOut: broad, otherBroadOut: otherBroad };
  block.run('sharedNoise', { ...noiseOut, period: block.period, key });
  const surfaces = { soilOut: soil, rockOut: rock, soil: parent.soil + start, rock: parent.rock + start };
  block.run('upsampleSurfaces', { ...surfaces, activity, fine, otherFine, cell });
  block.release(parent.soil, parent.rock);
  const noise = { fine, otherFine, broad, otherBroad };
  const fields = { soil, rock, flow, fold, bedded, gullying, activity, ...noise, channelFlow: block.takeFilled(0) };
  return { block, base, fields, cell, metres, key };
}

function settleSoil({ block, base, fields, cell, metres, key }: Level): void {
  const { roughness, hardness, talus } = base.recipe;
  const out = block.take();
  block.run('settleSoil', {
    ...{ out, ...fields, cell, key },
    // Soil rounds a crest over a few metres, and deep soil on soft rock rounds it altogether.
    crests: clamp(0.6 + 0.8 * hardness - 0.8 * talus, 0, 0.7) * mix(0.45, 1.2, smoothstep(2, 18, metres)),
    // Land that water has hardly worked keeps the roughness of its fractal.
    hummocks: roughness * mix(0.5, 0.05, strengthOf(base.recipe)),
    tussocks: 0.016 * roughness,
    deepSoil: BURIAL * base.scale.cell,
    scars: 0.16 * smoothstep(1, 4, metres) * smoothstep(16, 6, metres),
  });
  block.release(fields.soil);
  fields.soil = out;
}

/** `spreading` is how much more readily the cut ground gullies on the next level. */
function applyCut({ block, fields, cell }: Level, cut: number, spreading: number): void {
  const { soil, rock, gullying } = fields;
  block.run('applyCut', { soilOut: soil, rockOut: rock, gullyingOut: gullying, ...fields, cut, cell, spreading });
  block.release(cut);
}

function cutChannels(level: Level): void {
  const { block, base, fields } = level;
  const ground = block.take();
  block.run('groundOf', { out: ground, ...fields });
  const onto = { ground, flow: fields.channelFlow, ragged: fields.otherBroad };
  applyCut(level, drawChannels(block, base.channels, base, onto), 0.12);
  block.release(ground);
}

/** Without this a river would run on a wall, where the coarser levels have lowered its valley. */
function siltValleys({ block, base, fields }: Level): void {
  const traced = traceRivers(block, base.channels, base, fields.otherBroad);
  block.run('silt', { soilOut: fields.soil, ...fields, ...traced });
  block.release(...Object.values(traced));
}

function carveRock({ block, base, fields, cell, metres, key }: Level): void {
  const { roughness, hardness, talus } = base.recipe;
  const rockOut = block.take();
  const [[firstJointX, firstJointY], [secondJointX, secondJointY]] = base.joints;
  const rough = 0.1 + roughness * (1.1 + 1.4 * roughness);
  block.run('carveRock', {
    ...{ rockOut, soilOut: fields.soil, ...fields, cell, period: block.period, key },
    ...{ firstJointX, firstJointY, secondJointX, secondJointY },
    burial: Math.min(BURIAL * base.scale.cell, 1.5 * cell),
    deepSoil: BURIAL * base.scale.cell,
    crests: mix(0.43, 0.72, smoothstep(8, 18, metres)),
    ledges: strengthOf(base.recipe) * (0.4 + 0.55 * hardness) * (0.55 + 0.9 * roughness),
    blocks: 0.3 * rough * mix(1, 1.25, smoothstep(8, 18, metres)),
    grain: 0.2 * rough * mix(1, 1.3, smoothstep(8, 18, metres)),
    scree: Math.min(0.7, 1.4 * hardness),
    boulders: 0.5 * (0.5 + talus) * smoothstep(7, 2, metres),
  });
  block.release(fields.rock);
  fields.rock = rockOut;
}

/** The gullies that are too small for the base to know of. */
function cutRills(level: Level): void {
  const { block, base, fields, cell, metres } = level;
  const [surface, share] = [block.take(), block.take()];
  let [outflow, spare] = [block.take(), block.take()];
  block.run('routingSurface', { out: surface, ...fields, cell });
  block.run('startFlow', { shareOut: share, outflowOut: outflow, surface, flow: fields.flow, ...INHERITED_FLOW });
  for (let step = 0; step < FLOW_STEPS; step++) {
    block.run('gatherFlow', { out: spare, outflow, surface, share });
    [outflow, spare] = [spare, outflow];
  }
  const strength = strengthOf(base.recipe);
  const inRock = strength * (0.6 + 0.8 * base.recipe.roughness);
  // Creep heals the smallest rills in soil, and the channels stand for the largest.
  const inSoil = 1.5 * strength * mix(0.1, 1, smoothstep(0.5, 6, metres)) * mix(1, 0.45, smoothstep(5, 18, metres));
  const streaks = strength * mix(0.036, 0.015, smoothstep(3, 16, metres));
  let cut = surface;
  block.run('incise', { cutOut: cut, flowOut: fields.flow, outflow, share, ...fields, cell, inSoil, inRock, streaks });
  for (let step = 0; step < WIDENINGS; step++) {
    block.run('widenCut', { out: spare, cut, bank: 0.33 * cell });
    [cut, spare] = [spare, cut];
  }
  applyCut(level, cut, 0.15);
  block.release(share, outflow, spare);
}

/** Turns the block's fields into those of `region`, one level finer. */
export function erodeLevel(block: Block, base: ErosionBase, parent: Materials<number>, region: Region): LevelFields {
  const level = upsample(block, base, parent, region);
  if (region.cells > 2 * base.scale.cells) siltValleys(level);
  settleSoil(level);
  cutChannels(level);
  carveRock(level);
  cutRills(level);
  if (block.margin > HALO) throw new Error('A level’s stencils reach past its halo.');
  return level.fields;
}
