import { valleySurface } from '../../../hydrology/burn-streams.ts';
import { MOUTH, type Streams } from '../../../hydrology/streams.ts';
import { clamp, mix, smoothstep } from '../../../math/exact-math.ts';
import { decimate, type Field, mapField, sampleField } from '../../../raster/field.ts';
import { cellSizeOf } from '../../../raster/model-units.ts';
import { slopeOf } from '../../../raster/slope.ts';
import { smoothField } from '../../../raster/smooth.ts';
import { upsampleSmooth } from '../../../raster/upsample.ts';
import { type Mountains, upliftOf } from '../../../strokes/sketch/mountains.ts';
import type { Bedrock, RiversContext } from '../bedrock/context.ts';
import { leastFall } from '../incision/river-grade.ts';
import { findSideStreams, type StreamSearch, sinkSideStreams } from '../incision/side-streams.ts';

// Drawn mountains rise through valleys that are already cut, so that nothing far from them can change.
// Heights are in model metres.

/** Land that is lifted by more than this is part of a mountain. */
const FOOT = 25;
/** A stream that brings this many model km² to a mountain goes round it, or else keeps its way through a gorge. */
const LASTING_AREA = 4;
/** Such a stream slides off the mountain in this many steps, each a sample long at most, until it is lifted by `rest`. */
const SLIDE = { steps: 26, length: 0.8, rest: 120 };
/** In metres a metre: the sides of a new valley, and how much steeper they are than the flank that it cuts. */
const GORGE = { least: 0.75, more: 0.25 };
const OWN_VALLEYS: StreamSearch = { passes: 5, share: 0.55, smallest: 0.3 };
/** How far a mountain's slopes, and a volcano's, move towards those that rivers would leave. */
const WEAR = { mountain: 0.36, volcano: 0.04 };
/** How far the envelope stands over a mountain, so that finer levels find it eroded and give it gullies. */
const HEADROOM = { mountain: 0.12, volcano: 0.012 };

/** Marks the points that `seed` marks, and all downstream of them. */
function downstreamOf({ below, count }: Streams, seed: (k: number) => boolean): Uint8Array {
  const marked = new Uint8Array(count);
  for (let k = count - 1; k >= 0; k--) {
    if (seed(k)) marked[k] = 1;
    if (marked[k] && below[k] !== MOUTH) marked[below[k]] = 1;
  }
  return marked;
}

/** The streams without those that the mountains bury, or cut off from their river. */
function dropBuriedStreams(streams: Streams, lift: Field): Streams {
  const { below, area, drawn } = streams;
  const buried = (k: number): boolean => streams.read(lift, k) > FOOT;
  const lasting = downstreamOf(streams, (k) => drawn[k] > 0 || (area[k] >= LASTING_AREA && !buried(k)));
  const kept = new Uint8Array(streams.count);
  for (let k = 0; k < kept.length; k++)
    kept[k] = lasting[k] || Number(!buried(k) && (below[k] === MOUTH || kept[below[k]]));
  return streams.only(kept);
}

function slideStreamsOff(start: Streams, lift: Field): Streams {
  const { lattice } = lift;
  const slope = smoothField(lift, 6);
  const step = 1 / lattice.cells;
  const onMap = (place: number): number => (lattice.wrap ? place : clamp(place, 0, 1));
  let streams = start;
  for (let pass = 0; pass < SLIDE.steps; pass++) {
    const { east, south, bed, drawn, sunk, lake } = streams;
    const moved = new Uint8Array(streams.count);
    for (let k = 0; k < streams.count; k++) {
      const push = drawn[k] > 0 ? 0 : smoothstep(SLIDE.rest, 3 * SLIDE.rest, streams.read(lift, k));
      if (push === 0) continue;
      const eastwards = sampleField(slope, east[k] + step, south[k]) - sampleField(slope, east[k] - step, south[k]);
      const southwards = sampleField(slope, east[k], south[k] + step) - sampleField(slope, east[k], south[k] - step);
      const pace = (push * SLIDE.length * step) / Math.sqrt(eastwards * eastwards + southwards * southwards + 400);
      east[k] = onMap(east[k] - pace * eastwards);
      south[k] = onMap(south[k] - pace * southwards);
      moved[k] = 1;
      bed[k] += sunk[k];
      sunk[k] = lake[k] = 0;
    }
    if (!moved.includes(1)) break;
    const { below } = streams;
    streams.straighten(0, 1, (k) => moved[k] > 0);
    streams = streams.divided(lattice, (k) => moved[k] + moved[below[k]] > 0);
  }
  return streams;
}

/** Lowers some beds to the ground, but not below the river downstream, which must stay as it is. */
function followGround({ land, streams }: Bedrock, chosen: (k: number) => boolean): void {
  const { bed, below, sunk } = streams;
  for (let k = 0; k < streams.count; k++) {
    const lowest = below[k] === MOUTH ? 0 : bed[below[k]] + sunk[below[k]] + leastFall(streams, k);
    if (chosen(k)) bed[k] = Math.min(bed[k], Math.max(lowest, streams.read(land, k)));
  }
}

/** Cuts valleys for some points alone, and leaves all other slopes as they are. */
function cutFor({ land, streams }: Bedrock, chosen: (k: number) => boolean, slope: (i: number) => number): void {
  const { lattice, values: heights } = land;
  const levels = streams.bed.map((bed, k) => (chosen(k) ? Math.max(0, bed) : Infinity));
  const rises = heights.map((_, i) => cellSizeOf(lattice) * slope(i));
  const { values } = valleySurface(lattice, streams, { levels, rises });
  for (let i = 0; i < values.length; i++) heights[i] = Math.min(heights[i], values[i]);
}

/** The rock with the drawn mountains and their own valleys, and the context with an envelope that holds them. */
export function raiseMountains(rock: Bedrock, mountains: Mountains, before: RiversContext): [Bedrock, RiversContext] {
  const { land } = rock;
  const { lattice, values: heights } = land;
  const { envelope, geology } = before;
  const [lift, burial, youth] = [mountains.lift, mountains.burial, mountains.youth].map((field) =>
    decimate(field, lattice),
  );
  const uplift = upliftOf(land, mountains, envelope.seaLevel).values;
  for (let i = 0; i < heights.length; i++) heights[i] += uplift[i];

  const tops = upsampleSmooth(
    mapField(land, (height, i) => height + lift.values[i] * mix(HEADROOM.mountain, HEADROOM.volcano, youth.values[i])),
    envelope.heights.lattice,
  ).values;
  const held = mapField(envelope.heights, (height, i) => {
    const buried = mountains.burial.values[i];
    return mix(mix(height, Math.max(height, tops[i]), smoothstep(0, 0.1, buried)), tops[i], mountains.youth.values[i]);
  });
  const context = { ...before, mountains, envelope: { ...envelope, heights: held } };

  const streams = slideStreamsOff(dropBuriedStreams(rock.streams, lift), lift);
  const raised = { land, streams };
  const touched = (k: number): boolean => streams.read(lift, k) > 0;
  followGround(raised, touched);
  const steepness = smoothField(slopeOf(land), 2).values;
  const wall = (i: number): number => Math.max(GORGE.least + 0.2 * geology.hard.values[i], GORGE.more + steepness[i]);
  cutFor(raised, touched, wall);

  const weights = mapField(
    burial,
    (buried, i) => buried * envelope.maturity * mix(WEAR.mountain, WEAR.volcano, youth.values[i]),
  );
  const first = streams.count;
  sinkSideStreams(
    raised,
    findSideStreams(raised, weights.values, OWN_VALLEYS, context).samples,
    weights.values,
    context,
  );
  const own = downstreamOf(streams, (k) => k >= first && streams.read(lift, k) > FOOT).fill(1, 0, first);
  const result = { land, streams: streams.only(own) };
  cutFor(result, (k) => k >= first, wall);
  return [result, context];
}
