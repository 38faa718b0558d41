// Volumetric ray marching through cloud and fog, with an approximation of multiple scattering.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "../common/sun.glsl"
#include "../terrain/heights.glsl"
#include "./aerial-perspective.glsl"
#include "./cloud-density.glsl"

uniform int uWeatherSteps;

// In map widths. Weather fades out over the last part of that.
const float WEATHER_REACH = 7.0;
const vec2 WEATHER_FADE = vec2(0.6, 1.0);
// Clouds overhead melt into the sky from nearer, since all that last part is a thin line above the horizon.
const vec2 CLOUD_FADE = vec2(0.05, 0.85);
const vec2 OCEAN_VEIL = vec2(0.25, 0.5);
// Over all its steps a ray covers this share of a tile of billows, and this share of its distance besides.
const float FINEST_MARCH = 0.2;
const float MARCH_GROWTH = 0.5;
// A short way is covered in this share of the steps.
const float SHORT_MARCH = 0.67;
const float NEARLY_OPAQUE = 0.015;
// The shares of their ranges over which the lit point, and the steps from it to the sun, vary. More would be noisy.
const float DEPTH_JITTER = 0.4;
const float LIGHT_JITTER = 0.25;
// The surface is where this many of the finest steps would be half opaque.
const int BISECTIONS = 4;
const float SURFACE_STEPS = 4.0;

// The first step towards the sun, as a share of a tile of billows, and how each next one grows.
const int LIGHT_STEPS = 5;
const float LIGHT_STRIDE = 0.005;
const float LIGHT_GROWTH = 2.5;
// The land is looked for this much further off, and shades as the sun sinks between these tangents over it.
const float LAND_REACH = 4.0;
const vec2 LAND_PENUMBRA = vec2(-0.05, 0.03);
// For the first orders of scattering: the isotropic share, the forward share, its anisotropy, and the extinction.
const vec4 SINGLE_SCATTERING = vec4(0.16, 0.035, 0.7, 0.8);
const vec4 LOW_ORDER_SCATTERING = vec4(0.1, 0.045, 0.3, 0.22);
// After many orders of scattering, light is isotropic and falls off only slowly.
const float MULTIPLE_SCATTERING = 0.135;
const float DIFFUSION = 0.16;
// The shares of the sky's light, and of the sun's by way of the ground. The deepest fold keeps this much of what is diffuse.
const float FROM_SKY = 0.62;
const float FROM_GROUND = 0.045;
const float DEEPEST_FOLD = 0.45;

// Thin ice cloud, far above the rest. Its sheet curves down to the horizon, and fades there.
const float CIRRUS_HEIGHT = 0.55;
const float CIRRUS_CURVE = 0.04;
const vec2 CIRRUS_RISE = vec2(0.0, 0.15);
const float CIRRUS_DRIFT = 0.03;
const mat2 CIRRUS_STREAKS = mat2(0.05, 0.21, -0.028, 0.37);
const vec2 VEIL_REPEATS = vec2(0.6, 0.3);
// How much the wisps and the clouds' share add to the veil, the sum over which it thickens, and its greatest opacity.
const vec2 CIRRUS_WEIGHTS = vec2(0.7, 0.2);
const vec2 CIRRUS_EDGE = vec2(0.1, 0.65);
const float CIRRUS_OPACITY = 0.45;
const vec4 ICE_CRYSTALS = vec4(0.3, 0.05, 0.6, 0.0);

// The Henyey-Greenstein phase function, scaled so that its mean is 1.
float henyeyGreenstein(float cosine, float forward) {
  float spread = 1.0 + forward * forward - 2.0 * forward * cosine;
  return (1.0 - forward * forward) / (spread * sqrt(spread));
}

float inscattering(vec4 order, vec3 view, float opticalDepth) {
  return (order.x + order.y * henyeyGreenstein(dot(view, uSun), order.z)) * exp(-order.w * opticalDepth);
}

vec3 mediumLight(vec3 world, vec3 view, float ao, float random) {
  float opticalDepth = 0.0;
  float clearance = 1.0;
  float stride = LIGHT_STRIDE * uClouds.w;
  float dist = 0.0;
  for (int n = 0; n < LIGHT_STEPS; n++, dist += stride, stride *= LIGHT_GROWTH) {
    opticalDepth += stride * mediumAt(world + (dist + random * stride) * uSun, true).density;
    float far = LAND_REACH * (dist + random * stride) + cellSize();
    vec3 point = world + far * uSun;
    if (distanceOffMap(point.xz) == 0.0) clearance = min(clearance, (point.y - nearestGroundY(point.xz)) / far);
  }
  float fold = mix(DEEPEST_FOLD, 1.0, ao);
  float diffuse = inscattering(LOW_ORDER_SCATTERING, view, opticalDepth) + MULTIPLE_SCATTERING / (1.0 + DIFFUSION * opticalDepth);
  vec3 ambient = FROM_SKY * uSkylight + FROM_GROUND * uSunlight * uSun.y;
  return uSunlight * (inscattering(SINGLE_SCATTERING, view, opticalDepth) + diffuse * fold) * smoothRise(LAND_PENUMBRA, clearance) + ambient * fold;
}

// Premultiplied light, and opacity.
vec4 cirrus(vec3 origin, vec3 view) {
  if (view.y <= 0.0 || uClouds.x == 0.0 || uWeatherBounded) return vec4(0.0);
  vec2 at = CIRRUS_STREAKS * (origin.xz + view.xz * CIRRUS_HEIGHT / (view.y + CIRRUS_CURVE)) + uWeatherOffset.xz + CIRRUS_DRIFT * uDrift.xz;
  float veil = cloudNoiseAt(vec3(VEIL_REPEATS * at, uWeatherOffset.y)).r;
  float wisps = textureLod(uDetailNoise, at + CLOUD_WARP * veil, 0.5).b - 0.5;
  float opacity = CIRRUS_OPACITY * smoothRise(CIRRUS_EDGE, veil + dot(CIRRUS_WEIGHTS, vec2(wisps, uClouds.x))) * smoothRise(CIRRUS_RISE, view.y);
  return opacity * vec4(uSunlight * inscattering(ICE_CRYSTALS, view, 0.0) + uSkylight, 1.0);
}

// Premultiplied light, and opacity. Only one point is lit: where the opacity passes a random threshold, which the samples vary.
vec4 marchWeather(vec3 origin, vec3 view, float limit, int steps, vec4 randoms) {
  vec2 span = intersectWeather(origin, view, min(limit, uOrthographic ? limit : WEATHER_REACH + uHazeStart));
  float transmittance = 1.0;
  // The point to light, and the one tried before it.
  vec2 lit = vec2(span.x);
  float tried = span.x;
  float dist = span.x;
  float finest = FINEST_MARCH * uClouds.w / float(steps);
  for (int n = 0; n < steps && dist < span.y && transmittance > NEARLY_OPAQUE; n++) {
    // Steps lengthen with distance, and as they run out.
    float left = float(steps - n);
    float wanted = min(finest + MARCH_GROWTH * max(dist - uHazeStart, 0.0) / float(steps), (span.y - span.x) / (SHORT_MARCH * float(steps)));
    float stride = min(max(wanted, (span.y - dist) / (left * left)), span.y - dist);
    float at = dist + randoms.x * stride;
    Medium medium = mediumAt(origin + at * view, true);
    if (medium.density > 0.0 && 1.0 - transmittance < mix(0.5, randoms.y, DEPTH_JITTER)) lit = vec2(at, tried);
    transmittance *= exp(-medium.density * stride);
    tried = at;
    dist = max(dist + stride, at + medium.gap);
  }
  // A long step may have ended deep inside, so the cloud's surface is searched for.
  float ao = FOG_AO;
  for (int n = 0; n < BISECTIONS && transmittance < 1.0; n++) {
    float middle = 0.5 * (lit.x + lit.y);
    Medium medium = mediumAt(origin + middle * view, true);
    if (medium.density * (lit.x - lit.y + SURFACE_STEPS * finest) > 0.5) lit.x = middle;
    else lit.y = middle;
    ao = medium.ao;
  }
  vec3 point = origin + lit.x * view;
  bool overhead = uClouds.x > 0.0 && view.y > 0.0 && point.y > uClearSpan.y;
  float opacity = min((1.0 - transmittance) / (1.0 - NEARLY_OPAQUE), 1.0) * smoothFall(overhead ? CLOUD_FADE : WEATHER_FADE, (lit.x - uHazeStart) / WEATHER_REACH);
  vec4 medium = opacity * vec4(applyAerialPerspective(mediumLight(point, view, ao, mix(0.5, randoms.z, LIGHT_JITTER)), point, view), 1.0);
  // Beyond the fog's reach the ocean would show as a strip, so the horizon's colour takes its place.
  float veil = uOcean && view.y < 0.0 ? min(uFog.x * uFog.z, 1.0) * smoothRise(OCEAN_VEIL, (limit - uHazeStart) / WEATHER_REACH) : 0.0;
  medium += (1.0 - opacity) * veil * vec4(skyColour(normalize(vec3(view.x, EPSILON, view.z))), 1.0);
  return limit > WEATHER_REACH ? medium + (1.0 - opacity) * cirrus(origin, view) : medium;
}
