// As bake/plants.frag.glsl wrote it, times the share of each texel that the plant covers.
uniform sampler2D uPlants;
uniform sampler2D uGrain;

// Each kind's leaves over the colour of its forest or turf, and how far single plants differ from that.
const vec3 TINTS[4] = vec3[](vec3(1.25, 1.15, 0.9), vec3(1.6, 1.4, 0.85), vec3(2.2, 1.8, 0.8), vec3(1.0, 0.95, 0.9));
const vec3 VARIETY = vec3(0.9, 0.6, 0.3);
const float DYING_SHARE = 0.03;
const vec3 DYING = vec3(1.9, 1.05, 1.5);
const int TUFT = 3;
// A leaf's tone is this plus what the atlas has. Below the least, it is bark.
const float LEAF_TONE = 0.35;
const float LEAST_TONE = 0.15;
const vec3 BARK = vec3(0.15, 0.12, 0.09);
const vec3 BARK_FURROWS = vec3(2.0, 0.0, 1.0);
const float BARK_OPENNESS = 0.3;
// Close by, the picture's texels would show, so they are torn into shreds: so many repeats of them, moved so far.
const vec2 SHREDS = vec2(4.0, 6.0);
const float SHREDDING = 0.012;
// Finer shreds cut gaps between the needles, and vary their tone.
const vec2 NEEDLES = vec2(5.3, 3.1);
const float NEEDLING = 4.5;
const float NEEDLE_TONE = 2.5;
const float SHARPER = -0.7;
const float LEAST_COVER = 0.42;
// Each plant changes view at an angle of its own, so that no line shows across a forest.
const vec2 VIEW_CHANGE = vec2(0.2, 0.8);
// Leaves face outwards and this much upwards, and blades of grass more so.
const float LEAF_UPNESS = 0.55;
const float BLADE_UPNESS = 1.5;

void main() {
  int kind = int(round(vCard.x));
  bool tree = kind != TUFT;
  mat3 axes = cardAxes(toViewer(vThing.xyz));
  vec3 world = onCard();
  vec2 seen = ((world - vThing.xyz) * axes).xy / (vThing.w * vCard.zw);
  float view = min(floor(asin(min(axes[2].y, 1.0)) / VIEW_STEP + between(VIEW_CHANGE, vLots.z)), PLANT_VIEWS - 1.0);
  vec2 within = 0.5 + 0.5 * seen * vec2(vLots.y < 0.5 ? 1.0 : -1.0, 1.0);
  vec3 shred = texture(uGrain, SHREDS * within).rgb - 0.5;
  vec2 fineShred = texture(uGrain, NEEDLES * within, SHARPER).rg - 0.5;
  if (tree) within += SHREDDING * shred.xy;
  vec4 leaf = texture(uPlants, (vec2(round(vCard.y), view) + within) / vec2(PLANT_SHAPES, PLANT_VIEWS), SHARPER);
  leaf.rgb /= max(leaf.a, TINY);
  vec2 needles = tree && leaf.b >= LEAST_TONE ? fineShred : vec2(0.0);
  if (leaf.a < LEAST_COVER + NEEDLING * max(needles.x, 0.0)) discard;

  world += toViewer(world) * (leaf.r * 2.0 - 1.0) * SPRITE_DEPTH * vThing.w;
  vec3 outward = (world - vThing.xyz) / (vThing.w * vec3(vCard.z, 1.0, vCard.z));
  vec4 nature = hashed(cardKey());
  vec3 tint = TINTS[kind] * exp((tree ? 1.0 : 0.5) * (VARIETY * (nature.x - 0.5) + 0.5 * (nature.y - 0.5))) * (LEAF_TONE + leaf.b);
  tint *= exp(NEEDLE_TONE * needles.y);
  if (tree && nature.z < DYING_SHARE) tint *= DYING;
  if (leaf.b < LEAST_TONE)
    found(WOOD, world, BARK * (1.0 + dot(BARK_FURROWS, shred)), BARK_OPENNESS + leaf.g, normalize(vec3(outward.x, TINY, outward.z)));
  else found(tree ? LEAF : BLADE, world, tint / TINT_RANGE, leaf.g, normalize(outward + vec3(0.0, tree ? LEAF_UPNESS : BLADE_UPNESS, 0.0)));
}
