import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  MeshStandardMaterial,
  SRGBColorSpace,
} from 'three';
import { WRITE_OPTIONS, type WriteSettings } from '../formats/catalogue.ts';
import { simplify } from '../formats/mesh/simplify.ts';
import { checkHeightfield, resolveLook, resolveSettings } from '../formats/settings.ts';
import type { RecipeOptions } from '../recipe/recipe.ts';
import { MAX_TEXTURE_SIDE } from '../recipe/sizes.ts';
import { colourImage, withAlpha } from '../scenery/layer-images.ts';
import { sceneryOf } from '../scenery/scenery.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { downsampleHeightfield } from '../terrain/heightfield.ts';

export interface TerrainOptions extends Partial<Pick<WriteSettings, 'triangles' | 'maxError' | 'waterSurface'>> {
  /** Colours and exaggeration, over those of the heightfield's own recipe. */
  readonly look?: RecipeOptions;
}

/**
 * An ordinary mesh for your own scene, in metres and centred over the origin: +X east, +Y up, +Z south. It takes your
 * lights and shadows, and works with raycasting and exporters. Dispose of its geometry, material and map when done.
 * @example
 * scene.add(createTerrain(generate({ preset: 'island', size: 513 }), { triangles: 50_000, waterSurface: true }));
 */
export function createTerrain(
  field: Heightfield,
  options: TerrainOptions = {},
): Mesh<BufferGeometry, MeshStandardMaterial> {
  const { look: lookOptions, ...rest } = options;
  checkHeightfield(field);
  const look = resolveLook(field, lookOptions);
  const settings = resolveSettings<WriteSettings>(WRITE_OPTIONS, rest);
  const { positions, normals, uvs, indices } = simplify(field, {
    ...settings,
    look,
    note(): void {},
    progress(): void {},
  });
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('uv', new BufferAttribute(uvs, 2))
    .setIndex(new BufferAttribute(indices, 1));

  const coloured = downsampleHeightfield(field, MAX_TEXTURE_SIDE);
  const { width, height, drawRow } = withAlpha(colourImage(sceneryOf(coloured), look), 255);
  const pixels = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) drawRow(y, pixels.subarray(4 * y * width, 4 * (y + 1) * width));
  const map = new DataTexture(pixels, width, height);
  Object.assign(map, {
    colorSpace: SRGBColorSpace,
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
  return Object.assign(new Mesh(geometry, new MeshStandardMaterial({ map, roughness: 0.95 })), { name: 'Terrain' });
}
