// Reflections, by ray marching over the heights, so that lakes at any level and tiles of any picture agree.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "../terrain/heights.glsl"
#include "../sky/aerial-perspective.glsl"
#include "../sky/cloud-density.glsl"
#include "../sky/cloud-lighting.glsl"
#include "../lighting/shadows.glsl"

uniform int uReflectionSteps;
// In metres.
uniform float uTreeHeight;

// The ray starts this many metres out, and ends this many map widths out.
const float REFLECTION_START = 4.0;
const float REFLECTION_REACH = 1.5;
// Trees rise from the ground as the forest closes, and stand this tall between their crowns.
const vec2 CLOSING = vec2(0.2, 0.8);
const float UNDERSTOREY = 0.15;
// The baked forest is too coarse to end at the shore, so it is cut off these metres above the water.
const vec2 SHORE_CUTOFF = vec2(1.5, 5.0);
// The baked colours are blurred, so crags and crowns are put back: this much, in powers of e, and drawn out upwards.
const vec2 MOTTLING = vec2(0.5, 1.6);
const float MOTTLE_STRETCH = 0.4;
// A forest's side is darker than its top, and so is land under a full cover of cloud.
const float FOREST_SIDE = -0.35;
const float CLOUD_SHADE = 0.6;

// The top of the land and its trees.
float canopyTopY(vec2 xz, float waterY) {
  float ground = groundY(xz);
  float forest = smoothRise(CLOSING, albedoAt(xz, 0.0).a) * smoothRise(SHORE_CUTOFF, (ground - waterY) / uMetre);
  float trees = forest * (UNDERSTOREY + domeAt(xz, CANOPY_TILE, 0.0));
  return ground + uTreeHeight * uMetre * trees;
}

// How far the ray goes before it meets the land.
float reflectionDistance(vec3 world, vec3 direction, float near, float random) {
  float growth = pow(REFLECTION_REACH / near, 1.0 / float(uReflectionSteps));
  float dist = near * pow(growth, random);
  // The last distance tried, and the ray's height above the land there.
  vec2 last = vec2(0.0, uMetre);
  for (int n = 0; n < uReflectionSteps; n++, dist *= growth) {
    vec3 point = world + dist * direction;
    if (point.y > worldY(uHeightRange.y)) break;
    float above = distanceOffMap(point.xz) > 0.0 ? point.y : point.y - canopyTopY(point.xz, world.y);
    if (above < 0.0) return mix(last.x, dist, last.y / (last.y - above));
    last = vec2(dist, above);
  }
  return FAR_DISTANCE;
}

// Laid out by bearing from the eye, so that crowns stand upright on any slope. Two ranges blend, to keep their size.
float mottleAt(vec3 point) {
  vec3 offset = point - uEye;
  float dist = max(length(offset.xz), uMetre);
  vec2 bearing = vec2(atan(offset.x, offset.z + EPSILON), MOTTLE_STRETCH * offset.y / dist);
  float range = exp2(floor(log2(dist)));
  float repeats = 1.0 / (CANOPY_TILE * uMetre);
  float near = noiseAt(range * bearing, repeats, pixelWidth(range)).z;
  float far = noiseAt(2.0 * range * bearing, repeats, pixelWidth(2.0 * range)).z;
  return mix(near, far, dist / range - 1.0);
}

vec3 traceReflection(vec3 world, vec3 direction, float footprint, vec4 randoms) {
  float limit = reflectionDistance(world, direction, max(REFLECTION_START * uMetre, 2.0 * footprint), randoms.z);
  vec3 point = world + min(limit, REFLECTION_REACH) * direction;
  float forest = albedoAt(point.xz, 0.0).a;
  float tone = exp(mixPair(MOTTLING, forest) * mottleAt(point) + FOREST_SIDE * forest) * mix(1.0, CLOUD_SHADE, uClouds.x);
  vec3 land = applyAerialPerspective(tone * bakedRadiance(point.xz, direction, footprint), point, normalize(point - uEye));
  vec3 light = limit < FAR_DISTANCE ? land : skyColour(direction);
#ifdef WEATHER
  vec4 weather = marchWeather(world, direction, limit, uWeatherSteps / 2, randoms);
  light = weather.rgb + (1.0 - weather.a) * light;
#endif
  return light;
}
