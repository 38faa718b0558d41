import { expect, test } from 'vitest';
import { DEFAULT_RECIPE } from '../../src/recipe/recipe.ts';
import { Store } from '../../src/viewer/store.ts';

test('a gesture that ends where it began is no step', () => {
  const store = new Store(DEFAULT_RECIPE);
  store.edit({ sea: 0.5 });
  expect(store.canUndo).toBe(true);
  store.edit({ sea: DEFAULT_RECIPE.sea });
  store.commit();
  expect(store.canUndo).toBe(false);
});

test('undo in the middle of a gesture takes it back whole, and a new edit drops the redo', () => {
  const store = new Store(DEFAULT_RECIPE);
  store.apply({ seed: 1 });
  store.edit({ sea: 0.5 });
  store.edit({ sea: 0.6 });
  store.undo();
  expect(store.recipe).toEqual({ ...DEFAULT_RECIPE, seed: 1 });
  expect(store.canRedo).toBe(true);
  store.apply({ seed: 2 });
  store.redo();
  expect(store.recipe).toEqual({ ...DEFAULT_RECIPE, seed: 2 });
});
