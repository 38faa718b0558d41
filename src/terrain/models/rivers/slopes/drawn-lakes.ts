import { regionTransform } from '../../../strokes/geometry/geotransform.ts';
import type { DrawnLakes } from '../../../strokes/sketch/lakes.ts';
import type { Bedrock } from '../bedrock/context.ts';

/** Digs the drawn lakes. The streams follow the ground down to them, and across their beds. */
export function sinkLakes({ land, streams }: Bedrock, lakes: DrawnLakes, seaLevel: number): void {
  const { lattice, values } = land;
  const before = { lattice, values: values.slice() };
  const depths = { lattice, values: lakes.sink(land, regionTransform(lattice.region, lattice.wrap), seaLevel) };
  const { bed, sunk } = streams;
  for (let k = 0; k < streams.count; k++) {
    const ground = streams.read(land, k);
    if (ground >= streams.read(before, k)) continue;
    bed[k] = Math.min(bed[k], Math.max(seaLevel, ground));
    sunk[k] = Math.max(sunk[k], streams.read(depths, k));
  }
}
