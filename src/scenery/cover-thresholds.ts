import type { Recipe } from '../recipe/recipe.ts';
import { clamp, mix } from '../terrain/math/exact-math.ts';
import type { Topography } from './topography.ts';

/** Where a look's sliders put the edges of the cover on one map. */
export interface CoverThresholds {
  /** The ranks above which snow lies and trees grow. */
  readonly snowEdge: number;
  readonly forestEdge: number;
  /** The share of the land that has snow. */
  readonly snowfall: number;
  /** These are in the heights' unit. The colormap runs from `shore` to `summit`. A crop has those of its whole map. */
  readonly treeLine: number;
  readonly shore: number;
  readonly summit: number;
  readonly relief: number;
  /** Metres for each unit of height or distance. */
  readonly metres: number;
}

/** A map without a unit gets its cover as if it were this many metres wide. */
const NOMINAL_EXTENT = 10_000;
/** A snow line in metres falls this far up the land's colours at least, so that no meadow reaches the snow. */
const SNOW_LINE_ALTITUDE = 0.75;
/** Over the first and last hundredth of a share, its edge moves this far past the ranks, to cover none of the land or all. */
const OVERSHOOT = 0.25;
const NO_TREE_LINE = 1e9;

function edgeFor(share: number): number {
  return 1 - share + OVERSHOOT * (Math.max(0, 1 - 100 * share) - Math.max(0, 100 * share - 99));
}

function shareBelow({ landHeights }: Pick<Topography, 'landHeights'>, height: number): number {
  const above = landHeights.findIndex((land) => land > height);
  return above < 0 ? 1 : above / landHeights.length;
}

/** The height below which this share of the land lies. */
export function heightOfShare({ landHeights }: Topography, share: number): number {
  const at = clamp(share, 0, 1) * (landHeights.length - 1);
  return mix(landHeights[Math.floor(at)], landHeights[Math.ceil(at)], at % 1);
}

export function metresPerUnit({ native, width, height, spacingX, spacingY, whole }: Topography): number {
  return native ? NOMINAL_EXTENT / (whole?.extent ?? Math.max(spacingX * (width - 1), spacingY * (height - 1))) : 1;
}

export function coverThresholds(scenery: Topography, look: Recipe): CoverThresholds {
  const land = scenery.whole ?? scenery;
  const { min, shore, max } = land;
  const metres = metresPerUnit(scenery);
  const [snowLine, treeLine] = [look.snowLine / metres, (look.treeLine || NO_TREE_LINE) / metres];
  const snowfall = snowLine > 0 ? 1 - shareBelow(land, snowLine) : look.snow;
  return {
    snowEdge: edgeFor(snowfall),
    forestEdge: edgeFor(look.forest * shareBelow(land, treeLine)),
    snowfall,
    treeLine,
    summit: snowLine > shore ? Math.min(max, mix(shore, snowLine, 1 / SNOW_LINE_ALTITUDE)) : max,
    shore,
    relief: max - min,
    metres,
  };
}
