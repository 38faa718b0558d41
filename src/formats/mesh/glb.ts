import { MAX_TEXTURE_SIDE } from '../../recipe/sizes.ts';
import { colourImage } from '../../scenery/layer-images.ts';
import { sceneryOf } from '../../scenery/scenery.ts';
import type { Heightfield } from '../../terrain/heightfield.ts';
import { downsampleHeightfield } from '../../terrain/heightfield.ts';
import { type Accessor, Document, type GLTF, type Primitive, type TypedArray, WebIO } from '../bundled/gltf.ts';
import { type Contents, joinBytes, viewOf, type WriteJob } from '../codec.ts';
import { carried, parseJson, parseRecipe, RECIPE_KEY } from '../metadata.ts';
import { pngParts } from '../png/encode-png.ts';
import { type Surface, simplify } from './simplify.ts';

const CLAMP_TO_EDGE = 33071;
const JSON_START = 20;

/** A surface with a PNG for its colours, in the document's buffer. `suffix` ends the names of its material and texture. */
export function groundPrimitive(
  document: Document,
  { positions, normals, uvs, indices }: Surface,
  image: Uint8Array,
  suffix = '',
): Primitive {
  const [buffer] = document.getRoot().listBuffers();
  const accessor = (type: GLTF.AccessorType, array: TypedArray): Accessor =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const texture = document.createTexture(`Colour${suffix}`).setImage(image).setMimeType('image/png');
  const material = document
    .createMaterial(`Ground${suffix}`)
    .setBaseColorTexture(texture)
    .setMetallicFactor(0)
    .setRoughnessFactor(0.95);
  material.getBaseColorTextureInfo()?.setWrapS(CLAMP_TO_EDGE).setWrapT(CLAMP_TO_EDGE);
  return (
    document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', positions))
      .setAttribute('NORMAL', accessor('VEC3', normals))
      .setAttribute('TEXCOORD_0', accessor('VEC2', uvs))
      // Index 65535 is reserved in a 16-bit buffer.
      .setIndices(accessor('SCALAR', positions.length / 3 < 65535 ? Uint16Array.from(indices) : indices))
      .setMaterial(material)
  );
}

export async function write(field: Heightfield, job: WriteJob): Promise<Uint8Array> {
  const surface = simplify(field, job);
  const coloured = downsampleHeightfield(field, MAX_TEXTURE_SIDE);
  const image = joinBytes([...pngParts(colourImage(sceneryOf(coloured), job.look))]);

  const document = new Document();
  document.createBuffer();
  const primitive = groundPrimitive(document, surface, image);
  const node = document.createNode('Terrain').setMesh(document.createMesh('Terrain').addPrimitive(primitive));
  const root = document.getRoot().setDefaultScene(document.createScene().addChild(node));
  if (field.recipe) root.setExtras({ [RECIPE_KEY]: carried(field.recipe) });
  return new WebIO().writeBinary(document);
}

export function read(bytes: Uint8Array): Contents {
  if (bytes.length < JSON_START || viewOf(bytes).getUint32(8, true) > bytes.length)
    throw new Error('The GLB is cut short.');
  const json = new TextDecoder().decode(bytes.subarray(JSON_START, JSON_START + viewOf(bytes).getUint32(12, true)));
  const recipe = (parseJson(json, 'description') as GLTF.IGLTF | null)?.extras?.[RECIPE_KEY];
  if (!recipe) throw new Error('It carries no Massif recipe, and Massif reads no heights from meshes.');
  return { reading: parseRecipe(JSON.stringify(recipe)) };
}
