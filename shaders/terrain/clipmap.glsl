// Geometry clipmaps: nested squares of finer ground round the eye, each blended into its parent by distance.
// src/render/clipmap/blended-ground.ts does the same on the CPU. Without NEAR_DETAIL, none of it is compiled.

#include "./heights.glsl"

#ifdef NEAR_DETAIL
// Each level has a layer of heights and one of water, and four images.
uniform highp sampler2DArray uClipmapSurfaces;
uniform mediump sampler2DArray uClipmapImages;
// x and z of the eye, and its height above the ground.
uniform vec3 uClipmapEye;
// For six levels: how far each has come in, the distance at which it has become its parent, and its north-west sample.
uniform vec3 uClipmapShares[2];
uniform vec3 uClipmapReaches[2];
uniform vec2 uClipmapCorners[6];
// The cells after which the map repeats.
uniform float uClipmapPeriod;

const int HEIGHTS_LAYER = 0;
const int WATER_LAYER = 1;
// It follows the cover's three images.
const int NORMALS_LAYER = 3;

// 0 where the map's own heights show. A fraction is a blend of two levels.
float clipmapLevelAt(vec2 xz) {
  vec3 dist = vec3(length(vec3(xz - uClipmapEye.xy, uClipmapEye.z)));
  vec3 coarse = 1.0 - smoothstep(CLIPMAP_BLEND * uClipmapReaches[0], uClipmapReaches[0], dist);
  vec3 fine = 1.0 - smoothstep(CLIPMAP_BLEND * uClipmapReaches[1], uClipmapReaches[1], dist);
  return dot(coarse, uClipmapShares[0]) + dot(fine, uClipmapShares[1]);
}

// From a position among the map's samples to one among those of a level's square.
vec2 clipmapPosition(vec2 position, int level) {
  float scale = float(1 << level);
  return min(mod(position * scale - uClipmapCorners[level - 1], uClipmapPeriod * scale), CLIPMAP_SIDE - 2.0);
}

// On the mesh's flat triangles.
float clipmapSurface(vec2 at, int level, int layer) {
  vec2 within = fract(at);
  float past = within.x + within.y - 1.0;
  ivec3 cell = ivec3(at, 2 * level - 2 + layer);
  vec2 diagonal = vec2(texelFetch(uClipmapSurfaces, cell + ivec3(1, 0, 0), 0).r, texelFetch(uClipmapSurfaces, cell + ivec3(0, 1, 0), 0).r);
  float corner = texelFetch(uClipmapSurfaces, cell + ivec3(ivec2(past >= 0.0), 0), 0).r;
  return corner * abs(past) + dot(diagonal, past < 0.0 ? within : 1.0 - within.yx);
}

float clipmapHeight(vec2 position, float level) {
  int finer = int(ceil(level));
  float parent = float(finer) - level;
  float height = 0.0;
  if (finer > 0) height = (1.0 - parent) * clipmapSurface(clipmapPosition(position, finer), finer, HEIGHTS_LAYER);
  if (level < 1.0) height += (1.0 - level) * meshHeight(position);
  else if (parent > 0.0) height += parent * clipmapSurface(clipmapPosition(position, finer - 1), finer - 1, HEIGHTS_LAYER);
  return height;
}

// The surface of the sea, a lake or a river, which may be below the ground.
float clipmapWater(vec2 position, float level) {
  int finer = int(ceil(level));
  if (finer == 0) return waterAt(position);
  vec2 at = clipmapPosition(position, finer);
  bool dry = texelFetch(uClipmapSurfaces, ivec3(at, 2 * finer - 2 + WATER_LAYER), 0).r <= uSeaSurface;
  return dry ? uSeaSurface : max(uSeaSurface, clipmapSurface(at, finer, WATER_LAYER));
}

vec4 clipmapTexel(vec2 position, int level, int layer) {
  return textureLod(uClipmapImages, vec3((clipmapPosition(position, level) + 0.5) / CLIPMAP_SIDE, 4 * level - 4 + layer), 0.0);
}

// `coarse` is what the map itself has there.
vec4 clipmapImage(vec2 position, float level, int layer, vec4 coarse) {
  int finer = int(ceil(level));
  if (finer == 0) return coarse;
  if (finer > 1 && float(finer) > level) coarse = clipmapTexel(position, finer - 1, layer);
  return mix(clipmapTexel(position, finer, layer), coarse, float(finer) - level);
}
#endif
