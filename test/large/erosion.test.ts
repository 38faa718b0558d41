import { generate } from 'massif';
import { expect, test } from 'vitest';
import { correlation, everyNth } from '../../bench/measures.ts';

test.each(['alps', 'island', 'canyon', 'endless', 'volcano'])('%s is the same landscape at 257 and 1025', (preset) => {
  expect(
    correlation(generate({ preset, size: 257 }).heights, everyNth(generate({ preset, size: 1025 }), 4)),
  ).toBeGreaterThanOrEqual(0.98);
});
