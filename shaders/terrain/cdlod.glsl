// Continuous distance-dependent level of detail (CDLOD, Strugar 2009).
// src/render/mesh/quadtree.ts picks the patches by the same distance.

#include "./clipmap.glsl"
#include "./heights.glsl"

uniform mat4 projectionMatrix;
uniform mat4 viewMatrix;
// x and z of the eye, its height above the land, and 0 if distance along the ground does not matter.
uniform vec4 uLodEye;
// The distance at which a patch with a step of one sample has become its parent, and the same for those that are finer.
uniform vec2 uLodRanges;

// The height morph: how far the old land stood above the new, and the share of that which is left.
uniform highp sampler2D uHeightMorph;
uniform float uGlideShare;

// The north-west sample, and the samples from one vertex to the next.
in vec3 aPatch;
// Which copy of a wrapping map this is.
in vec2 aCopy;

out vec2 vCell;
out vec3 vWorld;
out float vHeightMorph;

// −1 along an axis in which this copy is mirrored.
vec2 mirrorSign() {
  return uMirrored ? 1.0 - 2.0 * mod(aCopy, 2.0) : vec2(1.0);
}

vec2 worldXZ(vec2 position) {
  return ((position / uCells - 0.5) * mirrorSign() + aCopy) * uMapSize;
}

float heightMorphAt(vec2 position) {
  if (uGlideShare == 0.0) return 0.0;
  vec2 last = vec2(textureSize(uHeightMorph, 0) - 1);
  vec2 at = position / uCells * last;
  ivec2 cell = ivec2(min(at, last - 1.0));
  vec2 north = vec2(texelFetch(uHeightMorph, cell, 0).r, texelFetch(uHeightMorph, cell + ivec2(1, 0), 0).r);
  vec2 south = vec2(texelFetch(uHeightMorph, cell + ivec2(0, 1), 0).r, texelFetch(uHeightMorph, cell + 1, 0).r);
  vec2 sides = mix(north, south, at.y - float(cell.y));
  return uGlideShare * mix(sides.x, sides.y, at.x - float(cell.x));
}

// The position in samples, the ground and the visible surface.
vec4 vertexAt(vec2 onPatch) {
  vec2 position = min(aPatch.xy + onPatch * aPatch.z, uCells);
#ifdef NEAR_DETAIL
  float level = clipmapLevelAt(worldXZ(position));
  float ground = clipmapHeight(position, level);
  return vec4(position, ground, max(ground, clipmapWater(position, level)));
#else
  float ground = sampleHeight(ivec2(position));
  return vec4(position, ground, max(ground, waterAt(position)));
#endif
}

// Geomorphing: odd vertices slide onto their even neighbours, so a patch meets a coarser one exactly and never pops.
vec4 morphVertex(vec2 onPatch) {
  vec4 fine = vertexAt(onPatch);
  float dist = length(vec3((worldXZ(fine.xy) - uLodEye.xy) * uLodEye.w, uLodEye.z));
  float morph = clamp((dist / (uLodRanges[int(aPatch.z < 1.0)] * aPatch.z) - MORPH_START) / (0.99 - MORPH_START), 0.0, 1.0);
  // The map's far edges stay put, though they may fall on odd vertices.
  vec2 odd = mod(onPatch, 2.0) * vec2(lessThan(fine.xy, uCells));
  vec4 coarse = vertexAt(onPatch - odd);
  vec4 vertex = morph == 1.0 ? coarse : morph == 0.0 ? fine : mix(fine, coarse, morph);
  vHeightMorph = heightMorphAt(vertex.xy);
  return vertex + vec4(0.0, 0.0, vHeightMorph, vHeightMorph);
}

void emitVertex(vec2 position, float y) {
  vec2 xz = worldXZ(position);
  vCell = position;
  vWorld = vec3(xz.x, uMirrored ? copyY(y, xz) : y, xz.y);
  gl_Position = projectionMatrix * (viewMatrix * vec4(vWorld, 1.0));
}
