// Rays over the heights, which the samples of a picture at rest add up to soft shadows and light from sky and ground.

// In radians: twice the real sun, for the glare round it.
const float SUN_SPREAD = 0.009;
const int SUN_STEPS = 56;
const float SUN_REACH = 1.2;
// A sun this far from the baked skyline, as a sine, needs no ray.
const float CERTAIN = 0.09;
const int SKY_STEPS = 10;
const float SKY_REACH = 0.25;
// Keeps a direction from being the normal's exact opposite.
const float NEARLY_ONE = 0.99;
// A ray reads the land this blurred, as a share of its length.
const float BOUNCE_BLUR = 0.3;
// One direction of the sky differs from the mean by this much more than a surface facing it does.
const float SKY_CONTRAST = 1.5;

vec2 inDisc(vec2 lots) {
  float angle = TURN * lots.x;
  return sqrt(lots.y) * vec2(cos(angle), sin(angle));
}

// The mesh may be coarser than the heights, and so lie below them.
vec3 clearOfGround(vec3 world) {
  return vec3(world.x, max(world.y, groundY(world.xz)), world.z);
}

float tracedSun(vec3 world, float skyline, float near, vec4 lots) {
  vec3 start = clearOfGround(world);
  bool raised = start.y - groundY(world.xz) > uMetre;
  float margin = uSun.y - skyline;
  int steps = margin > CERTAIN || (margin < -CERTAIN && !raised) ? 0 : SUN_STEPS;
  vec3 direction = uSun + uSunAxes * vec3(SUN_SPREAD * inDisc(lots.xy), 0.0) + vec3(0.0, SUN_LIFT, 0.0);
  float growth = pow(SUN_REACH / near, 1.0 / float(SUN_STEPS));
  float away = near * pow(growth, lots.z);
  for (int n = 0; n < steps; n++, away *= growth) {
    vec3 point = start + away * direction;
    if (point.y > worldY(uHeightRange.y) || offMap(point.xz) > 0.0) break;
    if (point.y < groundY(point.xz)) return 0.0;
  }
  return steps == 0 ? step(0.0, margin) : 1.0;
}

// The light from one direction, chosen as often as it counts for a surface with this normal.
vec3 tracedSurroundings(vec3 world, vec3 normal, vec4 lots) {
  float height = 2.0 * lots.y - 1.0;
  vec2 around = inDisc(vec2(lots.x, 1.0 - height * height));
  vec3 direction = normalize(normal + NEARLY_ONE * vec3(around.x, height, around.y));
  vec3 start = clearOfGround(world);
  float near = 2.0 * cellSize();
  float growth = pow(max(SKY_REACH / near, 2.0), 1.0 / float(SKY_STEPS));
  float away = near * pow(growth, lots.z);
  bool blocked = false;
  for (int n = 0; n < SKY_STEPS && !blocked; n++) {
    vec3 point = start + away * direction;
    blocked = point.y < roughGroundY(point.xz) && offMap(point.xz) == 0.0;
    if (!blocked) away *= growth;
  }
  vec3 land = landLightFromAfar(start.xz + away * direction.xz, direction, BOUNCE_BLUR * away);
  return blocked || direction.y < 0.0 ? land : max(skylightOn(SKY_CONTRAST * direction), 0.0);
}
