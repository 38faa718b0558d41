// Detail noise: relief and tone finer than the heights, summed over octaves of two tiling textures.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"

// Broken rock: its slope in r and g, its tone in b, and the ambient occlusion of its cracks in a.
uniform sampler2D uRockNoise;

// Repeats across the map: of the broad patches, and of the coarsest octave.
const float BROAD_REPEATS = 2.3;
const float FIRST_REPEATS = 17.0;
const float LACUNARITY = 4.1;
const int MAX_OCTAVES = 9;
// The smallest tile, in metres.
const float FINEST_TILE = 0.25;
// What each octave keeps of the last one's weight, in the noise that roughens the edges between materials.
const float EDGE_NOISE_GAIN = 0.8;
// What the grain keeps of the coarser octaves at each step.
const float GRAIN_DECAY = 0.75;
// Joints run down a rock face, so its blocks are this much taller than wide.
const float JOINT_STRETCH = 1.35;
// Gullies are this much longer than wide.
const float FLUTE_STRETCH = 4.5;
const float FLUTE_REPEATS = 19.0;
// The broad noise warps the rock's by this much of a tile, which breaks up its repeats.
const float ROCK_WARP = 0.11;
// Blocks' edges are made ragged by this much of a tile, and are never sharper than this share of a texel.
const float RAGGEDNESS = 0.004;
const float SHARPEST = 0.3;
// An octave's strength by the texels that a pixel takes in: weak when it is a blur.
const vec2 BLURRED = vec2(0.015, 0.12);
const float BLURRED_STRENGTH = 0.25;
const vec2 BLURRED_FLUTES = vec2(0.1, 0.8);
// The side projections take over from the top one before a slope reaches 45°.
const vec3 TRIPLANAR_BIAS = vec3(1.6, 1.0, 1.6);
// By the normal's rise: where soil gives way to rock's own tone, and where flutes fade out.
const vec2 SOILED = vec2(0.3, 0.7);
const vec2 UNFLUTED = vec2(0.8, 0.95);
const vec2 FLUTE_BLEND = vec2(0.25, 0.75);
const mat2 OCTAVE_ROTATION = mat2(0.8, 0.6, -0.6, 0.8);

struct DetailNoise {
  // Values about 0: in patches kilometres wide, in those of the first octave, and over all octaves.
  float broad;
  float middle;
  float edgeNoise;
  // Only what is fine enough to look sharp from here.
  float speckle;
  // The same, weighted to the finest octaves.
  float grain;
  vec2 soilSlope;
  vec3 rockSlope;
  // The same slope, weighted to the coarser octaves and not by distance, so that ledges stay put as the eye moves.
  vec3 ledgeSlope;
  float rockTone;
  float rockAo;
  // Ribs and gullies that run down a slope, and the slope across them.
  float flutes;
  vec3 fluteSlope;
};

// The broad patches alone, with the rest at its mean.
DetailNoise broadNoiseAt(vec3 world, float footprint) {
  float broad = noiseAt(world.xz, BROAD_REPEATS, footprint).z;
  return DetailNoise(broad, 0.0, 0.0, 0.0, 0.0, vec2(0.0), vec3(0.0), vec3(0.0), 0.0, 1.0, 0.0, vec3(0.0));
}

// Magnified, the edges between blocks would blur, so each texel's middle is spread towards its rim.
vec4 rockNoiseAt(vec2 at, float footprint) {
  vec2 texel = at * TILE_SIDE - 0.5;
  vec2 within = clamp((fract(texel) - 0.5) / clamp(2.0 * footprint * TILE_SIDE, SHARPEST, 1.0) + 0.5, 0.0, 1.0);
  return tileAt(uRockNoise, (floor(texel) + within + 0.5) / TILE_SIDE, footprint);
}

// Triplanar mapping: steep ground takes the texture from the side, so that nothing stretches.
void triplanarRockNoise(vec3 at, vec3 weights, float footprint, out vec3 slope, out vec2 toneAndAo) {
  vec4 top = rockNoiseAt(at.xz, footprint);
  vec4 east = rockNoiseAt(vec2(at.z, at.y / JOINT_STRETCH), footprint);
  vec4 south = rockNoiseAt(vec2(at.x, at.y / JOINT_STRETCH) + 0.5, footprint);
  slope = 2.0 * (weights.y * vec3(top.r - 0.5, 0.0, top.g - 0.5) + weights.x * vec3(0.0, east.gr - 0.5) + weights.z * vec3(south.rg - 0.5, 0.0));
  toneAndAo = weights.y * top.ba + weights.x * east.ba + weights.z * south.ba;
}

void addFlutes(inout DetailNoise detail, vec3 world, vec3 normal, float footprint) {
  float eastern = smoothRise(FLUTE_BLEND, normal.x * normal.x / (dot(normal.xz, normal.xz) + EPSILON));
  float steep = smoothFall(UNFLUTED, normal.y) * mix(BLURRED_STRENGTH, 1.0, smoothRise(BLURRED_FLUTES, footprint * FLUTE_REPEATS * TILE_SIDE));
  float down = world.y / FLUTE_STRETCH;
  vec3 east = noiseAt(vec2(world.z, down), FLUTE_REPEATS, footprint);
  vec3 south = noiseAt(vec2(world.x, down), FLUTE_REPEATS, footprint);
  detail.flutes = steep * mix(south.z, east.z, eastern);
  detail.fluteSlope = steep * vec3(south.x * (1.0 - eastern), 0.0, east.x * eastern);
}

DetailNoise detailNoiseAt(vec3 world, vec3 normal, float footprint) {
  vec3 weights = normal * normal * TRIPLANAR_BIAS;
  weights *= weights * weights;
  weights /= weights.x + weights.y + weights.z;
  DetailNoise detail = broadNoiseAt(world, footprint);
  addFlutes(detail, world, normal, footprint);
  float repeats = FIRST_REPEATS;
  float weight = 1.0;
  mat2 rotation = OCTAVE_ROTATION;
  for (int octave = 0; octave < MAX_OCTAVES; octave++) {
    float share = footprint * repeats;
    float shown = smoothFall(TILE_FADE, share);
    float sharp = shown * mix(BLURRED_STRENGTH, 1.0, smoothRise(BLURRED, share * TILE_SIDE));
    vec3 soil = noiseAt(rotation * world.xz, repeats, footprint);
    vec3 slope;
    vec2 toneAndAo;
    triplanarRockNoise(world * repeats + ROCK_WARP * detail.broad + RAGGEDNESS * soil.xyy, weights, share, slope, toneAndAo);
    soil.z = mix(toneAndAo.x * 2.0 - 1.0, soil.z, smoothRise(SOILED, normal.y));
    detail.grain = mix(detail.grain, GRAIN_DECAY * detail.grain + soil.z, shown);
    if (octave == 0) detail.middle = soil.z;
    detail.edgeNoise += weight * shown * soil.z;
    detail.speckle += sharp * soil.z;
    detail.soilSlope += sharp * soil.xy * rotation;
    detail.rockSlope += sharp * slope;
    detail.ledgeSlope += weight * shown * slope;
    detail.rockTone += sharp * (toneAndAo.x * 2.0 - 1.0);
    detail.rockAo *= mix(1.0, toneAndAo.y / MEAN_ROCK_AO, sharp);
    repeats *= LACUNARITY;
    weight *= EDGE_NOISE_GAIN;
    rotation *= OCTAVE_ROTATION;
    if (footprint * repeats > TILE_FADE.y || repeats * uMetre * FINEST_TILE > 1.0) break;
  }
  return detail;
}
