import { distancesAlong, dividePolyline, type Stroke } from '../../recipe/strokes/stroke.ts';
import { dismiss, notify } from '../messages.ts';
import type { GroundPicker } from './ground-picker.ts';

/** In widths of the shown land. A shorter stretch would measure the bumps between samples. */
const STRETCH = 0.02;
const MOST_STRETCHES = 500;
/** A road may pass its limit by this factor unremarked. It must also grow this much steeper to be remarked on again. */
const LEEWAY = 1.15;
const NOTICE_MS = 20_000;

function steepestOf({ points }: Stroke, ground: GroundPicker): number {
  if (points.length < 2) return 0;
  const distances = distancesAlong(points);
  const length = distances[points.length - 1];
  const stretch = STRETCH * ground.shownWidth;
  const parts = Math.min(MOST_STRETCHES, Math.max(1, Math.floor(length / stretch)));
  const ends = dividePolyline(points, distances, parts);
  const rises = ends
    .slice(1)
    .map((to, n) => (ground.contains(ends[n]) && ground.contains(to) ? ground.riseBetween(ends[n], to) : 0));
  return Math.max(...rises) / (Math.max(stretch, length / parts) * ground.extent);
}

const percent = (grade: number): string => `${Math.round(100 * grade)}%`;

/** Says so when a road, as it was built, passes its limit. It does where it would otherwise need a tall bank. */
export class RoadGrades {
  /** The roads that are too steep, each with the grade that the user was told of. An edited road is another object. */
  #reported = new Map<Stroke, number>();

  /** For each finished land, since an edit of anything may change the ground that a road must meet. */
  check(strokes: readonly Stroke[], ground: GroundPicker): void {
    const steep = new Map<Stroke, number>();
    let news: string | undefined;
    for (const [n, road] of strokes.entries()) {
      if (road.tool !== 'road') continue;
      const [grade, limit] = [ground.plannedGradeOf(n) ?? steepestOf(road, ground), road.grade || 1];
      // Grades are given in whole per cent.
      if (grade <= Math.max(LEEWAY * limit, limit + 0.01)) continue;
      const reported = this.#reported.get(road) ?? 0;
      const isNews = grade > LEEWAY * reported || LEEWAY * grade < reported;
      steep.set(road, isNews ? grade : reported);
      const name = n === strokes.length - 1 ? 'This road' : `The road that is stroke ${n + 1}`;
      const excess = road.grade ? `, though its steepest is set to ${percent(limit)}` : '';
      if (isNews)
        news = `${name} climbs ${percent(grade)} in places${excess}. A longer way with bends would be gentler.`;
    }
    if (news) notify('road', news, NOTICE_MS);
    else if (steep.size < this.#reported.size) dismiss('road');
    this.#reported = steep;
  }
}
