import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { toHeightfield } from '../../src/terrain/generate.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { StageCache } from '../../src/terrain/stages/stage.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';

const built = new Map();
const caches = new Map();

/**
 * What `generate` gives, built once for all tests, and from the stages that the last map of its kind left. No test may
 * change it.
 */
export function sharedMap(options) {
  const recipe = resolveRecipe(options);
  const [key, kind] = [JSON.stringify(recipe), `${options.preset} ${recipe.seed}`];
  if (!caches.has(kind)) caches.set(kind, new StageCache());
  if (!built.has(key))
    built.set(key, toHeightfield(runToEnd(buildTerrain(recipe, { previews: false, cache: caches.get(kind) })), recipe));
  return built.get(key);
}

export const alps = (options) => sharedMap({ preset: 'alps', size: 257, ...options });

export const seeds = (count) => Array.from({ length: count }, (_, n) => n + 1);

export const shareOf = (values, test) =>
  values.reduce((count, value, i) => count + (test(value, i) ? 1 : 0), 0) / values.length;

export function sameBytes(a, b) {
  return Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));
}

export function edgesMatch(values, size) {
  for (let n = 0; n < size; n++) {
    if (values[n] !== values[(size - 1) * size + n] || values[n * size] !== values[n * size + size - 1]) return false;
  }
  return true;
}

/** Mean |second difference| across column x of a wrapping map. A crease or a step along it raises this. */
export function creaseAt({ width, heights }, x) {
  let sum = 0;
  for (let row = 0; row < heights.length; row += width) {
    sum += Math.abs(heights[row + ((x + width - 2) % (width - 1))] - 2 * heights[row + x] + heights[row + x + 1]);
  }
  return sum / width;
}
