// Bakes the soft shadow of the block on the floor, or of the island on the ocean. 1 is fully lit.

#include "../common/sun.glsl"
#include "../terrain/heights.glsl"
#include "./horizon.glsl"

out vec4 fragment;

const int RAYS = 7;
const int STEPS = 14;
// The sun's half width in radians. On the floor it is a studio lamp's.
const float STUDIO_LAMP = 0.11;
const float SEA_LAMP = 0.025;

// Each texel takes other rays and steps, and reading a coarser level of the texture blends them.
float jitter(float salt) {
  return fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)) + 0.618034 * salt);
}

void main() {
  vec2 start = 0.5 * FLOOR_SPAN * vScreen;
  float lamp = uOcean ? SEA_LAMP : STUDIO_LAMP;
  float floorY = uOcean ? worldY(uSeaSurface) : -BASE_DEPTH;
  float lit = 0.0;
  for (int ray = 0; ray < RAYS; ray++) {
    float aside = 2.0 * (float(ray) + jitter(0.0)) / float(RAYS) - 1.0;
    vec2 direction = normalize(uSunward + lamp * aside * vec2(-uSunward.y, uSunward.x)) + 1e-6;
    vec2 toSides = (0.5 * uMapSize * sign(direction) - start) / direction;
    vec2 fromSides = toSides - uMapSize / abs(direction);
    float enters = max(max(fromSides.x, fromSides.y), 0.001);
    float leaves = min(toSides.x, toSides.y);
    float steepest = -1.0;
    for (int n = 0; n < STEPS && enters < leaves; n++) {
      float share = max(float(n) - jitter(float(ray + 1)), 0.0) / float(STEPS);
      float dist = mix(enters, leaves, share * share);
      steepest = max(steepest, (max(nearestGroundY(start + direction * dist), worldY(uSeaSurface)) - floorY) / dist);
    }
    lit += smoothstep(-lamp, lamp, asin(uSun.y) - atan(steepest));
  }
  fragment = vec4(lit / float(RAYS));
}
