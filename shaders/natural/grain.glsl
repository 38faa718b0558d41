// Detail finer than the heights, from two tiling textures read at ever smaller scales.

// Broken rock: its slope in r and g, its tone in b, and how open its cracks leave it in a.
uniform sampler2D uCrags;

// Repeats across the map: of the broad patches, and of the coarsest octave.
const float BROAD_REPEATS = 2.3;
const float FIRST_REPEATS = 17.0;
const float OCTAVE_RATIO = 4.1;
const int MOST_OCTAVES = 9;
// The smallest tile, in metres.
const float FINEST_TILE = 0.25;
// What each octave keeps of the last one's weight, in fraying an edge.
const float FRAY_DECAY = 0.8;
// Joints run down a rock face, so its blocks are this much taller than wide.
const float JOINT_STRETCH = 1.35;
// Gullies are this much longer than wide.
const float FLUTE_STRETCH = 4.5;
const float FLUTE_REPEATS = 19.0;
// Each octave bends the next by this much of a tile, which breaks up its repeats.
const float WARP = 0.11;
// Blocks' edges are made ragged by this much of a tile, and are never sharper than this share of a texel.
const float RAGGEDNESS = 0.004;
const float SHARPEST = 0.3;
// An octave's strength by the texels that a pixel takes in: weak when it is a blur, and a little less when it is fine.
const vec2 BLURRED = vec2(0.015, 0.12);
const float BLURRED_STRENGTH = 0.25;
const vec2 BLURRED_FLUTES = vec2(0.1, 0.8);
const vec2 FINE = vec2(0.4, 2.0);
const float FINE_STRENGTH = 0.8;
// The side views of the crags take over from the top one before a slope reaches 45°.
const vec3 SIDE_BIAS = vec3(1.6, 1.0, 1.6);
// By the normal's rise: where soil gives way to rock's own tone, and where flutes fade out.
const vec2 SOILED = vec2(0.3, 0.7);
const vec2 UNFLUTED = vec2(0.8, 0.95);
const vec2 FLUTE_BLEND = vec2(0.25, 0.75);
const mat2 TWIST = mat2(0.8, 0.6, -0.6, 0.8);

struct Grain {
  // Values about 0: in patches kilometres wide, in those of the first octave, and over all octaves.
  float broad;
  float middle;
  float fray;
  // Only what is fine enough to look sharp from here.
  float speckle;
  vec2 soilSlope;
  vec3 rockSlope;
  // The same slope, weighted to the coarser octaves and not by distance, so that ledges stay put as the eye moves.
  vec3 ledgeSlope;
  float rockTone;
  float rockOpenness;
  // Ribs and gullies that run down a slope, and the slope across them.
  float flutes;
  vec3 fluteSlope;
};

// Magnified, the edges between blocks would blur, so each texel's middle is spread towards its rim.
vec4 cragsAt(vec2 at, float footprint) {
  vec2 texel = at * TILE_SIDE - 0.5;
  vec2 within = clamp((fract(texel) - 0.5) / clamp(2.0 * footprint * TILE_SIDE, SHARPEST, 1.0) + 0.5, 0.0, 1.0);
  return tileAt(uCrags, (floor(texel) + within + 0.5) / TILE_SIDE, footprint);
}

// Steep ground takes the texture from the side, so that nothing stretches.
void readCrags(vec3 at, vec3 sides, float footprint, out vec3 slope, out vec2 look) {
  vec4 top = cragsAt(at.xz, footprint);
  vec4 east = cragsAt(vec2(at.z, at.y / JOINT_STRETCH), footprint);
  vec4 south = cragsAt(vec2(at.x, at.y / JOINT_STRETCH) + 0.5, footprint);
  slope = 2.0 * (sides.y * vec3(top.r - 0.5, 0.0, top.g - 0.5) + sides.x * vec3(0.0, east.gr - 0.5) + sides.z * vec3(south.rg - 0.5, 0.0));
  look = sides.y * top.ba + sides.x * east.ba + sides.z * south.ba;
}

void addFlutes(inout Grain grain, vec3 world, vec3 normal, float footprint) {
  float eastern = rising(FLUTE_BLEND, normal.x * normal.x / (dot(normal.xz, normal.xz) + TINY));
  float steep = fading(UNFLUTED, normal.y) * mix(BLURRED_STRENGTH, 1.0, rising(BLURRED_FLUTES, footprint * FLUTE_REPEATS * TILE_SIDE));
  float down = world.y / FLUTE_STRETCH;
  vec3 east = grainAt(vec2(world.z, down), FLUTE_REPEATS, footprint);
  vec3 south = grainAt(vec2(world.x, down), FLUTE_REPEATS, footprint);
  grain.flutes = steep * mix(south.z, east.z, eastern);
  grain.fluteSlope = steep * vec3(south.x * (1.0 - eastern), 0.0, east.x * eastern);
}

Grain grainOf(vec3 world, vec3 normal, float footprint) {
  vec3 sides = normal * normal * SIDE_BIAS;
  sides *= sides * sides;
  sides /= sides.x + sides.y + sides.z;
  float bend = grainAt(world.xz, BROAD_REPEATS, footprint).z;
  Grain grain = Grain(bend, 0.0, 0.0, 0.0, vec2(0.0), vec3(0.0), vec3(0.0), 0.0, 1.0, 0.0, vec3(0.0));
  addFlutes(grain, world, normal, footprint);
  float repeats = FIRST_REPEATS;
  float weight = 1.0;
  mat2 turn = TWIST;
  for (int octave = 0; octave < MOST_OCTAVES; octave++) {
    float share = footprint * repeats;
    float shown = fading(TILE_FADE, share);
    float sharp = shown * mix(BLURRED_STRENGTH, 1.0, rising(BLURRED, share * TILE_SIDE));
    float bold = sharp * mix(1.0, FINE_STRENGTH, rising(FINE, share * TILE_SIDE));
    vec3 soil = grainAt(turn * world.xz, repeats, footprint);
    vec3 slope;
    vec2 look;
    readCrags(world * repeats + WARP * bend + RAGGEDNESS * soil.xyy, sides, share, slope, look);
    soil.z = mix(look.x * 2.0 - 1.0, soil.z, rising(SOILED, normal.y));
    if (octave == 0) grain.middle = soil.z;
    grain.fray += weight * shown * soil.z;
    grain.speckle += sharp * soil.z;
    grain.soilSlope += sharp * soil.xy * turn;
    grain.rockSlope += bold * slope;
    grain.ledgeSlope += weight * shown * slope;
    grain.rockTone += bold * (look.x * 2.0 - 1.0);
    grain.rockOpenness *= mix(1.0, look.y / CRAG_OPENNESS, bold);
    repeats *= OCTAVE_RATIO;
    weight *= FRAY_DECAY;
    turn *= TWIST;
    if (footprint * repeats > TILE_FADE.y || repeats * uMetre * FINEST_TILE > 1.0) break;
  }
  return grain;
}

// A surface whose height has this slope laid over it.
vec3 bumped(vec3 normal, vec3 slope) {
  return normalize(normal - slope + normal * dot(normal, slope));
}
