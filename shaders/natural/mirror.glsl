// What water mirrors. A ray follows the heights, so lakes at any level and tiles of any picture agree.

uniform int uMirrorSteps;
// In metres.
uniform float uTreeHeight;

// The ray starts this many metres out, and ends this many map widths out.
const float MIRROR_START = 4.0;
const float MIRROR_REACH = 1.5;
// Trees rise from the ground as the forest closes, and stand this tall between their crowns.
const vec2 CLOSING = vec2(0.2, 0.8);
const float UNDERSTOREY = 0.15;
// The baked forest is too coarse to end at the shore, so it is cut off these metres above the water.
const vec2 DRY_FEET = vec2(1.5, 5.0);
// The baked colours are blurred, so crags and crowns are put back: this much, in powers of e, and drawn out upwards.
const vec2 MOTTLING = vec2(0.5, 1.6);
const float MOTTLE_STRETCH = 0.4;
// A forest's side is darker than its top, and so is land under a full cover of cloud.
const float FOREST_SIDE = -0.35;
const float CLOUD_SHADE = 0.6;

// The top of the land and its trees.
float skylineY(vec2 xz, float waterY) {
  float ground = groundY(xz);
  float forest = rising(CLOSING, albedoAt(xz, 0.0).a) * rising(DRY_FEET, (ground - waterY) / uMetre);
  float trees = forest * (UNDERSTOREY + domeAt(xz, CANOPY_TILE, 0.0));
  return ground + uTreeHeight * uMetre * trees;
}

// How far the ray goes before it meets the land.
float mirroredDistance(vec3 world, vec3 direction, float near, float lot) {
  float growth = pow(MIRROR_REACH / near, 1.0 / float(uMirrorSteps));
  float away = near * pow(growth, lot);
  // The last distance tried, and the ray's height above the land there.
  vec2 last = vec2(0.0, uMetre);
  for (int n = 0; n < uMirrorSteps; n++, away *= growth) {
    vec3 point = world + away * direction;
    if (point.y > worldY(uHeightRange.y)) break;
    float above = offMap(point.xz) > 0.0 ? point.y : point.y - skylineY(point.xz, world.y);
    if (above < 0.0) return mix(last.x, away, last.y / (last.y - above));
    last = vec2(away, above);
  }
  return ENDLESS;
}

// Laid out by bearing from the eye, so that crowns stand upright on any slope. Two ranges blend, to keep their size.
float mottleAt(vec3 point) {
  vec3 offset = point - uEye;
  float away = max(length(offset.xz), uMetre);
  vec2 bearing = vec2(atan(offset.x, offset.z + TINY), MOTTLE_STRETCH * offset.y / away);
  float range = exp2(floor(log2(away)));
  float repeats = 1.0 / (CANOPY_TILE * uMetre);
  float near = grainAt(range * bearing, repeats, pixelWidth(range)).z;
  float far = grainAt(2.0 * range * bearing, repeats, pixelWidth(2.0 * range)).z;
  return mix(near, far, away / range - 1.0);
}

vec3 mirrored(vec3 world, vec3 direction, float footprint, vec4 lots) {
  float limit = mirroredDistance(world, direction, max(MIRROR_START * uMetre, 2.0 * footprint), lots.z);
  vec3 point = world + min(limit, MIRROR_REACH) * direction;
  float forest = albedoAt(point.xz, 0.0).a;
  float tone = exp(between(MOTTLING, forest) * mottleAt(point) + FOREST_SIDE * forest) * mix(1.0, CLOUD_SHADE, uClouds.x);
  vec3 land = throughAir(tone * landLightFromAfar(point.xz, direction, footprint), point, normalize(point - uEye));
  vec3 light = limit < ENDLESS ? land : sky(direction);
#ifdef WEATHER
  vec4 weather = throughWeather(world, direction, limit, uWeatherSteps / 2, lots);
  light = weather.rgb + (1.0 - weather.a) * light;
#endif
  return light;
}
