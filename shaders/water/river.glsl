// Running water on the finer ground: ripples and foam that are drawn out along the current.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "./waves.glsl"

// In metres: the tile of pools and riffles, of streaks, and of bubbles. Streaks are this much longer than wide.
const float RIFFLE_TILE = 210.0;
const float STREAK_TILE = 23.0;
const float BUBBLE_TILE = 3.7;
const float STREAK_LENGTH = 3.2;
// In metres a second.
const float CURRENT = 1.6;
// The noise cannot turn with the current without tearing, so it is read along the nearest two of this many headings.
const float HEADINGS = 12.0;
// How much riffles, streaks, bubbles and the steepest fall count towards foam, and the sum over which it thickens.
const vec4 FOAM_WEIGHTS = vec4(0.75, 0.9, 0.6, 1.55);
const vec2 FOAM_EDGE = vec2(0.6, 1.4);
// Water shows between the bubbles of the thickest foam.
const float FOAM_COVER = 0.72;
const float STEEPEST_FALL = 0.6;
// As a pixel takes in this many metres, the foam's edge spreads by so much, and it thins as much, since its streaks have blurred to their mean.
const vec2 STREAK_BLUR = vec2(0.1, 2.5);
const float FOAM_SPREAD = 0.4;
// The ripples' slopes on a level river and on the steepest.
const vec2 RIPPLES = vec2(0.08, 0.6);

struct Current {
  vec2 slope;
  float foam;
};

// Slope, streaks and bubbles.
vec4 streaksAlong(vec2 metres, float heading, float footprint) {
  float angle = TAU * mod(heading, HEADINGS) / HEADINGS;
  mat2 turn = mat2(cos(angle), -sin(angle), sin(angle), cos(angle));
  vec2 at = turn * metres - vec2(CURRENT * uTime, 0.0);
  vec3 streaks = noiseAt(at / vec2(STREAK_LENGTH, 1.0), 1.0 / STREAK_TILE, footprint);
  vec3 bubbles = noiseAt(at / vec2(sqrt(STREAK_LENGTH), 1.0), 1.0 / BUBBLE_TILE, footprint);
  return vec4((streaks.xy + 0.5 * bubbles.xy) * turn, streaks.z, bubbles.z);
}

// `fall` is the sine of the river's slope.
Current currentAt(vec2 xz, float footprint, vec2 downstream, float fall) {
  float heading = HEADINGS * atan(downstream.y, downstream.x + EPSILON) / TAU;
  float blur = footprint / uMetre;
  vec2 weights = normalize(vec2(1.0 - fract(heading), fract(heading)));
  vec4 noise = weights.x * streaksAlong(xz / uMetre, floor(heading), blur) + weights.y * streaksAlong(xz / uMetre, floor(heading) + 1.0, blur);
  float riffle = noiseAt(xz / uMetre, 1.0 / RIFFLE_TILE, max(blur, 2.0 * RIFFLE_TILE / TILE_SIDE)).z;
  float steepness = sqrt(min(fall / STEEPEST_FALL, 1.0));
  float spread = FOAM_SPREAD * smoothRise(STREAK_BLUR, blur);
  float foam = smoothRise(FOAM_EDGE + vec2(-spread, spread), dot(FOAM_WEIGHTS, vec4(riffle, noise.zw, steepness)));
  foam *= (1.0 - spread) * saturate(8.0 * steepness - 0.5) * saturate(FOAM_COVER + noise.w + 0.5 * noise.z);
  return Current(fall * normalize(downstream + EPSILON) + mixPair(RIPPLES, steepness) * exp(riffle) * noise.xy, foam);
}
