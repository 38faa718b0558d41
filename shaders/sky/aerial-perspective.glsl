// The sky's colour, and aerial perspective through exponential height fog. src/render/sky/ computes the uniforms.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sun.glsl"
#include "../terrain/heights.glsl"

uniform sampler2D uSkyTable;
uniform vec3 uSunlight;
// The sky's light on level ground, and what a slope gains by facing the sun's side of it.
uniform vec3 uSkylight;
uniform vec3 uSkyGlow;
// The extinction coefficient of each colour, at the lowest ground.
uniform vec3 uHaze;
// That of the mist which a thick haze leaves in the valleys, at the shore or the lowest ground.
uniform float uMist;
// Haze starts this far from the eye, so that stepping back from the block does not fog it over.
uniform float uHazeStart;
// One over the distance at which tiled land has faded away, or 0.
uniform float uFarFade;

// The haze thins by this many powers of e from the lowest ground to the summit.
const float HAZE_THINNING = 0.7;
const float MIST_THINNING = 4.5;
const float LEAST_HAZE_HEIGHT = 0.06;
// Beyond this distance the curve of the earth would hide the sea, so its horizon stays sharp.
const float SEA_HORIZON = 3.5;
const float FADE_START = 0.45;
// A short path takes its inscattered colour from the sky this high up, at sunset and by day. A long one takes the horizon's.
const vec2 NEAR_INSCATTER = vec2(0.07, 0.2);
// Under a sun this low, the air between the hills lies in their shade, and has only the sky's cool light: this much of it,
// in this share of a short path, and ever less as the transmittance falls from this and the path grows between these.
const vec2 SHADED_AIR_SUN = vec2(0.04, 0.25);
const vec3 SHADED_AIR = vec3(0.9, 1.15, 1.3);
const float SHADED_AIR_SHARE = 0.8;
const float SHADED_AIR_DEPTH = 0.75;
const vec2 SHADED_AIR_PATH = vec2(0.3, 2.6);
// Haze before the land glows round the sun: by this share of its light, within about this many radians.
const vec2 HALO = vec2(0.9, 0.11);
// Keeps the mean density along a level ray from being 0 over 0.
const float LEAST_CLIMB = 1e-3;

vec3 skyColour(vec3 direction) {
  float bearing = dot(direction.xz, uSunward) * inversesqrt(max(dot(direction.xz, direction.xz), EPSILON));
  vec2 size = vec2(textureSize(uSkyTable, 0));
  vec2 at = sqrt(clamp(vec2(0.5 - 0.5 * bearing, direction.y), 0.0, 1.0));
  return textureLod(uSkyTable, (at * (size - 1.0) + 0.5) / size, 0.0).rgb;
}

// The light on a surface that nothing shades from the sky.
vec3 skylightOn(vec3 normal) {
  return uSkylight + uSkyGlow * dot(normal.xz, uSunward);
}

// The mean of an exponential density between two heights, which are in its scale heights.
float meanDensity(float from, float to) {
  float climb = abs(to - from) + LEAST_CLIMB;
  return exp(-max(min(from, to), 0.0)) * (1.0 - exp(-climb)) / climb;
}

vec3 applyAerialPerspective(vec3 light, vec3 world, vec3 view) {
  float path = max(dot(world - uEye, view) - uHazeStart, 0.0);
  if (uFarFade == 0.0) path = min(path, SEA_HORIZON);
  float summit = worldY(uHeightRange.y);
  float shore = worldY(clamp(uSeaSurface, uHeightRange.x, uHeightRange.y));
  vec2 ends = vec2(world.y, world.y - view.y * path);
  vec2 inHaze = HAZE_THINNING * ends / max(summit, LEAST_HAZE_HEIGHT);
  vec2 inMist = MIST_THINNING * (ends - shore) / max(summit - shore, LEAST_HAZE_HEIGHT);
  vec3 transmittance = exp(-path * (uHaze * meanDensity(inHaze.x, inHaze.y) + uMist * meanDensity(inMist.x, inMist.y)));
  transmittance *= 1.0 - smoothstep(FADE_START, 1.0, length((world - uEye).xz) * uFarFade);
  float lift = mixPair(NEAR_INSCATTER, saturate(uSun.y / NEAR_INSCATTER.y)) * transmittance.b * transmittance.b;
  vec3 inscatter = skyColour(normalize(vec3(view.x, max(view.y, lift + EPSILON), view.z)));
  float shaded = smoothFall(SHADED_AIR_SUN, uSun.y) * smoothstep(0.0, SHADED_AIR_DEPTH, transmittance.g) * smoothFall(SHADED_AIR_PATH, path) * SHADED_AIR_SHARE;
  inscatter = mix(inscatter, SHADED_AIR * uSkylight, shaded);
  inscatter += HALO.x * uSunlight * exp(-length(view - uSun) / HALO.y) * transmittance.g;
  return mix(inscatter, light, transmittance);
}
