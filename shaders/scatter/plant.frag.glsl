// A tree or a tuft of grass, as an alpha-tested impostor with a depth for each texel.

#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "./billboard.glsl"
#include "./impostor.glsl"

// As impostor-atlas.frag.glsl wrote it, premultiplied by the share of each texel that the plant covers.
uniform sampler2D uImpostorAtlas;

// Each kind's leaves over the colour of its forest or turf, and how far single plants differ from that.
const vec3 TINTS[5] = vec3[](vec3(1.25, 1.15, 0.9), vec3(1.45, 1.15, 0.8), vec3(1.75, 1.35, 0.75), vec3(1.9, 1.3, 0.85), vec3(0.92, 0.86, 0.85));
const vec3 VARIETY = vec3(0.9, 0.6, 0.3);
const float DYING_SHARE = 0.03;
const vec3 DYING = vec3(1.9, 1.05, 1.5);
// A leaf's tone is this plus what the atlas has. Below the least, it is bark.
const float LEAF_TONE = 0.35;
const float LEAST_TONE = 0.15;
const vec3 BARK = vec3(0.15, 0.12, 0.09);
const vec3 BARK_FURROWS = vec3(2.0, 0.0, 1.0);
const float BARK_AO = 0.3;
// Close by, the atlas's texels would show, so noise distorts them: so many repeats of it, by so much.
const vec2 LEAF_NOISE_REPEATS = vec2(4.0, 6.0);
const float LEAF_DISTORTION = 0.012;
// Finer noise cuts gaps between the needles, and varies their tone.
const vec2 NEEDLE_REPEATS = vec2(5.3, 3.1);
const float NEEDLE_GAPS = 4.5;
const float NEEDLE_TONE = 2.5;
const vec2 SPARSENESS = vec2(0.5, 1.8);
// No two trees have one outline: each kind's top leans by up to this share of its radius, and each side of a crown is drawn
// in by up to twice this, in so many radians of bulges.
const vec4 LEANS = vec4(0.28, 0.1, 0.1, 0.15);
const float LOPSIDEDNESS = 0.11;
const vec2 BULGES = vec2(5.0, 15.0);
const float MIP_BIAS = -0.7;
const float ALPHA_CUTOFF = 0.42;
// Each plant changes view at an angle of its own, so that no line shows across a forest.
const vec2 VIEW_CHANGE = vec2(0.2, 0.8);
// Leaves face outwards and this much upwards, and blades of grass more so.
const float LEAF_NORMAL_Y = 0.55;
const float BLADE_NORMAL_Y = 1.5;

void main() {
  int kind = int(round(vImpostor.x));
  bool tree = kind != TUFT;
  mat3 axes = billboardAxes(toCamera(vInstance.xyz));
  vec3 world = impostorPoint();
  vec2 seen = ((world - vInstance.xyz) * axes).xy / (vInstance.w * vImpostor.zw);
  float view = min(floor(asin(min(axes[2].y, 1.0)) / VIEW_STEP + mixPair(VIEW_CHANGE, vRandom.z)), PLANT_VIEWS - 1.0);
  vec4 traits = hash(instanceSeed());
  vec4 form = hash(instanceSeed() + 65536u);
  float up = 0.5 + 0.5 * seen.y;
  if (tree) {
    seen.x -= LEANS[kind] * (2.0 * form.x - 1.0) * up * up * axes[1].y;
    seen.x *= 1.0 + LOPSIDEDNESS * (1.0 + sin(mixPair(BULGES, form.y) * up + TAU * (form.z + form.w * step(0.0, seen.x))));
  }
  if (abs(seen.x) > 1.0) discard;
  vec2 within = 0.5 + 0.5 * seen * vec2(vRandom.y < 0.5 ? 1.0 : -1.0, 1.0);
  vec3 leafNoise = texture(uDetailNoise, LEAF_NOISE_REPEATS * within).rgb - 0.5;
  vec2 needleNoise = texture(uDetailNoise, NEEDLE_REPEATS * within, MIP_BIAS).rg - 0.5;
  if (tree) within += LEAF_DISTORTION * leafNoise.xy;
  vec4 leaf = texture(uImpostorAtlas, (vec2(round(vImpostor.y), view) + within) / vec2(PLANT_VARIANTS, PLANT_VIEWS), MIP_BIAS);
  leaf.rgb /= max(leaf.a, EPSILON);
  vec2 needles = tree && leaf.b >= LEAST_TONE ? needleNoise : vec2(0.0);
  bool dying = tree && traits.z < DYING_SHARE;
  if (leaf.a < ALPHA_CUTOFF + NEEDLE_GAPS * mixPair(SPARSENESS, dying ? 1.0 : traits.w * traits.w) * max(needles.x, 0.0)) discard;

  world += toCamera(world) * (leaf.r * 2.0 - 1.0) * IMPOSTOR_DEPTH * vInstance.w;
  vec3 outward = (world - vInstance.xyz) / (vInstance.w * vec3(vImpostor.z, 1.0, vImpostor.z));
  vec3 tint = TINTS[kind] * exp((tree ? 1.0 : 0.5) * (VARIETY * (traits.x - 0.5) + 0.5 * (traits.y - 0.5))) * (LEAF_TONE + leaf.b);
  tint *= exp(NEEDLE_TONE * needles.y);
  if (dying) tint *= DYING;
  if (leaf.b < LEAST_TONE)
    writeImpostor(WOOD, world, BARK * (1.0 + dot(BARK_FURROWS, leafNoise)), BARK_AO + leaf.g, normalize(vec3(outward.x, EPSILON, outward.z)));
  else writeImpostor(tree ? LEAF : BLADE, world, tint / TINT_RANGE, leaf.g, normalize(outward + vec3(0.0, tree ? LEAF_NORMAL_Y : BLADE_NORMAL_Y, 0.0)));
}
