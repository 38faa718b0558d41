// The cover sampler: reads from the textures the measures that the cover rules ask about, as src/scenery does on the CPU.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "../terrain/clipmap.glsl"
#include "../terrain/cover.glsl"
#include "../terrain/heights.glsl"
#include "../terrain/normal-map.glsl"
#include "./generated-cover-rules.glsl"

// The ranks above which snow lies and trees grow, and the share of the land that has snow.
uniform vec3 uCoverEdges;
// In the heights' unit.
uniform float uTreeLine;
// The shore, the summit and the relief. A crop has those of its whole map.
uniform vec3 uCoverLevels;
uniform float uMetresPerUnit;

// The cover's domain warp, which hides its grid: its size in texels, its repeats across the map, and its blur.
const float COVER_WARP = 0.9;
const float COVER_WARP_REPEATS = 23.0;
const float COVER_WARP_BLUR = 4.0;
// In reliefs: far from any water, and how far a copy is lowered before it loses its peak's cover, and this much altitude.
const float FAR_FROM_WATER = 1e3;
const float LOWERED = 0.3;
const float LOWERED_ALTITUDE = 0.75;
// Shoals lift the shallows by so many metres, in a tile this wide, so that no shore is a straight line.
const vec2 SHOAL_HEIGHTS = vec2(0.01, 0.45);
const float SHOAL_TILE = 170.0;
// In powers of e: how far the noise of bars and of shoals varies the height of the strand, so that no waterline is even.
// A beach only narrows by it, since the trees know nothing of this noise.
const vec2 STRAND_NOISE = vec2(2.6, 1.7);
// A river's water begins where it has this much cover, with an edge this soft. Gravel lies outside that.
const float RIVER_BANK = 0.52;
const vec2 BANK_SOFTNESS = vec2(0.01, 0.4);
// As a pixel takes in this many texels, a river becomes a line, which is fainter below this cover.
const vec2 RIVER_BLUR = vec2(0.2, 1.2);
const vec2 BROOKS = vec2(0.05, 0.5);
// Bars of gravel take up to this share of a wide river's cover, and rocks as much where it falls this steeply.
const float BAR_TILE = 1300.0;
const float BAR_SHARE = 0.44;
const vec2 BAR_EDGE = vec2(-0.35, 0.5);
const vec2 WIDE_RIVER = vec2(0.5, 0.9);
const vec2 CASCADES = vec2(0.1, 0.4);
// For a first sample and for later ones: the share of a pixel's width to blur over, and the power of its slant.
const vec2 PIXEL_BLUR = vec2(0.65, 0.45);
const vec2 SLANT_BLUR = vec2(-0.3, -0.15);
const float LEAST_SLANT = 0.02;

// Adreno GPUs keep a struct's members at 16 bits. So the position, and the footprint, which is the width of ground that
// the pixel takes in, are passed beside it.
struct CoverSample {
  vec3 normal;
  // A river's cover, less the bars of gravel that narrow it.
  float stream;
  // The level of the finer ground, the share of the sky that its small hollows leave, and the sine of its river's slope.
  float level;
  float ao;
  float fall;
  Measures measures;
};

// For an image whose outermost texels lie on the map's edges. `shift` is in texels.
vec4 coverTexelAt(int layer, vec2 at, vec2 shift, float footprint) {
  vec2 size = vec2(textureSize(uCover, 0));
  return textureLod(uCover, vec3((at * (size - 1.0) + 0.5 + shift) / size, layer), log2(footprint * size.x / uMapSize.x));
}

CoverSample sampleCover(vec3 world, float footprint) {
  vec2 at = mapUv(world.xz);
  vec2 warp = COVER_WARP * noiseAt(world.xz, COVER_WARP_REPEATS, COVER_WARP_BLUR * footprint + 0.5 / (COVER_WARP_REPEATS * TILE_SIDE)).xy;
  vec4 ground = coverTexelAt(GROUND_LAYER, at, warp, footprint);
  vec4 moistureTexel = coverTexelAt(MOISTURE_LAYER, at, 0.5 * warp, footprint);
  vec4 paved = uHasPaving ? coverTexelAt(PAVING_LAYER, at, vec2(0.0), footprint) : vec4(0.0);
  vec3 normal = normalAt(world.xz, footprint);
#ifdef NEAR_DETAIL
  float finer = clipmapLevelAt(world.xz);
  float height = clipmapHeight(at * uCells, finer);
  float level = clipmapWater(at * uCells, finer);
  ground = clipmapImage(at * uCells, finer, GROUND_LAYER, ground);
  moistureTexel = clipmapImage(at * uCells, finer, MOISTURE_LAYER, moistureTexel);
  if (uHasPaving) paved = clipmapImage(at * uCells, finer, PAVING_LAYER, paved);
  vec4 shape = clipmapImage(at * uCells, finer, NORMALS_LAYER, vec4(0.5, 0.5, 1.0, 0.0));
  vec2 lean = (128.0 - 255.0 * shape.xy) / 127.0;
  vec3 own = vec3(lean * mirrorSignAt(world.xz) * uHeightScale / (uMetre * uMetresPerUnit), sqrt(max(1.0 - dot(lean, lean), EPSILON)));
  normal = normalize(mix(normal, normalize(own.xzy), min(finer, 1.0)));
  vec2 aoAndFall = vec2(shape.b, shape.a * shape.a);
#else
  float finer = 0.0;
  vec2 aoAndFall = vec2(1.0, 0.0);
  float height = meshHeight(at * uCells);
  float level = waterAt(at * uCells);
#endif
  float relief = uCoverLevels.z;
  vec3 shoal = noiseAt(world.xz, 1.0 / (SHOAL_TILE * uMetre), footprint);
  // Dry ground reads the water level a little way off, or a lake's reach up its banks would end in squares.
  if (height >= level) level = min(waterAt(at * uCells + warp + 0.5 * shoal.z), height);
  float bars = noiseAt(world.zx, 1.0 / (BAR_TILE * uMetre), footprint).z;
  float aboveWater = min(height - level, FAR_FROM_WATER * relief);
  float strand = exp(dot(STRAND_NOISE, vec2(bars, shoal.z)));
  if (aboveWater > 0.0) aboveWater *= strand;
  aboveWater += (1.0 - saturate(finer) * moistureTexel.r) * mixPair(SHOAL_HEIGHTS, saturate(0.5 + shoal.z)) / uMetresPerUnit;

  // Finer ground has bars of its own.
  float barred = BAR_SHARE * smoothFall(0.0, 2.0, finer);
  float stream = moistureTexel.r * (1.0 - barred * smoothRise(BAR_EDGE, bars + 0.5 * shoal.z) * smoothRise(WIDE_RIVER, moistureTexel.r));
  stream *= 1.0 - barred * smoothRise(BAR_EDGE, shoal.z + 0.5 * bars) * smoothRise(CASCADES, moistureTexel.a * STEEPEST);

  // A flattened copy of a peak is green, as its foot is.
  float lowered = smoothstep(0.0, LOWERED * relief * uHeightScale, worldY(height) - copyY(worldY(height), world.xz));
  ground *= 1.0 - lowered;

  Measures measures;
  measures.bare = ground.r;
  measures.snowRank = ground.g;
  measures.forestRank = ground.b;
  measures.trough = ground.a;
  measures.river = moistureTexel.r;
  measures.moisture = moistureTexel.g;
  measures.hollow = moistureTexel.b * 2.0 - 1.0;
  measures.slope = moistureTexel.a * STEEPEST;
  measures.road = paved.r;
  measures.flattened = paved.g;
  measures.cleared = paved.b;
  measures.snowEdge = uCoverEdges.x;
  measures.forestEdge = uCoverEdges.y;
  measures.snowfall = uCoverEdges.z;
  measures.altitude = min((height - uCoverLevels.x) / max(uCoverLevels.y - uCoverLevels.x, 1e-20), 1.0 - LOWERED_ALTITUDE * lowered);
  measures.aboveSea = min(height - uSeaSurface, relief) / relief * max(strand, 1.0);
  measures.aboveWater = aboveWater * uMetresPerUnit;
  measures.aboveTrees = (height - uTreeLine) * uMetresPerUnit;
  return CoverSample(normal, stream, finer, aoAndFall.x, aoAndFall.y, measures);
}

// The depth of standing water, as a share of the relief. It is negative on land.
float standingDepth(CoverSample site) {
  return -site.measures.aboveWater / uMetresPerUnit / uCoverLevels.z;
}

// A slanting pixel takes in a long strip. Further samples cover its length, so they may read finer detail.
float footprintOf(float dist, vec3 view, vec3 normal) {
  float slant = max(abs(dot(view, normal)), LEAST_SLANT);
  return pixelWidth(dist) * mixPair(PIXEL_BLUR, uJitter) * pow(slant, mixPair(SLANT_BLUR, uJitter));
}

// The share of a pixel that is a river's water. Far away, or for a brook, that is a faint line.
float riverCoverage(float footprint, CoverSample site, float edgeNoise) {
  float cover = site.stream;
  float texels = footprint * exp2(site.level) * float(textureSize(uCover, 0).x) / uMapSize.x;
  float edge = mixPair(BANK_SOFTNESS, texels);
  return mix(smoothstep(-edge, edge, cover * (1.0 + edgeNoise) - RIVER_BANK), cover * smoothRise(BROOKS, cover), smoothRise(RIVER_BLUR, texels));
}
