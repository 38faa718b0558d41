// The map of the trees' and stones' shadows. It looks along the sun's rays, and is finest about one point.

uniform vec3 uShadowCentre;
// The distance from the centre at which texels have doubled in size, and that at which the map ends.
uniform vec2 uShadowSpread;
uniform float uShadowSide;

vec3 toSunSpace(vec3 world) {
  return (world - uShadowCentre) * uSunAxes;
}

// From −1 to 1. Each axis is squeezed by itself, so that an upright rectangle stays one.
vec2 squeezed(vec2 offset) {
  return sign(offset) * log(1.0 + abs(offset) / uShadowSpread.x) / log(1.0 + uShadowSpread.y / uShadowSpread.x);
}

vec2 unsqueezed(vec2 place) {
  return sign(place) * uShadowSpread.x * (pow(vec2(1.0 + uShadowSpread.y / uShadowSpread.x), abs(place)) - 1.0);
}

float shadowDepth(float sunwards) {
  return 0.5 - 0.25 * sunwards / uShadowSpread.y;
}

vec2 shadowTexel(vec2 offset) {
  return (abs(offset) + uShadowSpread.x) * log(1.0 + uShadowSpread.y / uShadowSpread.x) * 2.0 / uShadowSide;
}
