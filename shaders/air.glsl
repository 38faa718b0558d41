// Sun, sky and haze, in linear light. src/render/daylight.ts sets the colours from the sun's height.

uniform vec3 uEye;
// The view direction of an orthographic camera, and zero for a perspective one.
uniform vec3 uParallelView;
uniform vec3 uSun;
uniform vec3 uSunlight;
uniform vec3 uSkylight;
uniform vec3 uZenith;
uniform vec3 uHorizon;
uniform vec3 uGlow;
uniform float uHaze;
// Haze starts this far from the eye, so that stepping back from the model does not fog it over.
uniform float uHazeStart;
// One over the distance at which an endless map has faded away, or 0.
uniform float uFarFade;

vec3 viewDirection(vec3 world) {
  return uParallelView == vec3(0.0) ? normalize(world - uEye) : uParallelView;
}

vec3 sky(vec3 direction) {
  float low = exp(-4.5 * max(direction.y, 0.0));
  float sunward = 0.5 + 0.5 * dot(direction, uSun);
  float squared = sunward * sunward;
  return mix(uZenith, uHorizon, low) + uGlow * (low * squared * squared + 0.7 * pow(sunward, 60.0));
}

vec3 throughAir(vec3 light, vec3 world, vec3 view) {
  float path = max(dot(world - uEye, view) - uHazeStart, 0.0);
  // Haze lies thickest in the valleys.
  float density = uHaze * (0.45 + exp(-2.5 * max(world.y, 0.0) / max(worldY(uHeightRange.y), 1e-6)));
  vec3 clear = exp(-path * density * vec3(0.7, 0.9, 1.25));
  clear *= 1.0 - smoothstep(0.35, 1.0, length((world - uEye).xz) * uFarFade);
  return mix(sky(vec3(view.x, max(view.y, 0.0), view.z)), light, clear);
}

// 1 in full sun. `horizon` is as bake-horizon.frag.glsl stores it; the penumbra is wider than the real sun's.
float sunShare(float horizon) {
  float skyline = horizon * horizon;
  return smoothstep(-0.03, 0.03, uSun.y + 0.012 - skyline);
}

// Rolls highlights off like film, and leaves the shadows and mid-tones nearly as they are.
vec4 develop(vec3 light) {
  vec3 exposed = max(light, 0.0);
  vec3 squared = exposed * exposed;
  return vec4(dither(toSrgb(exposed * inversesqrt(sqrt(1.0 + squared * squared)))), 1.0);
}
