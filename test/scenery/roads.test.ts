import { generate, heightAt } from 'massif';
import { expect, test } from 'vitest';
import { stroke } from '../../bench/drawings.ts';
import { roadsOf } from '../../src/scenery/roads.ts';

const ends = ({ points }) => [points[0], points.at(-1)].map(([east, north]) => [Math.round(east), Math.round(north)]);

test('a road is given in metres from the corner of a crop, and ends at its edges', () => {
  const strokes = [stroke('road', 0.01, 0.5, [0.1, 0.45], [0.9, 0.45])];
  const field = generate({ size: 65, extent: 8000, fineDetail: 'erosion', crop: 0.25, strokes });
  const [road, ...others] = roadsOf(field);
  expect([ends(road).flat(), road.width, others]).toEqual([[0, 600, 2000, 600], expect.closeTo(48), []]);
  for (const [east, north, level] of road.points) expect(level).toBeCloseTo(heightAt(field, east, north), 2);
});

test('a road over the seam of a wrapping map comes in two stretches', () => {
  const strokes = [stroke('road', 0.01, 0.5, [0.8, 0.5], [1.3, 0.5])];
  const roads = roadsOf(generate({ size: 65, extent: 1000, wrap: true, strokes }));
  expect(roads.map((road) => ends(road).flat())).toEqual([
    [800, 500, 1000, 500],
    [0, 500, 300, 500],
  ]);
});
