// The sky, and below it the floor on which the block stands and casts its shadow.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sun.glsl"
#include "../terrain/heights.glsl"
#include "../g-buffer/read.glsl"
#include "../sky/aerial-perspective.glsl"

uniform sampler2D uFloorShadow;

out vec4 fragment;

// In radians: nearly twice the real sun, as it looks in photographs.
const float SUN_RADIUS = 0.008;
const vec2 SUN_RIM = vec2(0.85, 1.1);
const float SUN_BRIGHTNESS = 14.0;
// The glare that dust and any lens put round it: close by, and wide, with how fast that dies.
const float CLOSE_GLARE = 8.0;
const vec2 WIDE_GLARE = vec2(0.7, 0.12);

// The floor is slate, lighter in a pool round the block, which sets the land off. The pool fades this fast.
const vec3 FLOOR_ALBEDO = vec3(0.018, 0.027, 0.044);
const vec3 POOL_ALBEDO = vec3(0.125, 0.145, 0.18);
const float POOL_FADE = 1.15;
// The shadow is read this many texels to each side, and has faded away this far from the block.
const float SHADOW_BLUR = 0.6;
const float SHADOW_END = 0.95;
// The block's ambient occlusion on the floor, close by and further off: the strength of each, and its falloff.
const vec2 CONTACT_AO = vec2(0.4, 0.45);
const vec2 CONTACT_FALLOFF = vec2(90.0, 13.0);
// The shares of the sun's light that are direct and indirect, and the gain of the sky's light, as in a white room.
const float DIRECT = 0.85;
const float INDIRECT = 0.15;
const float SKY_GAIN = 1.1;
const float LOWEST_LAMP = 0.08;
// The floor dissolves into the air towards the horizon, between these sines.
const vec2 BELOW_HORIZON = vec2(0.0, 0.3);

vec3 sunDisc(vec3 view) {
  float off = length(view - uSun) / SUN_RADIUS;
  float disc = SUN_BRIGHTNESS * smoothFall(SUN_RIM, off) * step(0.0, view.y);
  return uSunlight * (disc + CLOSE_GLARE / (1.0 + off * off) + WIDE_GLARE.x * exp(-WIDE_GLARE.y * off));
}

vec3 floorLight(vec2 point) {
  float gap = distanceOffMap(point);
  vec2 blur = vec2(SHADOW_BLUR) / vec2(textureSize(uFloorShadow, 0));
  float sunlit = 0.0;
  for (int corner = 0; corner < 4; corner++, blur = vec2(-blur.y, blur.x))
    sunlit += textureLod(uFloorShadow, 0.5 + point / FLOOR_SPAN + blur, 0.0).r / 4.0;
  sunlit = mix(sunlit, 1.0, smoothstep(0.0, SHADOW_END, gap));
  vec2 hidden = CONTACT_AO * exp(-CONTACT_FALLOFF * gap);
  vec3 lamp = uSunlight * (LOWEST_LAMP + uSun.y);
  vec3 light = DIRECT * lamp * sunlit * (1.0 - hidden.x) + (INDIRECT * lamp + SKY_GAIN * uSkylight) * (1.0 - hidden.x - hidden.y);
  return mix(FLOOR_ALBEDO, POOL_ALBEDO, exp(-POOL_FADE * dot(point, point))) * light;
}

void main() {
  if (readGBuffer().kind != NOTHING) discard;
  vec3 origin = rayOrigin(gl_FragCoord.xy);
  vec3 view = rayDirection(gl_FragCoord.xy);
  vec3 light = skyColour(normalize(vec3(view.x, max(view.y, EPSILON), view.z))) + sunDisc(view);
  if (view.y < 0.0 && !uTiled) {
    float dist = min((origin.y + BASE_DEPTH) / -view.y, FAR_DISTANCE);
    vec2 point = origin.xz + dist * view.xz;
    // The two blend by ratios, or the far brighter sky would end in a band.
    light *= pow(floorLight(point) / (light + EPSILON) + EPSILON, vec3(smoothRise(BELOW_HORIZON, -view.y)));
  }
  fragment = vec4(light, 1.0);
}
