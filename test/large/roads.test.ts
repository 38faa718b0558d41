import { generate } from 'massif';
import { expect, test } from 'vitest';
import { costlyRecipe } from '../../bench/costly-recipes.ts';

test('a scribble of roads with bridges is planned with a bounded number of points', () => {
  const traits = { tool: 'road', path: 'zigzag', strokes: 1, radius: 0.0001, wrap: false, model: 'none', settings: 0 };
  const strokes = costlyRecipe(traits, 0.001).strokes.map((each) => ({ ...each, bridges: true }));
  const { roads, heights } = generate({ size: 33, strokes });
  expect(roads.roads[0].points.length).toBeLessThan(70_000);
  expect(heights.every(Number.isFinite)).toBe(true);
});
