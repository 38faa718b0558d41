import { expect } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { buildHeightfield, toHeightfield } from '../../src/terrain/generate.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { StageCache } from '../../src/terrain/stages/stage.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import { digestsOf } from '../pinned-cases.ts';

const summaryOf = (field) => ({ spacing: field.spacingX, ...digestsOf(field) });

/** Makes each edit on top of the last, with one cache. Each must change the land, to what a fresh build gives. */
export function expectEditsToMatchFreshBuilds(start, edits, file) {
  const cache = new StageCache();
  function build(recipe) {
    const field = toHeightfield(runToEnd(buildTerrain(recipe, { file, cache, previews: false })), recipe, file);
    const summary = summaryOf(field);
    // The worker gives the heights away, so the cache must not need them.
    field.heights.fill(Number.NaN);
    return summary;
  }
  let recipe = resolveRecipe(start);
  let before = build(recipe);
  for (const edit of edits) {
    recipe = resolveRecipe({ ...recipe, ...edit });
    const after = build(recipe);
    expect(after, `${Object.keys(edit)} changes the land`).not.toEqual(before);
    expect(after, `after ${Object.keys(edit)}`).toEqual(summaryOf(buildHeightfield(recipe, file)));
    before = after;
  }
}
