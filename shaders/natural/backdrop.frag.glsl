// The sky, and below it the floor on which the block stands and casts its shadow.

uniform sampler2D uFloorLight;
uniform sampler2D uGrain;

const float SUN_RADIUS = 0.008;
const float SUN_BRIGHTNESS = 14.0;
const vec3 FLOOR_ALBEDO = vec3(0.235, 0.24, 0.25);
// How fast the floor dissolves into the air, away from the block.
const float FLOOR_FADE = 0.17;

vec3 sunDisc(vec3 view) {
  float off = length(view - uSun) / SUN_RADIUS;
  float disc = SUN_BRIGHTNESS * fading(0.85, 1.1, off) * step(0.0, view.y);
  // The glare that dust and any lens put round it.
  return uSunlight * (disc + 3.5 / (1.0 + off * off) + 0.3 * exp(-0.11 * off));
}

vec3 floorLight(vec2 point, float footprint) {
  float gap = offMap(point);
  vec2 at = 0.5 + point / FLOOR_SPAN;
  vec2 blur = vec2(0.6, -0.6) / vec2(textureSize(uFloorLight, 0));
  float sunlit = 0.0;
  for (int corner = 0; corner < 4; corner++, blur = vec2(-blur.y, blur.x)) sunlit += 0.25 * textureLod(uFloorLight, at + blur, 0.0).r;
  sunlit = mix(sunlit, 1.0, smoothstep(0.0, 0.5 * FLOOR_SPAN - 0.55, gap));
  float open = 1.0 - 0.4 * exp(-90.0 * gap) - 0.45 * exp(-13.0 * gap);
  // Half of the lamp's light comes round by the studio's walls.
  vec3 lamp = uSunlight * (0.08 + uSun.y);
  float mottle = textureLod(uGrain, 0.9 * point, log2(0.9 * TILE_SIDE * footprint) + 1.0).b - 0.5;
  return FLOOR_ALBEDO * (1.0 + 0.14 * mottle) * (0.55 * lamp * sunlit * (1.0 - 0.7 * exp(-150.0 * gap)) + (0.3 * lamp + 1.5 * uSkylight) * open);
}

void main() {
  if (hitHere().kind != NOTHING) discard;
  Ray ray = rayThrough(gl_FragCoord.xy);
  vec3 view = ray.direction;
  vec3 light = sky(normalize(vec3(view.x, max(view.y, 0.0) + 1e-6, view.z))) + sunDisc(view);
  if (view.y < 0.0 && !uTiled) {
    vec2 point = ray.origin.xz + view.xz * (-BASE_DEPTH - ray.origin.y) / min(view.y, -1e-4);
    float solid = max(exp(-FLOOR_FADE * dot(point, point)) * smoothstep(0.0, 0.12, -view.y), 0.6 * smoothstep(0.0, 0.55, -view.y));
    light = mix(light, floorLight(point, pixelWidth(length(point - ray.origin.xz))), solid);
  }
  fragment = vec4(light, 1.0);
}
