// Volumetric clouds and fog: their density, and their shadows. src/render/sky/weather.ts sets their levels.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sun.glsl"
#include "../terrain/heights.glsl"
#include "./aerial-perspective.glsl"

// Smooth noise in r, and billows of inverted Worley noise in g.
uniform highp sampler3D uCloudNoise;
// The share of the sky that clouds take, their base, their thickness, and the width of a tile of billows.
uniform vec4 uClouds;
// The fog's density, the level of its top, and how far its billows reach from that.
uniform vec3 uFog;
// The lowest and highest weather. They are the same when there is none.
uniform vec2 uWeatherSpan;
// The clear air between the fog and the clouds. It is empty if its top is not above its bottom.
uniform vec2 uClearSpan;
// Where the seed puts the map within the noise.
uniform vec3 uWeatherOffset;
// How far the wind has carried the noise, in tiles of billows.
uniform vec3 uDrift;
// Over a block on its floor, weather keeps within the edges.
uniform bool uWeatherBounded;

// Optical depth for each thickness of the layer.
const float CLOUD_DENSITY = 34.0;
// Repeats for each tile of billows: of the puffs on the billows, and of theirs.
const vec2 PUFF_REPEATS = vec2(5.3, 16.4);
// Billows are wider than they are tall.
const vec3 SQUASH = vec3(BILLOW_SQUASH, 1.25, BILLOW_SQUASH);
// Each noise warps the next by this much of a tile, which hides its repeats.
const float CLOUD_WARP = 0.3;
// Detail smaller than a pixel would only alias, so it fades as a pixel takes in this much of its tile.
const vec2 PUFF_FADE = vec2(0.012, 0.07);
// How far each noise moves a cloud's surface.
const float BILLOW_WEIGHT = 0.85;
const vec2 PUFF_WEIGHTS = vec2(0.32, 0.22);
// A cloud narrows upwards, and is cut off flat at its base and at the layer's top. The base is a little uneven.
const float NARROWING = 0.5;
const float BASE_CUT = 4.0;
const float TOP_CUT = 3.0;
const float TOP = 0.9;
const float UNEVEN_BASE = 0.12;
// How far inside its surface a cloud is fully dense. Billows that stray from its mass are only wisps, as is its underside.
const float CLOUD_EDGE = 0.16;
const vec2 STRAYING = vec2(-0.2, 0.2);
const vec2 UNDERSIDE = vec2(-0.15, 0.25);
// How far the pattern and the billows move the fog's top, and how deep its edge is. A thin mist lies over it.
const vec2 FOG_WEIGHTS = vec2(1.7, 2.3);
const float FOG_PUFFS = 0.9;
const float FOG_EDGE = 0.62;
const vec2 MIST = vec2(-0.6, 0.2);
const float MIST_DENSITY = 0.012;
// The share of the way to a surface that is safe to skip.
const float CLOUD_SKIP = 0.35;
const float FOG_SKIP = 0.5;
// Ambient occlusion at a cloud's base and top, in fog, and what billows and puffs add to it.
const vec2 CLOUD_AO = vec2(0.25, 1.15);
const float FOG_AO = 0.75;
const vec2 FOLDS = vec2(0.55, 1.6);
// Bounded weather thins out over this distance from the edge.
const float BOUNDARY_WIDTH = 0.12;

const int SHADOW_STEPS = 4;
const float SHADOW_REACH = 2.0;
// Forward scattering carries much of the light on downwards, so a cloud's shadow has less optical depth, and is never black.
const float SHADOW_DEPTH = 0.3;
const float DARKEST_SHADOW = 0.14;
// The sunlight that a full cover spreads over the land, from a sun on the horizon and from one overhead.
const vec2 CLOUDLIGHT = vec2(0.02, 0.22);

struct Medium {
  float density;
  // Roughly how far it is to the nearest cloud or fog, for skipping empty space.
  float gap;
  // Ambient occlusion: darker at the base, and in the folds between billows.
  float ao;
};

// The noises at a point, each about 0.
struct CloudNoise {
  float pattern;
  float swell;
  float heap;
  float puff;
  float wisp;
};

vec2 cloudNoiseAt(vec3 at) {
  return textureLod(uCloudNoise, at, 0.0).rg - 0.5;
}

CloudNoise cloudNoisesAt(vec3 world, bool fine) {
  vec3 at = SQUASH * world / uClouds.w + uWeatherOffset + uDrift;
  float pattern = cloudNoiseAt(PATTERN_REPEATS * vec3(at.x, 0.0, at.z) + uWeatherOffset.yzx).r;
  vec2 broad = cloudNoiseAt(at + CLOUD_WARP * pattern);
  if (!fine) return CloudNoise(pattern, broad.r, broad.g, 0.0, 0.0);
  vec2 blur = PUFF_REPEATS * pixelWidth(distanceTo(world)) / uClouds.w;
  vec2 small = cloudNoiseAt(PUFF_REPEATS.x * at + CLOUD_WARP * broad.r);
  vec2 puffs = vec2(small.g, cloudNoiseAt(PUFF_REPEATS.y * at + CLOUD_WARP * small.r).g);
  return CloudNoise(pattern, broad.r, broad.g, dot(PUFF_WEIGHTS * (1.0 - smoothstep(PUFF_FADE.x, PUFF_FADE.y, blur)), puffs), small.r);
}

Medium cloudAt(vec3 world, CloudNoise noises, float outside) {
  float height = (world.y - uClouds.y) / uClouds.z - UNEVEN_BASE * noises.swell;
  float surface = BILLOW_WEIGHT * noises.heap + noises.puff;
  float mass = PATTERN_WEIGHT * noises.pattern + mix(CLEAR_SKY, OVERCAST, uClouds.x) - outside * outside;
  float cuts = min(BASE_CUT * height + 2.0 * noises.puff, TOP_CUT * (TOP - height) + surface);
  float depth = uClouds.x > 0.0 ? min(mass + surface - NARROWING * height * (1.0 + height), cuts) : -FAR_DISTANCE;
  float body = smoothRise(STRAYING, mass);
  float density = smoothstep(0.0, CLOUD_EDGE, depth) * body * body * smoothRise(UNDERSIDE, height) * (1.0 - outside);
  return Medium(CLOUD_DENSITY / uClouds.z * density, -CLOUD_SKIP * depth * uClouds.z, mixPair(CLOUD_AO, height));
}

Medium fogAt(vec3 world, CloudNoise noises, float outside) {
  float depth = (uFog.y - world.y) / uFog.z + dot(FOG_WEIGHTS, vec2(noises.pattern, BILLOW_WEIGHT * noises.heap + FOG_PUFFS * noises.puff));
  float density = smoothstep(0.0, FOG_EDGE, depth) + MIST_DENSITY * smoothRise(MIST, depth + 2.0 * noises.wisp);
  float gap = uFog.x > 0.0 ? FOG_SKIP * (MIST.x - depth) * uFog.z : FAR_DISTANCE;
  return Medium(uFog.x * density * (1.0 - outside * outside), gap, FOG_AO);
}

Medium mediumAt(vec3 world, bool fine) {
  CloudNoise noises = cloudNoisesAt(world, fine);
  vec2 inside = 0.5 * uMapSize - abs(world.xz);
  float outside = uWeatherBounded ? smoothFall(0.0, BOUNDARY_WIDTH, min(inside.x, inside.y)) : 0.0;
  Medium cloud = cloudAt(world, noises, outside);
  Medium fog = fogAt(world, noises, outside);
  float ao = (fog.density > cloud.density ? fog.ao : cloud.ao) + dot(FOLDS, vec2(noises.heap, noises.puff));
  return Medium(cloud.density + fog.density, min(cloud.gap, fog.gap), saturate(ao));
}

// Where a ray enters and leaves the weather.
vec2 intersectWeather(vec3 origin, vec3 direction, float limit) {
  vec3 reach = vec3(0.5 * uMapSize.x, 0.0, 0.5 * uMapSize.y) + (uWeatherBounded ? 0.0 : FAR_DISTANCE);
  vec3 perUnit = 1.0 / (direction + EPSILON);
  // From between the layers a ray can meet only one, and all its steps go there.
  vec2 levels = uWeatherSpan;
  if (origin.y > uClearSpan.x && origin.y < uClearSpan.y) levels = direction.y > 0.0 ? vec2(uClearSpan.y, levels.y) : vec2(levels.x, uClearSpan.x);
  vec3 first = (vec3(-reach.x, levels.x, -reach.z) - origin) * perUnit;
  vec3 second = (vec3(reach.x, levels.y, reach.z) - origin) * perUnit;
  vec3 enters = min(first, second);
  vec3 leaves = max(first, second);
  return vec2(max(max(enters.x, enters.y), max(enters.z, 0.0)), min(min(leaves.x, leaves.y), min(leaves.z, limit)));
}

float cloudShadow(vec3 world, float random) {
#ifndef WEATHER
  return 1.0;
#endif
  vec2 span = intersectWeather(world, uSun, SHADOW_REACH);
  float stride = (span.y - span.x) / float(SHADOW_STEPS);
  float depth = 0.0;
  for (int n = 0; n < SHADOW_STEPS && stride > 0.0; n++) {
    float share = (float(n) + random) / float(SHADOW_STEPS);
    depth += 2.0 * share * stride * mediumAt(world + mix(span.x, span.y, share * share) * uSun, false).density;
  }
  return mix(DARKEST_SHADOW, 1.0, exp(-SHADOW_DEPTH * depth));
}

// Sunlight that the clouds spread over the land.
vec3 cloudlight() {
  return uClouds.x * uSunlight * mixPair(CLOUDLIGHT, uSun.y);
}
