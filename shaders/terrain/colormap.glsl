// The colormap's sRGB colours for land and sea.

#include "./heights.glsl"

uniform sampler2D uColormap;
// The height at which the land's colours start.
uniform float uShore;
// Added to the depth, as a share of the relief, of a sea that has no bed in its file.
uniform float uSeaDeepening;

vec3 colormap(float position) {
  float size = float(textureSize(uColormap, 0).x);
  return textureLod(uColormap, vec2((clamp(position, 0.0, 1.0) * (size - 1.0) + 0.5) / size, 0.5), 0.0).rgb;
}

// 0 on the shore and 1 on the summit.
float altitudeOf(float height) {
  return (height - uShore) / max(uHeightRange.y - uShore, 1e-20);
}

vec3 landColour(float altitude) {
  return colormap(mix(LAND_START, 1.0, clamp(altitude, 0.0, 1.0)));
}

// 0 in the shallows and 1 in the deep.
vec3 seaColour(float deepness) {
  return colormap(SEA_END * (1.0 - clamp(deepness, 0.0, 1.0)));
}
