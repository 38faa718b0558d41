// What strokes do to the land, and what they cost.
import { generate } from 'massif';
import { toFragment } from '../src/recipe/link.ts';
import { resolveRecipe } from '../src/recipe/recipe.ts';
import { CRESCENT, distanceTo, EVERY_TOOL, farChange, fiftyStrokes, overlap, placeOf, stroke } from './drawings.ts';
import { correlation, everyNth } from './measures.ts';
import { report } from './report.ts';
import { race, versus } from './timing.ts';

const SEEDS = Array.from({ length: 10 }, (_, n) => n + 1);
const PLACES = [
  [0.25, 0.7],
  [0.5, 0.5],
  [0.7, 0.2],
] as const;

const fifty = fiftyStrokes();
const ranges = fifty.map((each) => ({ ...each, tool: 'mountain' as const }));
const times = await race(11, {
  plain: () => generate({ preset: 'alps' }),
  mountains: () => generate({ preset: 'alps', strokes: ranges }),
  drawn: () => generate({ preset: 'alps', strokes: fifty }),
});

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

report([
  {
    measure: 'land far from a new mountain moves, worst of 30',
    value: 100 * Math.max(...farChanges),
    unit: '%',
    most: 0.3,
  },
  {
    measure: 'inner half of a flattened patch is uneven by, worst seed',
    value: Math.max(...unevenness),
    unit: ' m',
    most: 1,
  },
  { measure: 'a drawn crescent’s overlap with its outline, worst seed', value: Math.min(...overlaps), least: 0.85 },
  { measure: 'size 257 against 1025 with strokes, worst of 10', value: Math.min(...likeness), least: 0.98 },
  {
    measure: 'fifty strokes: characters after the link’s `#`',
    value: toFragment(resolveRecipe({ preset: 'alps', strokes: fifty })).length,
    most: 4000,
  },
  {
    measure: 'fifty mountain ranges: time at 1025 over none',
    value: times.mountains / times.plain,
    unit: '×',
    most: 1.2,
    detail: versus(times.mountains, times.plain),
  },
  {
    measure: 'fifty strokes of all tools: time at 1025 over none',
    value: times.drawn / times.plain,
    unit: '×',
    most: 1.2,
    detail: versus(times.drawn, times.plain),
  },
]);
