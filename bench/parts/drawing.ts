// What strokes do to the land.
import { generate } from 'massif';
import { toFragment } from '../../src/recipe/link.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { CRESCENT, distanceTo, EVERY_TOOL, farChange, fiftyStrokes, overlap, placeOf, stroke } from '../drawings.ts';
import { saveFigures } from '../figures.ts';
import { correlation, everyNth } from '../measures.ts';

const SEEDS = Array.from({ length: 10 }, (_, n) => n + 1);
const PLACES = [
  [0.25, 0.7],
  [0.5, 0.5],
  [0.7, 0.2],
] as const;

const farChanges = SEEDS.flatMap((seed) => {
  const options = { preset: 'alps', size: 513, seed } as const;
  const before = generate(options);
  return PLACES.map((place) =>
    farChange(before, generate({ ...options, strokes: [stroke('mountain', 0.1, 0.8, place)] }), place),
  );
});

const unevenness = SEEDS.map((seed) => {
  const field = generate({ preset: 'alps', size: 513, seed, strokes: [stroke('flatten', 0.06, 0.5, PLACES[1])] });
  const inner = field.heights.filter((_, i) => distanceTo([PLACES[1]], placeOf(field, i)) <= 0.03);
  return Math.max(...inner) - Math.min(...inner);
});

const overlaps = SEEDS.map((seed) =>
  overlap(generate({ preset: 'blank', size: 513, seed, strokes: CRESCENT.slice(0, 1) }), CRESCENT[0].points),
);

const likeness = SEEDS.slice(0, 5).flatMap((seed) =>
  [{ preset: 'alps', strokes: EVERY_TOOL } as const, { preset: 'blank', strokes: CRESCENT } as const].map((options) =>
    correlation(generate({ ...options, seed, size: 257 }).heights, everyNth(generate({ ...options, seed }), 4)),
  ),
);

saveFigures('drawing', {
  farChange: { value: 100 * Math.max(...farChanges) },
  unevenness: { value: Math.max(...unevenness) },
  overlap: { value: Math.min(...overlaps) },
  likeness: { value: Math.min(...likeness) },
  linkLength: { value: toFragment(resolveRecipe({ preset: 'alps', strokes: fiftyStrokes() })).length },
});
