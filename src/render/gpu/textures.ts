import {
  Box2,
  DataArrayTexture,
  DataTexture,
  FloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  RedFormat,
  RepeatWrapping,
  Vector2,
  Vector3,
  type WebGLRenderer,
} from 'three';
import { colourAt, type Stop } from '../../recipe/colormaps.ts';
import { MAX_TEXTURE_SIDE } from '../../recipe/sizes.ts';
import type { Scenery } from '../../scenery/scenery.ts';

/** A multiple of 9, plus 1, so that the stops of pgfplots' `terrain` fall on texels. */
const COLORMAP_TEXELS = 451;

/** An RGBA texture with mipmaps, so that it does not shimmer far away. */
export function mipmappedTexture(bytes: Uint8Array, width: number, height: number, repeat = false): DataTexture {
  const texture = new DataTexture(bytes, width, height);
  texture.magFilter = LinearFilter;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.generateMipmaps = true;
  if (repeat) texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.needsUpdate = true;
  return texture;
}

/** The cover's images as layers, so that they take one of a shader's 16 samplers. */
export function coverTexture({ ground, moistureMap, paved, width, height }: Scenery['cover']): DataArrayTexture {
  const images = paved ? [ground, moistureMap, paved] : [ground, moistureMap];
  const bytes = new Uint8Array(images.length * ground.length);
  for (const [layer, image] of images.entries()) bytes.set(image, layer * image.length);
  const texture = new DataArrayTexture(bytes, width, height, images.length);
  texture.magFilter = LinearFilter;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.generateMipmaps = true;
  texture.needsUpdate = true;
  return texture;
}

/** Stands in for a picture that there is none of. */
export function emptyTexture(): DataTexture {
  return mipmappedTexture(new Uint8Array(4), 1, 1);
}

export function floatTexture(values: Float32Array, width: number, height: number): DataTexture {
  const texture = new DataTexture(values, width, height, RedFormat, FloatType);
  texture.needsUpdate = true;
  return texture;
}

export function colormapTexture(stops: readonly Stop[]): DataTexture {
  const bytes = new Uint8Array(4 * COLORMAP_TEXELS);
  for (let i = 0; i < COLORMAP_TEXELS; i++)
    bytes.set(
      colourAt(stops, i / (COLORMAP_TEXELS - 1)).map((channel) => Math.round(255 * channel)),
      4 * i,
    );
  return mipmappedTexture(bytes, COLORMAP_TEXELS, 1);
}

/** The heights as heights.glsl reads them: one page, or four if a side is too long for one. */
export function heightPages(renderer: WebGLRenderer, { width, height, heights }: Scenery): DataArrayTexture {
  const paged = Math.max(width, height) > MAX_TEXTURE_SIDE;
  const page = paged ? new Vector2(width, height).divideScalar(2).ceil() : new Vector2(width, height);
  const texture = new DataArrayTexture(paged ? null : heights, page.x, page.y, paged ? 4 : 1);
  texture.format = RedFormat;
  texture.type = FloatType;
  texture.source.dataReady = !paged;
  texture.needsUpdate = true;
  if (!paged) return texture;
  // Never uploaded itself: three copies each page straight from its array.
  const source = new DataTexture(heights, width, height, RedFormat, FloatType);
  renderer.initTexture(texture);
  for (let layer = 0; layer < 4; layer++) {
    const corner = new Vector2(layer % 2, layer >> 1).multiply(page);
    const region = new Box2(corner, corner.clone().add(page).min(new Vector2(width, height)));
    renderer.copyTextureToTexture(source, texture, region, new Vector3(0, 0, layer));
  }
  return texture;
}
