import { drawnWith, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { saturate, smoothstep } from '../../math/exact-math.ts';
import type { RoadPlan } from '../../road-network.ts';
import type { Geotransform } from '../geometry/geotransform.ts';
import { type Polyline, polylineOf, rasterisePolyline, valueAlong } from '../geometry/rasterise-polyline.ts';
import { levelWidthOf } from './tools.ts';

/** The share of each sample, in 255ths, that is road, that is flattened, and that either has cleared with its banks. */
export type Paving = Readonly<Record<'road' | 'flat' | 'cleared', Uint8Array>>;

/** Undefined if nothing is paved. A road with `bridges` is paved by its plan if `plans` are given, and not under its bridges. */
export function rasterisePaving(
  transform: Geotransform,
  strokes: readonly Stroke[],
  plans?: readonly RoadPlan[],
): Paving | undefined {
  const paved = drawnWith(strokes, 'road', 'flatten');
  if (paved.length === 0) return undefined;
  const [road, flat, cleared] = [0, 1, 2].map(() => new Uint8Array(transform.region.width * transform.region.height));
  function pave(stroke: Pick<Stroke, 'tool' | 'radius'>, line: Polyline, toBridge?: readonly number[]): void {
    const edge = levelWidthOf(stroke, line, transform);
    const mask = stroke.tool === 'road' ? road : flat;
    const verge = Math.max(edge + 1.5 * transform.stepX, (edge + stroke.radius) / 2);
    rasterisePolyline(transform, line, verge, (i, distance, along) => {
      const within = Math.min(
        edge - distance,
        toBridge ? valueAlong(toBridge, along) + transform.stepX : edge - distance,
      );
      mask[i] = Math.max(mask[i], 255 * saturate(0.5 + within / transform.stepX) + 0.5);
      cleared[i] = Math.max(cleared[i], 255 * smoothstep(verge, (edge + verge) / 2, distance) + 0.5);
    });
  }
  for (const stroke of paved) if (!stroke.bridges || !plans) pave(stroke, polylineOf(stroke));
  for (const plan of plans ?? [])
    pave({ tool: 'road', radius: plan.radius }, { points: plan.points, isCurve: true }, plan.toBridge);
  return { road, flat, cleared };
}
