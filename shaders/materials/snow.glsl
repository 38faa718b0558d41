// Snow and glacier ice.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "./generated-cover-rules.glsl"
#include "./cover-sampler.glsl"
#include "./detail-noise.glsl"

const vec3 WIND = vec3(0.8, 0.0, 0.6);
// The wider tile of drifts in metres, how much smaller the other is, and how much a drift is drawn out across the wind.
const float DRIFT_TILE = 210.0;
const float DRIFT_RATIO = 11.0;
const float DRIFT_NARROWNESS = 0.6;
// Drifts are blurred over this many texels of the noise. Where they fall this steeply, they break into a lee face.
const float DRIFT_BLUR = 1.5;
const vec2 LEE_FACE = vec2(0.05, 0.6);
const float DRIFT_RELIEF = 0.36;

// In metres. Crevasses follow the contours, so the tile is read mostly by height.
const float CREVASSE_TILE = 900.0;
const vec2 CREVASSE_AXES = vec2(0.2, 3.0);
const vec2 CREVASSE_OPENING = vec2(0.45, 0.8);
const vec3 CREVASSE = vec3(0.62, 0.71, 0.78);
// Stripes of rubble run with the ice. This many radians of them lie between a trough's side and its middle.
const float MORAINE_STRIPES = 17.0;
const vec2 MORAINE_EDGE = vec2(0.1, 1.2);
const float MORAINE_DIRT = 0.4;
// Grit lies on the ice where the noise is above these, and shows until a pixel takes in these metres.
const vec2 GRIT_EDGE = vec2(0.0, 0.9);
const vec2 GRIT_BLUR = vec2(0.2, 2.0);

// The wind heaps snow into long ridges with a gentle side and a steep one.
vec3 driftSlope(vec3 world, float footprint) {
  vec2 downwind = world.xz * mat2(WIND.xz, DRIFT_NARROWNESS * vec2(-WIND.z, WIND.x));
  float repeats = 1.0 / (DRIFT_TILE * uMetre);
  float slope = 0.0;
  for (int size = 0; size < 2; size++, repeats *= DRIFT_RATIO) {
    float rise = noiseAt(downwind, repeats, max(footprint, DRIFT_BLUR / (repeats * TILE_SIDE))).x;
    slope += (rise - smoothRise(LEE_FACE, -rise)) * smoothFall(TILE_FADE, DRIFT_BLUR * 2.0 * footprint * repeats);
  }
  return DRIFT_RELIEF * slope * WIND;
}

vec3 iceAt(vec3 world, float footprint, CoverSample site, DetailNoise detail) {
  vec2 along = CREVASSE_AXES * vec2(world.x + world.z, world.y);
  float strain = noiseAt(along, 1.0 / (CREVASSE_TILE * uMetre), footprint).z + site.measures.slope;
  float moraine = smoothRise(MORAINE_EDGE, sin(MORAINE_STRIPES * site.measures.trough) + detail.edgeNoise);
  vec3 ice = mix(uPalette.ice, uPalette.snow, smoothstep(-0.5, 1.0, detail.edgeNoise));
  float grit = smoothRise(GRIT_EDGE, detail.grain + detail.edgeNoise) * smoothFall(GRIT_BLUR, footprint / uMetre);
  return mix(ice * mix(vec3(1.0), CREVASSE, smoothRise(CREVASSE_OPENING, strain)), uPalette.scree, MORAINE_DIRT * (moraine + grit));
}
