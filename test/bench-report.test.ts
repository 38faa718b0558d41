import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { judge, replaceTable, TABLE_HEAD, tabulate } from '../bench/report.ts';
import { ROWS } from '../bench/rows.ts';
import { median, takeTurns } from '../bench/timing.ts';

const time = { measure: 'time', unit: '×', floor: { most: 3 }, goal: { most: 2 } };
const speed = { measure: 'speed', floor: { least: 9 }, goal: { least: 10 } };
const triangles = { measure: 'triangles', floor: { most: 100 } };
const wait = { ...time, measure: 'wait', goal: { most: 50 }, goalInMilliseconds: true };

test.each([
  [time, { value: 2 }, 'met'],
  [time, { value: 3 }, 'missed'],
  [time, { value: 3.01 }, 'failed'],
  [speed, { value: 10 }, 'met'],
  [speed, { value: 9 }, 'missed'],
  [speed, { value: 8.99 }, 'failed'],
  [{ ...time, goal: { most: 10 } }, { value: 4 }, 'failed'],
  [triangles, { value: 100 }, 'no goal'],
  [triangles, { value: 0 }, 'failed'],
  [{ ...time, mayBeZero: true }, { value: 0 }, 'met'],
  [wait, { value: 1, milliseconds: 50 }, 'met'],
  [wait, { value: 1, milliseconds: 51 }, 'missed'],
  [wait, { value: 4, milliseconds: 5 }, 'failed'],
  [wait, { value: 1 }, 'failed'],
])('$0.measure at $1 is judged $2', (row, figure, verdict) => {
  expect(judge(row, figure)).toBe(verdict);
});

test.each([NaN, Infinity, -Infinity, null, undefined])('a figure of %s fails, whatever the row allows', (value) => {
  for (const row of [time, speed, { measure: 'context' }, { ...time, mayBeZero: true }])
    expect(judge(row, { value })).toBe('failed');
});

test('a table lists every row, and fails for a floor or a missing figure but not for a goal', () => {
  const range = { measure: 'range', unit: ' m', floor: { least: 1, most: 2 } };
  const figures = { time: { value: 2.4449, detail: '110 ms against 45 ms' }, speed: { value: 8 }, range: { value: 1 } };
  const { table, failures } = tabulate({ time, speed, range, wait }, figures);
  expect(failures).toEqual(['speed', 'wait']);
  expect(table.split('\n').slice(2)).toEqual([
    '| time | 2.44× (110 ms against 45 ms) | at most 3× | at most 2× | **missed** |',
    '| speed | 8 | at least 9 | at least 10 | **FAILED** |',
    '| range | 1 m | 1 to 2 m | | |',
    '| wait | not measured | at most 3× | at most 50 ms | **FAILED** |',
  ]);
});

test('a table replaces only the one under its heading', () => {
  const page = (first, second) => `## A\n\n${first}\n\n## B\n\nText.\n\n${second}\n\n| scene |\n|---|\n`;
  const [old, fresh] = ['old', 'new $&'].map((cell) => `${TABLE_HEAD}\n|---|\n| ${cell} |`);
  expect(replaceTable(page(old, old), 'B', fresh)).toBe(page(old, fresh));
  expect(() => replaceTable(page('', old), 'A', fresh)).toThrow('no table');
});

test('every row with a goal has a floor, and the manual lists both as they are', () => {
  const withoutFigure = (line) => line.split('|').filter((_, column) => [1, 3, 4].includes(column));
  const listed = readFileSync('docs/performance.md', 'utf8').split('\n').map(withoutFigure);
  for (const rows of Object.values(ROWS)) {
    expect(Object.values(rows).filter(({ floor, goal }) => goal && !floor)).toEqual([]);
    for (const line of tabulate(rows, {}).table.split('\n')) expect(listed).toContainEqual(withoutFigure(line));
  }
});

test('the sides take turns in both orders, and no rounds give no median', async () => {
  let turn = 0;
  expect(await takeTurns(3, { a: () => turn++, b: () => turn++ })).toEqual({ a: [0, 3, 4], b: [1, 2, 5] });
  expect([[10, 1, 2], [10, 1, 2, 4], []].map(median)).toEqual([2, 3, NaN]);
});
