// Monte Carlo ray marching over the heights. Over many samples it gives soft shadows, and indirect light from sky and ground.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sun.glsl"
#include "../terrain/heights.glsl"
#include "../sky/aerial-perspective.glsl"
#include "./shadows.glsl"

// In radians: twice the real sun, for the glare round it.
const float SUN_SPREAD = 0.009;
const int SUN_STEPS = 56;
const float SUN_REACH = 1.2;
// A sun this far from the baked horizon, as a sine, needs no ray.
const float HORIZON_MARGIN = 0.09;
const int SKY_STEPS = 10;
const float SKY_REACH = 0.25;
// Keeps a direction from being the normal's exact opposite.
const float NEARLY_ONE = 0.99;
// A ray reads the land this blurred, as a share of its length.
const float BOUNCE_BLUR = 0.3;
// One direction of the sky differs from the mean by this much more than a surface facing it does.
const float SKY_CONTRAST = 1.5;

vec2 sampleDisc(vec2 randoms) {
  float angle = TAU * randoms.x;
  return sqrt(randoms.y) * vec2(cos(angle), sin(angle));
}

// The mesh may be coarser than the heights, and so lie below them.
vec3 clearOfGround(vec3 world) {
  return vec3(world.x, max(world.y, groundY(world.xz)), world.z);
}

// The penumbra comes from how closely the ray passes the land. Its steps can miss a far ridge, so `random` must be the
// same for all pixels, or the shadow's edge would be hatched.
float marchSunRay(vec3 world, float horizon, float near, float random) {
  vec3 start = clearOfGround(world);
  bool raised = start.y - groundY(world.xz) > uMetre;
  float margin = uSun.y - horizon;
  int steps = margin > HORIZON_MARGIN || (margin < -HORIZON_MARGIN && !raised) ? 0 : SUN_STEPS;
  vec3 direction = uSun + vec3(0.0, SUN_LIFT, 0.0);
  float growth = pow(SUN_REACH / near, 1.0 / float(SUN_STEPS));
  float dist = near * pow(growth, random);
  float clearance = SUN_SPREAD;
  for (int n = 0; n < steps && clearance > -SUN_SPREAD; n++, dist *= growth) {
    vec3 point = start + dist * direction;
    if (point.y > worldY(uHeightRange.y) + SUN_SPREAD * dist || distanceOffMap(point.xz) > 0.0) break;
    clearance = min(clearance, (point.y - groundY(point.xz)) / dist);
  }
  return steps == 0 ? step(0.0, margin) : smoothstep(-SUN_SPREAD, SUN_SPREAD, clearance);
}

// The light from one direction, by cosine-weighted sampling about the normal.
vec3 marchIndirectRay(vec3 world, vec3 normal, vec4 randoms) {
  float height = 2.0 * randoms.y - 1.0;
  vec2 disc = sampleDisc(vec2(randoms.x, 1.0 - height * height));
  vec3 direction = normalize(normal + NEARLY_ONE * vec3(disc.x, height, disc.y));
  vec3 start = clearOfGround(world);
  float near = 2.0 * cellSize();
  float growth = pow(max(SKY_REACH / near, 2.0), 1.0 / float(SKY_STEPS));
  float dist = near * pow(growth, randoms.z);
  bool blocked = false;
  for (int n = 0; n < SKY_STEPS && !blocked; n++) {
    vec3 point = start + dist * direction;
    blocked = point.y < nearestGroundY(point.xz) && distanceOffMap(point.xz) == 0.0;
    if (!blocked) dist *= growth;
  }
  vec3 land = bakedRadiance(start.xz + dist * direction.xz, direction, BOUNCE_BLUR * dist);
  return blocked || direction.y < 0.0 ? land : max(skylightOn(SKY_CONTRAST * direction), 0.0);
}
