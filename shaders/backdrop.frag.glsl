// The sky, and below it the ocean, or the floor on which the block stands and casts its shadow.

uniform mat4 uScreenToWorld;
uniform sampler2D uFloorHorizon;

in vec2 vScreen;

vec3 unproject(float depth) {
  vec4 point = uScreenToWorld * vec4(vScreen, depth, 1.0);
  return point.xyz / point.w;
}

void main() {
  // The matrix is relative to the eye, which keeps the direction exact with a very close near plane.
  vec3 near = unproject(-1.0);
  vec3 view = uParallelView == vec3(0.0) ? normalize(near) : uParallelView;
  vec3 origin = uEye + near;
  vec3 light = sky(vec3(view.x, max(view.y, 0.0), view.z));
  light += uSunlight * 6.0 * smoothstep(0.99988, 0.99994, dot(view, uSun)) * step(0.0, view.y);

  if (uOcean) {
    float away = (worldY(uSeaSurface) - origin.y) / min(view.y, -1e-4);
    vec3 world = origin + view * away;
    vec3 sea = throughAir(waterLight(world, vec3(0.0), OCEAN_DEPTH, view, 1.0, 1.0), world, view);
    light = mix(light, sea, crisp(-view.y));
  } else if (view.y < -1e-4 && uFarFade == 0.0) {
    vec2 onFloor = origin.xz + view.xz * (-BASE_DEPTH - origin.y) / view.y;
    float gap = length(max(abs(onFloor) - 0.5 * uMapSize, 0.0));
    // A ring of samples that widens away from the block, as a real penumbra does.
    float shade = 0.0;
    for (float turn = 0.3; turn < 6.2; turn += 1.2566) {
      vec2 around = onFloor + (0.004 + 0.035 * gap) * vec2(cos(turn), sin(turn));
      shade += 0.2 - 0.2 * sunShare(textureLod(uFloorHorizon, 0.5 + around / FLOOR_SPAN, 0.0).r);
    }
    shade *= 1.0 - smoothstep(0.0, 0.5 * FLOOR_SPAN - 0.55, gap);
    float open = 1.0 - 0.35 * exp(-60.0 * gap) - 0.3 * exp(-9.0 * gap);
    vec3 floorLight = vec3(0.3, 0.305, 0.31) * (0.6 * uSunlight * (0.12 + uSun.y) * (1.0 - 0.85 * shade) + 1.5 * uSkylight * open);
    light = mix(light, floorLight, exp(-0.17 * dot(onFloor, onFloor)) * smoothstep(0.0, 0.12, -view.y) * 0.6 + 0.4 * smoothstep(0.0, 0.7, -view.y));
  }
  fragment = develop(light);
}
