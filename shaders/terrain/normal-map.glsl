// Reads the baked normal map.

#include "./heights.glsl"

uniform sampler2D uNormalMap;

const float MIN_NORMAL_Y = 0.06;

// −1 along an axis in which this copy of the map is mirrored.
vec2 mirrorSignAt(vec2 xz) {
  return uMirrored ? 1.0 - 2.0 * mod(floor(xz / uMapSize + 0.5), 2.0) : vec2(1.0);
}

vec3 normalAt(vec2 xz, float footprint) {
  vec2 lean = (textureLod(uNormalMap, mapUv(xz), log2(footprint / cellSize())).xy * 2.0 - 1.0) * mirrorSignAt(xz);
  return normalize(vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), MIN_NORMAL_Y * MIN_NORMAL_Y)), lean.y));
}
