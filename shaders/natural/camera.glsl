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
