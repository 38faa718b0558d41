// The waves of a water surface, its foam, and the sun's glint on it.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "../common/sun.glsl"
#include "../terrain/colormap.glsl"
#include "../materials/cover-sampler.glsl"

// In seconds.
uniform float uTime;

// The widest tile of waves in metres, and how much smaller each next one is.
const float SWELL_TILE = 1400.0;
const float WAVE_RATIO = 5.3;
// How much of the waves' slope each of those has.
const vec4 WAVE_WEIGHTS = vec4(0.22, 0.45, 0.92, 1.0);
// Crests are drawn out across the wind, and each size runs a little askew to the last.
const mat2 CRESTS = mat2(0.5, 0.35, -0.19, 0.95);
const mat2 VEERING = mat2(0.94, 0.34, -0.34, 0.94);
// The widest waves' speed in metres a second. On deep water it goes by the root of their length, so the sizes slide over each other.
const float SWELL_SPEED = 9.0;
const float BREAKER_PERIOD = 7.0;
// Waves are blurred over this many texels of the noise. They turn into roughness as a pixel takes in this many of those.
const float WAVE_BLUR = 2.0;
const vec2 UNRESOLVED = vec2(0.5, 6.0);
const float ROUGHNESS = 0.3;
const float LEAST_ROUGHNESS = 0.1;

// The share of light that water reflects when seen from straight above.
const float FRESNEL_F0 = 0.025;
// As a share of the sunlight. Any brighter, and the whole path of the sun would be one white patch.
const float BRIGHTEST_GLINT = 1.5;
// The sun's disc spreads its image by this much squared, and no view is taken as flatter than this sine.
const float SUN_BLUR = 1e-4;
const float FLATTEST_VIEW = 0.12;
// Seen from straight above, a high sun would glare on all the water at once.
const vec2 STRAIGHT_DOWN = vec2(0.75, 1.0);

// Waves break within this many metres of the shore, this far apart, until a pixel takes in this many.
const float SURF_WIDTH = 70.0;
const float BREAKER_SPACING = 24.0;
const vec2 BREAKER_BLUR = vec2(3.0, 12.0);
// The slopes of bed for which a depth says how far the shore is.
const vec2 SHELVING = vec2(0.04, 0.5);
// A file's flat sea has no depth, and is given this many metres, so that surf shows only where the shore rises.
const float FLAT_SEA_SHELF = 3.0;
// How much breakers and froth add to nearness to the shore, and the sum over which foam thickens.
const vec2 SURF_WEIGHTS = vec2(0.35, 1.0);
const vec2 SURF_FOAM = vec2(0.85, 1.6);
// A river turns white between these slopes, in patches that the froth makes.
const vec2 RAPIDS = vec2(0.0, 0.45);
const vec2 RAPIDS_FOAM = vec2(0.15, 0.6);
const float RAPIDS_COVER = 0.3;

struct Waves {
  vec2 slope;
  // The spread of the slopes that are too small to see.
  float roughness;
  float froth;
};

Waves wavesAt(vec2 xz, float footprint, float strength) {
  Waves waves = Waves(vec2(0.0), LEAST_ROUGHNESS, 0.0);
  float repeats = 1.0 / (SWELL_TILE * uMetre);
  mat2 turn = CRESTS;
  for (int octave = 0; octave < 4; octave++, repeats *= WAVE_RATIO, turn *= VEERING) {
    float blur = WAVE_BLUR / (repeats * TILE_SIDE);
    float run = uTime * SWELL_SPEED * uMetre * pow(WAVE_RATIO, -0.5 * float(octave));
    vec3 tile = noiseAt(turn * xz + vec2(0.0, run), repeats, max(footprint, blur)) * smoothFall(TILE_FADE, footprint * repeats);
    waves.slope += WAVE_WEIGHTS[octave] * strength * tile.xy * turn;
    waves.froth += sqrt(WAVE_WEIGHTS[octave]) * tile.z;
    waves.roughness += smoothRise(UNRESOLVED, footprint / blur);
  }
  waves.roughness = ROUGHNESS * strength * sqrt(waves.roughness);
  return waves;
}

// Schlick's approximation.
float fresnel(float cosine) {
  return mix(FRESNEL_F0, 1.0, pow(1.0 - clamp(cosine, 0.0, 1.0), 5.0));
}

// The sun's image in waves whose slopes have a normal spread (Cox and Munk 1954).
float sunGlint(vec3 view, Waves waves) {
  vec3 halfway = normalize(uSun - view);
  vec2 off = -halfway.xz / max(halfway.y, SUN_BLUR) - waves.slope;
  float spread = waves.roughness * waves.roughness + SUN_BLUR;
  float peak = fresnel(dot(halfway, uSun)) / (8.0 * spread * max(-view.y, FLATTEST_VIEW));
  return min(peak, BRIGHTEST_GLINT) * smoothFall(STRAIGHT_DOWN, -view.y) * exp(waves.froth - 0.5 * dot(off, off) / spread);
}

float surf(float footprint, CoverSample site, float froth) {
  float depth = (uSeaDeepening > 0.0 ? FLAT_SEA_SHELF : 0.0) - site.measures.aboveWater;
  float offshore = depth / clamp(site.measures.slope, SHELVING.x, SHELVING.y);
  float nearness = smoothFall(0.0, SURF_WIDTH, offshore);
  float breakers = sin(TAU * (offshore / BREAKER_SPACING + uTime / BREAKER_PERIOD + 0.5 * froth)) * smoothFall(BREAKER_BLUR, footprint / uMetre);
  return smoothRise(SURF_FOAM, nearness * (1.0 + dot(SURF_WEIGHTS, vec2(breakers, froth))));
}

float whiteWater(float fall, float froth) {
  return smoothRise(RAPIDS_FOAM, smoothRise(RAPIDS, fall) * (RAPIDS_COVER + froth));
}
