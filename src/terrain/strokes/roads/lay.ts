// Lays planned roads on any samples of a land. What it does to one sample depends on no other.
import { LEVEL_SHARE } from '../../../recipe/strokes/stroke.ts';
import { clamp, mix, positivePart, smoothstep } from '../../math/exact-math.ts';
import type { RoadNetwork } from '../../road-network.ts';
import { bedWidthOf } from '../earthworks/tools.ts';
import type { Geotransform } from '../geometry/geotransform.ts';
import { rasterisePolyline, valueAlong } from '../geometry/rasterise-polyline.ts';
import { ABUTMENT, BANK_SLOPE, clearanceOf, DECK_DEPTH } from './cross-section.ts';

/** In samples: water this near a bridge is left alone too, since a coarse level draws a river wider than it is. */
const OPEN_WATER = 2;
/** As a share of its radius: how far from its line a road bends a later one to its level. It is more than the widest bed. */
const BINDING = 0.75;
/** Samples that are worked on at once. */
const BAND = 1 << 20;

/** With `water` and `river`, the water that a road covers is taken out of them. Ground under `water` stays as it is. */
export type RoadRasters = Partial<Record<'heights' | 'water' | 'river', Float32Array>>;

function layBand(
  { roads, extent }: RoadNetwork,
  transform: Geotransform,
  { heights, water, river }: RoadRasters,
): void {
  const { region, stepX } = transform;
  // The level of the roads that are laid already, and how far a later one must take it up to meet them without a step.
  const [laid, binding] = [0, 1].map(() => new Float32Array(roads.length > 1 ? region.width * region.height : 0));
  for (const road of roads) {
    const { radius } = road;
    const bed = bedWidthOf(radius, stepX);
    const width = 2 * LEVEL_SHARE.road * radius;
    const deck = DECK_DEPTH * clearanceOf(width * extent);
    rasterisePolyline(transform, { points: road.points, isCurve: true }, radius, (i, distance, along) => {
      const toBridge = valueAlong(road.toBridge, along);
      if (water && river && distance <= bed && toBridge > OPEN_WATER * stepX) water[i] = river[i] = 0;
      if (!heights || water?.[i]) return;
      let level = valueAlong(road.levels, along);
      if (binding.length > 0) {
        level = laid[i] = mix(level, laid[i], binding[i]);
        binding[i] = Math.max(binding[i], smoothstep(BINDING * radius, bed, distance));
      }
      const ground = heights[i];
      const spanned = smoothstep(0, ABUTMENT * width, -toBridge);
      const beyond = positivePart(distance - bed);
      const room = BANK_SLOPE * beyond * extent;
      const banked = clamp(
        ground,
        mix(level - room, Math.min(ground, level - deck), spanned),
        level + room - spanned * deck,
      );
      const reach = valueAlong(banked > ground ? road.fillReach : road.cutReach, along);
      heights[i] = mix(banked, ground, smoothstep(0, Math.max(1e-9, reach - bed), beyond));
    });
  }
}

/** Changes the rasters in place. */
export function layRoads(network: RoadNetwork, transform: Geotransform, rasters: RoadRasters): void {
  const { region } = transform;
  const rows = Math.floor(BAND / region.width) + 1;
  for (let row = 0; row < region.height; row += rows) {
    const band = { ...region, y: region.y + row, height: Math.min(rows, region.height - row) };
    const [heights, water, river] = [rasters.heights, rasters.water, rasters.river].map((values) =>
      values?.subarray(row * region.width),
    );
    layBand(network, { ...transform, region: band }, { heights, water, river });
  }
}
