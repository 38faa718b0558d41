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

test('looking from elsewhere keeps the redo, which then leaves the camera where it is', () => {
  const store = new Store(DEFAULT_RECIPE);
  for (const changes of [{ seed: 1 }, { azimuth: 80 }, { sea: 0.5 }]) store.apply(changes);
  store.open({ ...DEFAULT_RECIPE, seed: 9, elevation: 5 });
  for (let step = 0; step < 4; step++) store.undo();
  store.apply({ elevation: 90 });
  const redone = [1, 2, 3].map(() => {
    store.redo();
    const { seed, sea, azimuth, elevation } = store.recipe;
    return [seed, sea, azimuth, elevation];
  });
  expect(redone).toEqual([
    [1, 0.3, 25, 90],
    [1, 0.5, 25, 90],
    [9, 0.3, 25, 5],
  ]);
  expect(store.canRedo).toBe(false);
});

test('a lesson takes the edits of its own parameters, and the landscape keeps the others', () => {
  const store = new Store(DEFAULT_RECIPE);
  store.apply({}, { lesson: { generator: 'classic', step: 0 } });
  store.apply({ generator: 'plasma', step: 3, roughness: 0.7 });
  expect(store.recipe).toMatchObject({ generator: 'plasma', step: 3, roughness: 0.7 });
  store.apply({}, { lesson: undefined });
  expect(store.recipe).toEqual({ ...DEFAULT_RECIPE, roughness: 0.7 });
  store.undo();
  expect(store.recipe).toMatchObject({ generator: 'plasma', step: 3 });
});

test('a temporary view is shown and moved, but leaves nothing in the scene or its history', () => {
  const store = new Store(DEFAULT_RECIPE);
  store.setTemporaryView({ elevation: 90, zoom: 1 });
  store.apply({ zoom: 3 });
  expect([store.recipe.zoom, store.scene.recipe.zoom, store.canUndo]).toEqual([3, 1, false]);
  store.setTemporaryView(undefined);
  expect(store.recipe).toEqual(DEFAULT_RECIPE);
});
