// Turf, and the canopy texture that stands in for the forest where it is too far away for impostors.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "../common/srgb.glsl"
#include "../terrain/colormap.glsl"
#include "./generated-cover-rules.glsl"
#include "./detail-noise.glsl"

// The trees' impostors thin out between these distances.
uniform vec2 uTreeFade;

// How far the broad noise and the edge noise move turf along the colormap, and how far they dry it.
const vec2 TURF_SHIFT = vec2(0.07, 0.05);
const vec2 TURF_DRYING = vec2(0.25, 0.42);
const float DRIEST = 0.6;
// In powers of e: turf's tone by the speckle and the flutes, and foliage's by the middle and the broad noise.
const vec2 TURF_TONES = vec2(0.48, 0.18);
const vec3 STAND_TINT = vec3(0.7, 0.5, 0.27);
const float STAND_TONE = 0.3;
const float FOLIAGE_TONE = 1.25;
// The canopy's tone between crowns, and on top of the tallest.
const vec2 CROWN_TONES = vec2(0.42, 2.2);
const float CROWN_EDGE = 0.12;
// Single crowns blur into a tint as a pixel takes in this many metres.
const vec2 CROWN_BLUR = vec2(3.0, 12.0);
// The canopy texture begins to show between the trees at this share of the distance at which they start to thin.
const float CANOPY_START = 0.25;

vec3 turfAt(Measures measures, DetailNoise detail) {
  vec2 patches = vec2(detail.broad, detail.edgeNoise);
  vec3 green = toLinear(landColour(measures.altitude + dot(TURF_SHIFT, patches)));
  float dryness = clamp(DRYNESS - WATERING * measures.moisture + dot(TURF_DRYING, patches), 0.0, DRIEST);
  return TURF_TONE * mix(green, STRAW * uPalette.beach, dryness) * exp(dot(TURF_TONES, vec2(detail.speckle, detail.flutes)));
}

// The trees' own colour, which varies from stand to stand.
vec3 foliageAt(DetailNoise detail) {
  return FOLIAGE_TONE * uPalette.forest * exp(STAND_TINT * detail.middle + STAND_TONE * detail.broad);
}

// 0 where the trees are all impostors, and 1 where they are all texture.
float canopyTextureShare(vec3 world) {
#ifdef ALBEDO_BAKE
  return 1.0;
#else
  return smoothstep(CANOPY_START * uTreeFade.x, uTreeFade.y + EPSILON, distanceTo(world));
#endif
}

// The canopy's colour, and the share of the ground that it hides. A thin forest is single crowns, not a wash of green.
vec4 canopyAt(vec3 world, float footprint, DetailNoise detail, float forest) {
  float crown = domeAt(world.xz, CANOPY_TILE, footprint);
  float crowned = smoothstep(-CROWN_EDGE, CROWN_EDGE, crown + mix(-1.0 - CROWN_EDGE, CROWN_EDGE, forest));
  float hidden = mix(crowned, forest, smoothRise(CROWN_BLUR, footprint / uMetre));
  return vec4(foliageAt(detail) * mixPair(CROWN_TONES, crown) * exp(STAND_TONE * detail.speckle), hidden);
}
