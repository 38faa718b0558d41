// The sky, and below it the floor on which the block stands and casts its shadow.

uniform sampler2D uFloorLight;

const float SUN_RADIUS = 0.008;
const float SUN_BRIGHTNESS = 14.0;
const vec3 FLOOR_ALBEDO = vec3(0.2, 0.205, 0.215);
// How fast the floor dissolves into the air, away from the block.
const float FLOOR_FADE = 0.17;

vec3 sunDisc(vec3 view) {
  float off = length(view - uSun) / SUN_RADIUS;
  float disc = SUN_BRIGHTNESS * fading(0.85, 1.1, off) * step(0.0, view.y);
  // The glare that dust and any lens put round it.
  return uSunlight * (disc + 1.2 / (1.0 + off * off) + 0.1 * exp(-0.12 * off));
}

vec3 floorLight(vec2 point) {
  float gap = offMap(point);
  vec2 at = 0.5 + point / FLOOR_SPAN;
  vec2 blur = vec2(0.6, -0.6) / vec2(textureSize(uFloorLight, 0));
  float sunlit = 0.0;
  for (int corner = 0; corner < 4; corner++, blur = vec2(-blur.y, blur.x)) sunlit += 0.25 * textureLod(uFloorLight, at + blur, 0.0).r;
  sunlit = mix(sunlit, 1.0, smoothstep(0.0, 0.5 * FLOOR_SPAN - 0.55, gap));
  float open = 1.0 - 0.35 * exp(-60.0 * gap) - 0.3 * exp(-9.0 * gap);
  // Half of the lamp's light comes round by the studio's walls.
  vec3 lamp = uSunlight * (0.08 + uSun.y);
  return FLOOR_ALBEDO * (0.55 * lamp * sunlit + (0.3 * lamp + 1.5 * uSkylight) * open);
}

void main() {
  if (hitHere().kind != NOTHING) discard;
  Ray ray = rayThrough(gl_FragCoord.xy);
  vec3 view = ray.direction;
  vec3 light = sky(normalize(vec3(view.x, max(view.y, 0.0) + 1e-6, view.z))) + sunDisc(view);
  if (view.y < 0.0 && !uTiled) {
    vec2 point = ray.origin.xz + view.xz * (-BASE_DEPTH - ray.origin.y) / min(view.y, -1e-4);
    float solid = 0.45 * exp(-FLOOR_FADE * dot(point, point)) * smoothstep(0.0, 0.12, -view.y) + 0.55 * smoothstep(0.0, 0.55, -view.y);
    light = mix(light, floorLight(point), solid);
  }
  fragment = vec4(light, 1.0);
}
