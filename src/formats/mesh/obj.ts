import type { Heightfield } from '../../terrain/heightfield.ts';
import type { WriteJob } from '../codec.ts';
import { encodeLines } from '../text/lines.ts';
import { float32Text } from '../text/numbers.ts';
import { recipeComment } from '../text/recipe-comment.ts';
import { type Surface, simplify } from './simplify.ts';

export { readRecipeComment as read } from '../text/recipe-comment.ts';

function* lines(field: Heightfield, { positions, normals, uvs, indices }: Surface): Generator<string> {
  yield* ['# Made with Massif. Metres; +X is east, +Y up and +Z south.', ...recipeComment('#', field), 'o Terrain'];
  for (let at = 0; at < positions.length; at += 3)
    yield `v ${Array.from(positions.subarray(at, at + 3), float32Text).join(' ')}`;
  // An OBJ's texture starts at the bottom.
  for (let at = 0; at < uvs.length; at += 2) yield `vt ${uvs[at].toFixed(6)} ${(1 - uvs[at + 1]).toFixed(6)}`;
  for (let at = 0; at < normals.length; at += 3)
    yield `vn ${Array.from(normals.subarray(at, at + 3), (part) => part.toFixed(4)).join(' ')}`;
  for (let at = 0; at < indices.length; at += 3)
    yield `f ${Array.from(indices.subarray(at, at + 3), (v) => `${v + 1}/${v + 1}/${v + 1}`).join(' ')}`;
}

export function write(field: Heightfield, job: WriteJob): Uint8Array {
  return encodeLines(lines(field, simplify(field, job)));
}
