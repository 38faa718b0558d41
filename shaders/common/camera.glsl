// The camera's ray through each pixel, and the width of a pixel at a distance.

uniform vec3 uEye;
uniform vec3 uForward;
uniform bool uOrthographic;
// From a pixel's coordinates to its offset from the view's axis.
uniform mat3 uPixelToOffset;
// A pixel's width: at the eye, and what each unit of distance adds.
uniform vec2 uPixelSize;
// How much of its noise a sample takes. It is 0 for the first, which so shows none, and rises to 1.
uniform float uJitter;
// World units for each metre.
uniform float uMetre;

vec3 rayOrigin(vec2 pixel) {
  return uOrthographic ? uEye + uPixelToOffset * vec3(pixel, 1.0) : uEye;
}

vec3 rayDirection(vec2 pixel) {
  return uOrthographic ? uForward : normalize(uForward + uPixelToOffset * vec3(pixel, 1.0));
}

float distanceTo(vec3 world) {
  return uOrthographic ? dot(world - uEye, uForward) : length(world - uEye);
}

float pixelWidth(float dist) {
  return uPixelSize.x + uPixelSize.y * dist;
}
