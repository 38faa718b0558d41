// Reads the normal map, the cover and the guide, for the styles that are drawn in one pass.

#include "../terrain/cover.glsl"
#include "../terrain/heights.glsl"

uniform sampler2D uNormalMap;
uniform sampler2D uGuide;
uniform bool uHasGuide;
uniform sampler2D uAmbientOcclusion;

in vec2 vCell;
in vec3 vWorld;

vec3 terrainNormal() {
  // A bias stands in for anisotropic filtering, on which Mesa can hang at the horizon.
  vec2 lean = texture(uNormalMap, vCell / uCells, -0.6).xy * 2.0 - 1.0;
  return normalize(vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), 0.004)), lean.y));
}

// For an image whose outermost texels lie on the map's edges.
vec4 coverTexelAt(int layer) {
  vec2 size = vec2(textureSize(uCover, 0));
  return texture(uCover, vec3((vCell / uCells * (size - 1.0) + 0.5) / size, layer));
}

// The share of this pixel that a river covers. Far away, or for a brook, that is a faint line.
float riverCoverage(float cover) {
  float texelsPerPixel = length(fwidth(vCell / uCells * vec2(textureSize(uCover, 0))));
  return mix(smoothstep(0.16, 0.36 + fwidth(cover), cover), min(1.0, 1.25 * cover), smoothstep(0.3, 1.5, texelsPerPixel));
}

// The shares of this pixel that are road, flattened, and cleared of trees. Close by, a road's edge is crisp.
vec3 paving() {
  if (!uHasPaving) return vec3(0.0);
  vec3 paved = coverTexelAt(PAVING_LAYER).rgb;
  float edge = 0.08 + fwidth(paved.r);
  return vec3(smoothstep(0.5 - edge, 0.5 + edge, paved.r), paved.gb);
}

// A finished sRGB colour with the picture that is being traced laid over it.
vec4 applyGuide(vec4 colour) {
  if (!uHasGuide) return colour;
  vec4 guide = texture(uGuide, vec2(vCell.x / uCells.x, 1.0 - vCell.y / uCells.y));
  return vec4(mix(colour.rgb, guide.rgb, GUIDE_OPACITY * guide.a), colour.a);
}
