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

test('after a coarse start, the error that it gives is that of the worst sample', () => {
  const { heights } = sharedMap({ size: 129 });
  const mesh = new GreedyMesh(heights, 129, 129);
  mesh.start(5, 0);
  const { coords, triangles } = mesh;
  const errors = heights.map((height, i) => {
    const [x, y] = [i % 129, Math.floor(i / 129)];
    for (let t = 0; t < triangles.length; t += 3) {
      const corners = triangles.slice(t, t + 3).map((vertex) => coords.slice(2 * vertex, 2 * vertex + 2));
      const weights = corners.map((_, n) => {
        const [[ax, ay], [bx, by]] = [corners[(n + 1) % 3], corners[(n + 2) % 3]];
        return (bx - x) * (ay - y) - (by - y) * (ax - x);
      });
      if (weights.some((weight) => weight < 0)) continue;
      const sum = corners.reduce((total, [cx, cy], n) => total + weights[n] * heights[129 * cy + cx], 0);
      return Math.abs(sum / (weights[0] + weights[1] + weights[2]) - height);
    }
    return NaN;
  });
  expect([coords.length, mesh.getMaxError()]).toEqual([18, expect.closeTo(Math.max(...errors), 3)]);
});
