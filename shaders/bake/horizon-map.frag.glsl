// Horizon mapping (Max 1988): bakes the angle of the horizon towards the sun.
// It holds for any elevation of the sun, so only a new azimuth needs a new bake.

#include "../common/sun.glsl"
#include "../terrain/heights.glsl"
#include "./horizon.glsl"

out vec4 fragment;

const float NEAR_TEXELS = 1.2;
const float FAR = 1.2;
const int STEPS = 56;

void main() {
  // Mirrored copies are lit from other sides, and repeat only every second time.
  vec2 start = bakedPoint(uMirrored ? 2.0 : 1.0);
  float tangent = horizonTangent(start, surfaceY(start), uSunward, NEAR_TEXELS * max(cellSize(), dFdx(start.x)), FAR, STEPS);
  // The square root of the angle's sine spends the 8 bits on low suns.
  fragment = vec4(sqrt(tangent * inversesqrt(1.0 + tangent * tangent)));
}
