import { existsSync } from 'node:fs';

/** Public elevation files, which are not part of the project. Tests that read them are skipped where they are missing. */
export const ELEVATION = '../shared/elevation';
export const hasElevation = existsSync(`${ELEVATION}/SOURCES.tsv`);

/** No turn or mirror of this land is the same: it rises to the east, faster to the north, with a peak in the north-west. */
export function lopsided(width = 41, height = 29) {
  const heights = Float32Array.from({ length: width * height }, (_, i) => {
    const [east, south] = [(i % width) / (width - 1), Math.floor(i / width) / (height - 1)];
    return 100 * east - 300 * south + 120 + 700 * Math.exp(-60 * ((east - 0.25) ** 2 + (south - 0.25) ** 2));
  });
  return { width, height, heights, spacingX: 30, spacingY: 50 };
}

export function largestGap(a, b) {
  if (a.length !== b.length) return Infinity;
  let gap = 0;
  for (let i = 0; i < a.length; i++) gap = Math.max(gap, Math.abs(a[i] - b[i]));
  return gap;
}

/** Listing a whole forest is most of a pack's cost, so tests of its other files ask for a short list. */
export const FEW_TREES = { maxTrees: 10 };

export const text = (value) => new TextEncoder().encode(value);
