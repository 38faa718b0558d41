// Reads off the maps what the cover rules ask about, as src/scenery/survey.ts does.

uniform sampler2D uNormals;
uniform sampler2D uGround;
uniform sampler2D uDamp;
uniform sampler2D uPaved;
// A fractal's slope in r and g and its value in b, and tree crowns in a.
uniform sampler2D uGrain;
// The ranks above which snow lies and trees grow, and the share of the land that has snow.
uniform vec3 uCoverEdges;
// In the heights' unit.
uniform float uTreeLine;
uniform float uSummit;
uniform float uMetresPerUnit;

// A tile fades out as a pixel takes in this much of it, before its repeats could show as a grid.
const vec2 TILE_FADE = vec2(0.03, 0.1);
// The maps are read this many texels astray, in a blurred pattern that repeats so often across the map. It hides their grid.
const float MEANDER = 0.9;
const float MEANDER_REPEATS = 23.0;
const float MEANDER_BLUR = 4.0;
// In reliefs.
const float FAR_FROM_WATER = 1e3;
// Shoals lift the shallows by so many metres, in a tile this wide, so that no shore is a straight line.
const vec2 SHOAL_HEIGHTS = vec2(0.01, 0.45);
const float SHOAL_TILE = 170.0;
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
const float LEAST_UPNESS = 0.06;

struct Spot {
  vec3 world;
  vec2 onMap;
  // The width of ground that the pixel takes in.
  float footprint;
  vec3 normal;
  // Of standing water, as a share of the relief. It is negative on land.
  float depth;
  // A river's cover, less the bars of gravel that narrow it.
  float stream;
  Measures measures;
};

vec4 tileAt(sampler2D tile, vec2 at, float footprint) {
  return textureLod(tile, at, log2(footprint * TILE_SIDE + TINY));
}

// Slope and value from −1 to 1.
vec3 grainAt(vec2 xz, float repeats, float footprint) {
  return tileAt(uGrain, xz * repeats, footprint * repeats).rgb * 2.0 - 1.0;
}

// The height of round domes, which are crowns from afar and pebbles at one's feet.
float domeAt(vec2 xz, float tileMetres, float footprint) {
  return tileAt(uGrain, xz / (tileMetres * uMetre), footprint / (tileMetres * uMetre)).a;
}

// For an image whose outermost texels lie on the map's edges. `shift` is in texels.
vec4 coverAt(sampler2D image, vec2 at, vec2 shift, float footprint) {
  vec2 size = vec2(textureSize(image, 0));
  return textureLod(image, (at * (size - 1.0) + 0.5 + shift) / size, log2(footprint * size.x / uMapSize.x));
}

// −1 along an axis in which this copy of the map is mirrored.
vec2 handedness(vec2 xz) {
  return uMirrored ? 1.0 - 2.0 * mod(floor(xz / uMapSize + 0.5), 2.0) : vec2(1.0);
}

vec3 normalAt(vec2 xz, float footprint) {
  vec2 lean = (textureLod(uNormals, onMap(xz), log2(footprint / cellSize())).xy * 2.0 - 1.0) * handedness(xz);
  return normalize(vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), LEAST_UPNESS * LEAST_UPNESS)), lean.y));
}

Spot surveyed(vec3 world, float footprint) {
  vec2 at = onMap(world.xz);
  vec2 meander = MEANDER * grainAt(world.xz, MEANDER_REPEATS, MEANDER_BLUR * footprint + 0.5 / (MEANDER_REPEATS * TILE_SIDE)).xy;
  vec4 ground = coverAt(uGround, at, meander, footprint);
  vec4 damp = coverAt(uDamp, at, 0.5 * meander, footprint);
  vec3 paved = coverAt(uPaved, at, vec2(0.0), footprint).rgb;
  float height = meshHeight(at * uCells);
  float relief = max(uHeightRange.y - uHeightRange.x, 1e-20);
  vec3 shoal = grainAt(world.xz, 1.0 / (SHOAL_TILE * uMetre), footprint);
  float level = waterAt(at * uCells);
  // Dry ground asks a little way off, or a lake's reach up its banks would end in squares.
  if (height >= level) level = min(waterAt(at * uCells + meander + 0.5 * shoal.z), height);
  float aboveWater = min(height - level, FAR_FROM_WATER * relief) + between(SHOAL_HEIGHTS, saturated(0.5 + shoal.z)) / uMetresPerUnit;

  float bars = grainAt(world.zx, 1.0 / (BAR_TILE * uMetre), footprint).z;
  float stream = damp.r * (1.0 - BAR_SHARE * rising(BAR_EDGE, bars + 0.5 * shoal.z) * rising(WIDE_RIVER, damp.r));
  stream *= 1.0 - BAR_SHARE * rising(BAR_EDGE, shoal.z + 0.5 * bars) * rising(CASCADES, damp.a * STEEPEST);

  Measures measures;
  measures.bare = ground.r;
  measures.snowRank = ground.g;
  measures.forestRank = ground.b;
  measures.trough = ground.a;
  measures.river = damp.r;
  measures.moisture = damp.g;
  measures.hollow = damp.b * 2.0 - 1.0;
  measures.slope = damp.a * STEEPEST;
  measures.road = paved.r;
  measures.flattened = paved.g;
  measures.cleared = paved.b;
  measures.snowEdge = uCoverEdges.x;
  measures.forestEdge = uCoverEdges.y;
  measures.snowfall = uCoverEdges.z;
  measures.altitude = min((height - uShore) / max(uSummit - uShore, 1e-20), 1.0);
  measures.aboveSea = min(height - uSeaSurface, relief) / relief;
  measures.aboveWater = aboveWater * uMetresPerUnit;
  measures.aboveTrees = (height - uTreeLine) * uMetresPerUnit;
  return Spot(world, at, footprint, normalAt(world.xz, footprint), -aboveWater / relief, stream, measures);
}

// A slanting pixel takes in a long strip. Further samples cover its length, so they may read finer detail.
float footprintOf(float away, vec3 view, vec3 normal) {
  float slant = max(abs(dot(view, normal)), LEAST_SLANT);
  return pixelWidth(away) * between(PIXEL_BLUR, uScatter) * pow(slant, between(SLANT_BLUR, uScatter));
}

// The share of a pixel that is a river's water. Far away, or for a brook, that is a faint line.
float riverShare(Spot spot, float fray) {
  float cover = spot.stream;
  float texels = spot.footprint * float(textureSize(uDamp, 0).x) / uMapSize.x;
  float edge = between(BANK_SOFTNESS, texels);
  return mix(smoothstep(-edge, edge, cover * (1.0 + fray) - RIVER_BANK), cover * rising(BROOKS, cover), rising(RIVER_BLUR, texels));
}
