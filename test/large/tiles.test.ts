import { test } from 'vitest';
import { EVERY_TOOL } from '../../bench/drawings.ts';
import { useTiles } from '../cli/tile-checks.ts';

const { expectTilesToStitch, expectShardsToStitch } = useTiles();

test.each([
  { preset: 'alps', size: 4097, strokes: EVERY_TOOL },
  { preset: 'island', size: 513, strokes: [] },
  { preset: 'plasma', size: 1025, strokes: [] },
  { preset: 'hills', size: 1025, erosion: 0, strokes: EVERY_TOOL },
])('tiles of $preset at $size stitch to the single map, bit for bit', expectTilesToStitch);

test('above size 2049, shards find the same exact height range without making the whole map', () =>
  expectShardsToStitch('r16', 4097, (bytes) => new Uint16Array(new Uint8Array(bytes).buffer)));
