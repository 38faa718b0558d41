// Where cloud and fog are, and how much light gets through them. src/render/sky/weather.ts sets their levels.

// Smooth noise in r, and heaped billows in g.
uniform highp sampler3D uBillows;
// The share of the sky that clouds take, their base, their thickness, and the width of a tile of billows.
uniform vec4 uClouds;
// The fog's density, the level of its top, and how far its billows reach from that.
uniform vec3 uFog;
// The lowest and highest weather. They are the same when there is none.
uniform vec2 uWeatherSpan;
// Where the seed puts the map within the noise.
uniform vec3 uWeatherShift;
// Over a block on its floor, weather keeps within the edges.
uniform bool uWeatherBounded;

// Optical depth for each thickness of the layer.
const float CLOUD_DENSITY = 42.0;
// Repeats for each tile of billows: of the pattern that places clouds, and of the fine billows.
const float PATTERN_REPEATS = 0.26;
const float FINE_REPEATS = 5.3;
// How far each noise moves a cloud's surface.
const float PATTERN_WEIGHT = 2.1;
const float BILLOW_WEIGHT = 0.85;
const float FINE_WEIGHT = 0.33;
// How far inside its surface a cloud is fully dense.
const float CLOUD_EDGE = 0.13;
// What is added to the pattern at `clouds` 0 and 1.
const float CLEAR_SKY = -0.68;
const float OVERCAST = 0.7;
const float BOUNDARY_WIDTH = 0.12;
const int SHADOW_STEPS = 4;

struct Vapour {
  float density;
  // Roughly how far it is to the nearest.
  float gap;
  // The share of the sky that it sees: less at the base, and in the folds between billows.
  float openness;
};

vec2 billowsAt(vec3 at) {
  return textureLod(uBillows, at, 0.0).rg - 0.5;
}

Vapour vapourAt(vec3 world, bool fine) {
  vec3 at = world / uClouds.w + uWeatherShift;
  float pattern = billowsAt(vec3(PATTERN_REPEATS * at.xz, 0.0).xzy + uWeatherShift.yzx).r;
  vec2 billow = billowsAt(at + 0.3 * pattern);
  vec2 small = fine ? billowsAt(FINE_REPEATS * at + 0.25 * billow.r) : vec2(0.0);
  // Detail smaller than a pixel would only be grain.
  float blur = pixelWidth(distanceTo(world)) / uClouds.w;
  float puff = fine ? small.g * mix(0.3, 1.0, fading(0.003, 0.012, blur)) + 0.45 * billowsAt(FINE_REPEATS * 3.1 * at + 0.4 * small.r).g * fading(0.0006, 0.003, blur) : 0.0;
  vec2 inside = 0.5 * uMapSize - abs(world.xz);
  float outside = uWeatherBounded ? fading(-0.02, BOUNDARY_WIDTH, min(inside.x, inside.y)) : 0.0;

  float height = (world.y - uClouds.y) / uClouds.z - 0.12 * billow.r;
  float surface = BILLOW_WEIGHT * billow.g + FINE_WEIGHT * puff;
  float mass = PATTERN_WEIGHT * pattern + mix(CLEAR_SKY, OVERCAST, uClouds.x) - 1.4 * outside * outside;
  float cloud = min(mass + surface - 0.75 * height * height, min(4.0 * height + 0.5 * puff, 3.0 * (0.9 - height) + surface));
  if (uClouds.x == 0.0) cloud = -1e3;
  // Billows that stray from a cloud's mass are only wisps, as is its underside.
  float body = smoothstep(-0.3, 0.1, mass);
  float density = CLOUD_DENSITY / uClouds.z * smoothstep(0.0, CLOUD_EDGE, cloud) * body * body * mix(0.35, 1.0, smoothstep(0.0, 0.25, height));

  float fog = (uFog.y - world.y) / uFog.z + 1.7 * pattern + 2.8 * surface;
  float fogDensity = uFog.x * (smoothstep(0.0, 0.5, fog) + 0.012 * smoothstep(-0.6, 0.2, fog + 2.0 * small.r)) * fading(0.3, 0.9, outside);
  float gap = min(-0.35 * cloud * uClouds.z, uFog.x > 0.0 ? -0.5 * (fog + 0.4) * uFog.z : 1e3);
  return Vapour(density + fogDensity, gap, clamp((fogDensity > density ? 0.75 : 0.25 + 0.9 * height) + 0.55 * billow.g + 0.75 * puff, 0.1, 1.1));
}

// Where a ray enters and leaves the weather.
vec2 weatherAlong(vec3 origin, vec3 direction, float limit) {
  vec3 reach = vec3(0.5 * uMapSize.x, 0.0, 0.5 * uMapSize.y) + (uWeatherBounded ? 0.0 : 1e3);
  vec3 perUnit = 1.0 / (direction + 1e-9);
  vec3 first = (vec3(-reach.x, uWeatherSpan.x, -reach.z) - origin) * perUnit;
  vec3 second = (vec3(reach.x, uWeatherSpan.y, reach.z) - origin) * perUnit;
  vec3 enters = min(first, second);
  vec3 leaves = max(first, second);
  return vec2(max(max(enters.x, enters.y), max(enters.z, 0.0)), min(min(leaves.x, leaves.y), min(leaves.z, limit)));
}

float pastClouds(vec3 world, float lot) {
#ifndef WEATHER
  return 1.0;
#endif
  vec2 span = weatherAlong(world, uSun, 2.0);
  float stride = (span.y - span.x) / float(SHADOW_STEPS);
  float depth = 0.0;
  for (int n = 0; n < SHADOW_STEPS && stride > 0.0; n++) {
    float share = (float(n) + lot) / float(SHADOW_STEPS);
    depth += 2.0 * share * stride * vapourAt(world + mix(span.x, span.y, share * share) * uSun, false).density;
  }
  // Much of what a cloud scatters still goes on downwards.
  return 0.14 + 0.86 * exp(-0.3 * depth);
}

// Sunlight that the clouds spread over the land.
vec3 cloudlight() {
  return 0.2 * uClouds.x * uSunlight * (0.1 + uSun.y);
}
