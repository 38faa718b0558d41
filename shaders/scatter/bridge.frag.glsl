// A bridge in the G-buffer: coursed masonry with a ring of stones round each arch, and the road over it.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sun.glsl"
#include "../materials/generated-cover-rules.glsl"
#include "./shadow-map.glsl"

in vec3 vWorld;
in vec3 vNormal;
in vec4 vMasonry;

#ifdef SHADOW_PASS
out vec4 unused;

// Only the faces that are turned from the sun cast its shadow, so no lit face shades itself.
void main() {
  if (dot(vNormal, uSun) > 0.0) discard;
  unused = vec4(0.0);
  gl_FragDepth = shadowDepth(toLightSpace(vWorld).z);
}
#else
#include "../g-buffer/write.glsl"

// The parts that src/render/scatter/bridge-mesh.ts numbers.
const int SIDE_WALL = 0;
const int COPING = 1;
const int ROADWAY = 2;
const int VAULT = 3;
// In depths of the deck: the length and height of a stone in a wall, in an arch's ring and in the coping, and a joint's width.
const vec2 ASHLAR = vec2(0.9, 0.4);
const vec2 VOUSSOIR = vec2(0.45, 0.6);
const vec2 COPING_STONE = vec2(1.3, 1e3);
const float JOINT = 0.03;
// The roadway's stones, and the share of a wall's contrast that they have.
const vec2 SETT = vec2(0.5, 0.3);
const float SETT_CONTRAST = 0.6;
// The stone's colour against the land's scree, how much lighter dressed stone is, and the tone of mortar.
const vec3 STONE_TINT = vec3(1.05, 0.97, 0.85);
const float DRESSED = 1.3;
const float MORTAR = 0.55;
// In powers of e: how far the stones differ in tone.
const float BLOCK_VARIETY = 0.45;
// The share of the sky's light that reaches the underside.
const float VAULT_AO = 0.45;

// The tone of a running bond, which fades to its mean as the stones get smaller than pixels.
float bondTone(vec2 place, vec2 stone, float pixel) {
  vec2 at = place / stone;
  at.x += 0.5 * floor(at.y);
  vec2 toJoint = (0.5 - abs(fract(at) - 0.5)) * stone;
  float joint = smoothFall(JOINT - pixel, JOINT + pixel, min(toJoint.x, toJoint.y));
  ivec2 block = ivec2(floor(at)) + 4096;
  float tone = exp(BLOCK_VARIETY * (hash(uint(block.x + 8192 * block.y)).x - 0.5));
  return mix(tone * mix(1.0, MORTAR, joint), 0.95, smoothstep(0.1, 0.6, pixel));
}

void main() {
  int part = int(vMasonry.w + 0.5);
  float pixel = 0.5 * length(fwidth(vMasonry.xy)) + EPSILON;
  bool ring = part == SIDE_WALL && vMasonry.z < VOUSSOIR.y;
  float tone = ring ? DRESSED * bondTone(vMasonry.xz, VOUSSOIR, pixel)
    : part == COPING ? DRESSED * bondTone(vec2(vMasonry.x, 1.0), COPING_STONE, pixel)
    : bondTone(vMasonry.xy, ASHLAR, pixel);
  vec3 setts = uPalette.road * mix(1.0, bondTone(vMasonry.yx, SETT, pixel), SETT_CONTRAST);
  float dist = distanceTo(vWorld);
  if (part == ROADWAY) writeGBuffer(WOOD, dist, setts, 1.0, normalize(vNormal));
  else writeGBuffer(STONE, dist, STONE_TINT * tone / TINT_RANGE, part == VAULT ? VAULT_AO : 1.0, normalize(vNormal));
}
#endif
