// As bake/plants.frag.glsl wrote it, times the share of each texel that the plant covers.
uniform sampler2D uPlants;
uniform sampler2D uGrain;

// Each kind's leaves over the colour of its forest or turf, and how far single plants differ from that.
const vec3 TINTS[4] = vec3[](vec3(1.25, 1.15, 0.9), vec3(1.6, 1.4, 0.85), vec3(2.2, 1.8, 0.8), vec3(1.0, 0.95, 0.9));
const vec3 VARIETY = vec3(0.9, 0.6, 0.3);
const vec3 BARK = vec3(0.15, 0.12, 0.09);
const float DYING_SHARE = 0.03;
const vec3 DYING = vec3(2.1, 1.05, 1.5);
const int TUFT = 3;

void main() {
  mat3 axes = cardAxes(toViewer(vThing.xyz));
  vec3 world = onCard();
  vec2 seen = ((world - vThing.xyz) * axes).xy / (vThing.w * vCard.zw);
  float view = min(floor(asin(min(axes[2].y, 1.0)) / VIEW_STEP + mix(0.2, 0.8, vLots.z)), PLANT_VIEWS - 1.0);
  vec2 within = 0.5 + 0.5 * seen * vec2(vLots.y < 0.5 ? 1.0 : -1.0, 1.0);
  // Close by, the picture's texels would show, so they are torn into finer shreds.
  vec3 shred = texture(uGrain, within * vec2(4.0, 6.0)).rgb - 0.5;
  if (int(vCard.x + 0.5) != TUFT) within += 0.012 * shred.xy;
  vec4 leaf = texture(uPlants, (vec2(round(vCard.y), view) + within) / vec2(PLANT_SHAPES, PLANT_VIEWS), -0.7);
  if (leaf.a < 0.42) discard;
  leaf.rgb /= leaf.a;

  world += toViewer(world) * (leaf.r * 2.0 - 1.0) * SPRITE_DEPTH * vThing.w;
  vec3 outward = (world - vThing.xyz) / (vThing.w * vec3(vCard.z, 0.9, vCard.z));
  int kind = int(vCard.x + 0.5);
  vec3 tint = TINTS[kind] * exp((kind == TUFT ? 0.5 : 1.0) * (VARIETY * (vLots.z - 0.5) + 0.5 * (vLots.w - 0.5))) * (0.35 + leaf.b) / TINT_RANGE;
  if (kind != TUFT && fract(37.0 * vLots.x + vLots.y) < DYING_SHARE) tint *= DYING;
  if (leaf.b < 0.15) found(WOOD, world, BARK * (1.0 + 2.0 * shred.x + shred.z), 0.3 + leaf.g, normalize(outward * vec3(1.0, 0.0, 1.0) + 1e-4));
  else found(kind == TUFT ? BLADE : LEAF, world, tint, leaf.g, normalize(outward + vec3(0.0, kind == TUFT ? 1.5 : 0.55, 0.0)));
}
