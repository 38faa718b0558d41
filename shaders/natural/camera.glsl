// The ray through each pixel, and the random numbers of one sample.

uniform vec3 uEye;
uniform vec3 uForward;
uniform bool uParallel;
// From a pixel's coordinates to its offset from the view's axis.
uniform mat3 uPixelToOffset;
// A pixel's width: at the eye, and what each unit of distance adds.
uniform vec2 uPixelSize;
// Four numbers that fill their space evenly from sample to sample.
uniform vec4 uDice;
// 0 for the first sample, which takes the middle of every choice so that it shows no noise.
uniform float uScatter;
// World units for each metre.
uniform float uMetre;
uniform vec3 uSun;
// Rightwards, upwards and towards the sun.
uniform mat3 uSunAxes;

struct Ray {
  vec3 origin;
  vec3 direction;
};

Ray rayThrough(vec2 pixel) {
  vec3 offset = uPixelToOffset * vec3(pixel, 1.0);
  return Ray(uParallel ? uEye + offset : uEye, uParallel ? uForward : normalize(uForward + offset));
}

float distanceTo(vec3 world) {
  return uParallel ? dot(world - uEye, uForward) : length(world - uEye);
}

float pixelWidth(float away) {
  return uPixelSize.x + uPixelSize.y * away;
}

// Four numbers from 0 to 1.
vec4 hashed(uint key) {
  key = (key ^ key >> 16) * 0x7feb352du;
  key = (key ^ key >> 15) * 0x846ca68bu;
  return (vec4((uvec4(key ^ key >> 16) >> uvec4(0, 8, 16, 24)) & 255u) + 0.5) / 256.0;
}

// 1 below `from` and 0 above `to`.
float fading(float from, float to, float value) {
  return 1.0 - smoothstep(from, to, value);
}
