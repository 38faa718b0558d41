// Horizon-based ambient occlusion: bakes the share of the sky's light that reaches each point past the land around it.

#include "../terrain/heights.glsl"
#include "./horizon.glsl"

out vec4 fragment;

const int DIRECTIONS = 8;

void main() {
  vec2 start = bakedPoint(1.0);
  float y = surfaceY(start);
  float near = 1.5 * max(cellSize(), dFdx(start.x));
  float visibility = 0.0;
  for (int n = 0; n < DIRECTIONS; n++) {
    float angle = 6.2831853 * (float(n) + 0.37) / float(DIRECTIONS);
    float tangent = horizonTangent(start, y, vec2(cos(angle), sin(angle)), near, 0.2, 7);
    visibility += 1.0 / (1.0 + 1.5 * tangent * tangent);
  }
  fragment = vec4(visibility / float(DIRECTIONS));
}
