import Delatin from 'delatin';
import { expect, test } from 'vitest';
import { GreedyMesh } from '../../src/formats/mesh/greedy-mesh.ts';
import { sharedMap } from '../terrain/helpers.ts';

test('the quicker search finds the errors that Delatin’s own does', () => {
  const { heights } = sharedMap({ size: 129 });
  const [ours, theirs] = [GreedyMesh, Delatin].map((Mesh) => new Mesh(heights, 129, 100));
  for (let n = 0; n < 2000; n++) {
    expect(ours.getMaxError()).toBeCloseTo(theirs.getMaxError(), 6);
    for (const mesh of [ours, theirs]) mesh.refine();
  }
  expect(ours.coords.length).toBe(theirs.coords.length);
});
