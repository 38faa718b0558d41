// Blends the weather over the lit picture through a bilateral filter, which takes the ray marching's grain out of it.

#include "../g-buffer/read.glsl"

uniform sampler2D uWeather;

out vec4 fragment;

// A neighbour counts for half if its surface is nearer or further by this share, so ridges stay sharp against the fog.
const float DEPTH_TOLERANCE = 0.06;

void main() {
  ivec2 last = textureSize(uWeather, 0) - 1;
  float dist = hitDistance();
  vec4 sum = vec4(0.0);
  float weights = 0.0;
  for (int n = 0; n < 9; n++) {
    ivec2 offset = ivec2(n % 3, n / 3) - 1;
    ivec2 pixel = clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), last);
    float gap = (hitDistanceAt(pixel) - dist) / (DEPTH_TOLERANCE * dist + 1e-6);
    float weight = float((2 - abs(offset.x)) * (2 - abs(offset.y))) / (1.0 + gap * gap);
    sum += weight * texelFetch(uWeather, pixel, 0);
    weights += weight;
  }
  fragment = sum / weights;
}
