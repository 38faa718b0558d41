import { expect, test } from 'vitest';
import { stopsShort, withoutOvershoot } from '../../src/app/draw/outline.ts';
import { areaWithin, isOutline } from '../../src/recipe/strokes/stroke.ts';

/** A line round the map's middle, whose radius grows by `drift` with each turn. */
function round(turns, { drift = 0.01, tool = 'land' } = {}) {
  const points = Array.from({ length: Math.round(24 * turns) + 1 }, (_, n) => {
    const [angle, radius] = [(2 * Math.PI * n) / 24, 0.3 + (drift * n) / 24];
    return [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)];
  });
  return { tool, radius: 0.04, strength: 0.3, points };
}

test.each([1.25, 1.5, 1.75])('an outline of %f turns is cut to one, and filled', (turns) => {
  for (const drift of [0, 0.04, -0.04]) {
    const drawn = round(turns, { drift });
    const cut = withoutOvershoot(drawn);
    expect([isOutline(drawn), isOutline(cut)]).toEqual([false, true]);
    // It encloses one circle, whose radius lies between the line's first and last.
    const radius = Math.sqrt(areaWithin(cut.points) / Math.PI);
    expect(Math.abs(radius - 0.3 - (drift * turns) / 2)).toBeLessThan(0.005 + Math.abs(drift * turns) / 2);
  }
});

test('an outline whose ends cross and run on loses both tails', () => {
  const { points, ...rest } = round(1, { drift: 0 });
  const cut = withoutOvershoot({ ...rest, points: [[1, 0.25], ...points, [1, 0.75]] });
  expect(isOutline(cut)).toBe(true);
  expect(Math.max(...cut.points.map(([east]) => east))).toBeLessThan(0.82);
});

test('a horseshoe, an open spiral, a scribble, a closed outline and a range are left as they were drawn', () => {
  const scribble = { ...round(1), points: Array.from({ length: 12 }, (_, n) => [0.2 + 0.5 * (n % 2), 0.2 + 0.04 * n]) };
  for (const stroke of [round(0.75), round(1.5, { drift: 0.2 }), scribble, round(1), round(1.5, { tool: 'mountain' })])
    expect(withoutOvershoot(stroke)).toBe(stroke);
});

test('only a line that nearly closes round something is said to stop short', () => {
  const lines = [round(0.83), round(0.5), round(1), round(0.83, { tool: 'river' }), round(0)];
  expect(lines.map(stopsShort)).toEqual([true, false, false, false, false]);
});
