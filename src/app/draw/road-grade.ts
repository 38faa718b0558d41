import { distanceBetween, type Point, type Stroke } from '../../recipe/strokes/stroke.ts';
import { notify } from '../messages.ts';
import type { GroundPicker } from './ground-picker.ts';

/** In map widths. A shorter stretch would measure the bumps between samples. */
const STRETCH = 0.02;
/** A road may pass its limit by this factor unremarked. */
const LEEWAY = 1.15;
const NOTICE_MS = 20_000;

function steepestOf({ points }: Stroke, ground: GroundPicker): number {
  let steepest = 0;
  for (const [n, to] of points.slice(1).entries()) {
    const from = points[n];
    const length = distanceBetween(from, to);
    const parts = Math.max(1, Math.floor(length / STRETCH));
    const at = (part: number): Point => [
      from[0] + ((to[0] - from[0]) * part) / parts,
      from[1] + ((to[1] - from[1]) * part) / parts,
    ];
    const run = Math.max(STRETCH, length / parts) * ground.extent;
    for (let part = 0; part < parts; part++)
      if ([part, part + 1].every((end) => ground.contains(at(end))))
        steepest = Math.max(steepest, ground.riseBetween(at(part), at(part + 1)) / run);
  }
  return steepest;
}

/** Says so if a road, as it was built, passes its limit: it does where it would need a tall bank. */
export function warnIfSteep(road: Stroke, ground: GroundPicker): void {
  const steepest = steepestOf(road, ground);
  if (steepest <= LEEWAY * (road.grade ?? 1)) return;
  const text = `This road climbs ${Math.round(100 * steepest)}% in places. A longer way with bends would be gentler.`;
  notify('draw', text, NOTICE_MS);
}
