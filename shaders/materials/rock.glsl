// Bare rock: blocks and cracks from the detail noise, laid in strata.

#include "../common/bump-mapping.glsl"
#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "./generated-cover-rules.glsl"
#include "./cover-sampler.glsl"
#include "./detail-noise.glsl"

// How strongly the rock shows its beds. At 1 they lie level, as a canyon's do.
uniform float uBedding;

// Beds for each map width of height, how many thinner ones each holds, and how much fainter those are.
const float BED_REPEATS = 110.0;
const float BED_RATIO = 3.6;
const int BED_SCALES = 4;
const float BED_DECAY = 0.16;
// Two waves make some beds thicker than others.
const vec2 BED_WAVES = vec2(1.7, 4.1);
const vec2 BED_SWELLING = vec2(0.3, 0.2);
// A bed dips by this for each unit across. Folds and faults shift it, in map widths.
const vec2 BED_DIP = vec2(0.3, -0.17);
const float BED_FOLDS = 0.003;
const float BED_FAULTS = 0.0003;
// The shares of a bed that are its ledge, and the shade under the next one.
const float LEDGE_SHARE = 0.2;
const float UNDERCUT_SHARE = 0.1;
// Only beds whose random number falls above this stand out.
const vec2 HARD_BEDS = vec2(0.4, 0.95);
// Beds fade as a pixel takes in this much of one, and on ground whose normal rises this far.
const vec2 BED_BLUR = vec2(0.2, 0.6);
const vec2 BED_FLATNESS = vec2(0.6, 1.0);
// How much each of these tilts the surface.
const float BLOCK_RELIEF = 0.85;
const float FLUTE_RELIEF = 0.8;
const vec3 BED_RELIEF = vec3(0.0, -1.2, 0.8);
// And how much each lightens it, in powers of e. Overhangs are stained dark, and ledges are pale with dust.
const vec3 BED_TONES = vec3(0.5, 0.0, -0.9);
const float DETAIL_TONE = 0.38;
const float HOLLOW_TONE = -0.25;
const float LEAN_TONE = 0.9;
// Noise keeps this share of its blocks from these levels of finer ground, which has real ones, and while a pixel takes in less than these metres.
const float INVENTED_SHARE = 0.62;
const vec2 REAL_BLOCKS = vec2(1.5, 4.0);
const vec2 CLOSE_UP = vec2(0.02, 0.2);
// There the rock's grain and its lichen show.
const float GRAIN_RELIEF = 0.3;
const float GRAIN_TONE = 0.6;
const vec2 LICHEN_EDGE = vec2(0.55, 0.85);
const vec3 LICHEN = vec3(1.25, 1.28, 0.95);
// Water stains the finer ground's crevices, by how much less of the sky they see than most rock does.
const float CREVICE_TONE = 0.9;
const float OPEN_ROCK = 0.78;
const vec3 RUST = vec3(1.1, 1.02, 0.87);

struct Rock {
  vec3 albedo;
  vec3 slope;
  // Positive on top of a bed.
  float ledge;
};

// One scale of beds: their tone, the ledge on top of each, and the shade under the one above. Each is 0 on average.
vec3 bedsAt(float level, float blur, float weathering) {
  float swollen = level + dot(BED_SWELLING, sin(BED_WAVES * level));
  vec4 randoms = hash(uint(int(floor(swollen))));
  float up = fract(swollen);
  float hard = smoothRise(HARD_BEDS, randoms.y + weathering);
  float ledge = smoothFall(-blur, blur, 1.0 - LEDGE_SHARE - up) - LEDGE_SHARE;
  float undercut = smoothFall(-blur, blur, up - UNDERCUT_SHARE) - UNDERCUT_SHARE;
  return vec3(randoms.x - 0.5, hard * ledge, hard * undercut) * smoothFall(BED_BLUR, blur);
}

Rock rockAt(vec3 world, float footprint, CoverSample site, DetailNoise detail) {
  float dip = dot(world.xz, BED_DIP) + BED_FOLDS * detail.broad;
  float level = world.y + (1.0 - uBedding) * dip + BED_FAULTS * (detail.ledgeSlope.y + detail.middle);
  vec3 beds = vec3(0.0);
  float repeats = BED_REPEATS;
  for (int scale = 0; scale < BED_SCALES; scale++, repeats *= BED_RATIO) {
    float strength = 1.0 - BED_DECAY * float(scale);
    beds += strength * bedsAt(level * repeats, footprint * repeats, detail.rockTone + detail.flutes);
  }
  beds *= uBedding * smoothFall(BED_FLATNESS, site.normal.y);

  float close = smoothFall(CLOSE_UP, footprint / uMetre);
  float invented = mix(1.0, INVENTED_SHARE, max(close, smoothRise(REAL_BLOCKS, site.level)));
  vec3 slope = close * GRAIN_RELIEF * detail.soilSlope.xyy;
  slope += invented * (BLOCK_RELIEF * detail.rockSlope + FLUTE_RELIEF * detail.fluteSlope) + vec3(0.0, dot(BED_RELIEF, beds), 0.0);
  float lean = bumpNormal(site.normal, slope).y - site.normal.y;
  float tone = dot(BED_TONES, beds) + invented * DETAIL_TONE * (detail.rockTone + detail.middle + detail.flutes);
  tone += HOLLOW_TONE * site.measures.hollow + LEAN_TONE * lean;
  tone += close * GRAIN_TONE * detail.grain + CREVICE_TONE * (site.ao - OPEN_ROCK) * saturate(site.level);
  vec3 lichen = mix(vec3(1.0), LICHEN, close * smoothRise(LICHEN_EDGE, detail.grain - detail.speckle + detail.edgeNoise));
  vec3 rust = mix(vec3(1.0), RUST, clamp(detail.broad + 2.0 * beds.x + 0.5 * detail.rockTone, -1.0, 1.0));
  return Rock(uPalette.rock * rust * lichen * detail.rockAo * exp(tone), slope, beds.y);
}
