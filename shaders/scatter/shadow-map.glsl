// The shadow map of trees and stones. A logarithmic warp makes it finest about one point.

#include "../common/sun.glsl"

uniform vec3 uShadowCentre;
// The distance from the centre at which texels have doubled in size, and that at which the map ends.
uniform vec2 uShadowWarp;
uniform float uShadowMapSize;

vec3 toLightSpace(vec3 world) {
  return (world - uShadowCentre) * uSunAxes;
}

// From −1 to 1. Each axis is warped by itself, so that an upright rectangle stays one.
vec2 warpShadowMap(vec2 offset) {
  return sign(offset) * log(1.0 + abs(offset) / uShadowWarp.x) / log(1.0 + uShadowWarp.y / uShadowWarp.x);
}

vec2 unwarpShadowMap(vec2 warped) {
  return sign(warped) * uShadowWarp.x * (pow(vec2(1.0 + uShadowWarp.y / uShadowWarp.x), abs(warped)) - 1.0);
}

float shadowDepth(float sunwards) {
  return 0.5 - 0.25 * sunwards / uShadowWarp.y;
}

vec2 shadowTexel(vec2 offset) {
  return (abs(offset) + uShadowWarp.x) * log(1.0 + uShadowWarp.y / uShadowWarp.x) * 2.0 / uShadowMapSize;
}
