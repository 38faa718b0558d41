// The ground's material, blended from layers. The cover rules decide what lies where; this adds noise to their edges,
// and gives each layer an albedo and a bump.

#include "../common/bump-mapping.glsl"
#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "./generated-cover-rules.glsl"
#include "./cover-sampler.glsl"
#include "./detail-noise.glsl"
#include "./rock.glsl"
#include "./snow.glsl"
#include "./vegetation.glsl"

// How far the edge noise moves each measure, and how far a steep facet of rock does.
const float ROCK_EDGE_NOISE = 0.13;
const float ROCK_ON_FACETS = 0.4;
const float SNOW_EDGE_NOISE = 0.035;
const float SLOPE_ON_FACETS = 0.84;
const float FOREST_EDGE_NOISE = 0.04;
const float ICE_EDGE_NOISE = 0.05;
const float BANK_EDGE_NOISE = 0.3;
const float SHORE_EDGE_NOISE = 0.45;
// How much the edge noise and the flutes count as facets, for the snow.
const vec2 SNOW_GULLIES = vec2(0.12, 0.35);
// Ground has crags as it gets this bare.
const vec2 CRAGGY = vec2(0.1, 0.45);
// The snow's edge gets less noise where it has less than this share of the land, so that a share of 0 leaves none.
const float LITTLE_SNOW = 0.17;

// How much of the soil's noise tilts each surface.
const float TURF_RELIEF = 0.22;
const float LOOSE_RELIEF = 0.3;
const float SMOOTH_RELIEF = 0.07;
const float CANOPY_RELIEF = 0.4;
const float SNOW_RELIEF = 0.24;
// Rock shows its shape through soil by this much: where it lies deep, and where it is craggy.
const vec2 BURIED_RELIEF = vec2(0.06, 0.16);

// In powers of e, by the speckle: the tones of stony ground, of sand or a road, and of snow. Scree has flutes too.
const float STONY_TONE = 0.25;
const float SMOOTH_TONE = 0.1;
const float SNOW_TONE = 0.05;
const float SCREE_STREAKS = 0.45;
// The share of a road's surface that is loose stones.
const float ROAD_GRAVEL = 0.45;
// A tile of pebbles in metres, their tones from the gaps to the tops, and the depths at which water blurs them.
const float PEBBLE_TILE = 2.1;
const vec2 PEBBLE_TONES = vec2(0.45, 1.75);
const vec2 PEBBLE_DEPTHS = vec2(0.0, 2.0);
// Soil shows in the turf while a pixel takes in less than these metres, where the speckle is below these.
const vec2 SOIL_NEARNESS = vec2(0.02, 0.15);
const vec2 SOIL_PATCHES = vec2(-1.0, 0.5);
const vec3 SOIL = vec3(0.055, 0.048, 0.026);
const vec3 LITTER = vec3(0.05, 0.05, 0.022);
const float LITTER_SHARE = 0.7;
// The ambient occlusion under trees that are drawn as impostors.
const float FOREST_FLOOR_AO = 0.45;
// Snow only dusts the ice until it is this far past its edge, in rank.
const vec2 BARE_ICE = vec2(0.0, 0.2);

struct Ground {
  vec3 albedo;
  vec3 normal;
  // Ambient occlusion by cracks and trees.
  float ao;
  float forest;
  // The share that the canopy texture hides.
  float canopy;
  float frozen;
};

Measures perturbMeasures(Measures measures, DetailNoise detail, vec3 normal, float ledge) {
  float craggy = smoothRise(CRAGGY, measures.bare);
  // Positive where a facet of the rock is steeper than the slope that it is part of.
  float facet = craggy * (normal.y - bumpNormal(normal, detail.ledgeSlope - vec3(0.0, ledge, 0.0)).y);
  float gully = craggy * dot(SNOW_GULLIES, vec2(detail.edgeNoise, detail.flutes));
  measures.bare += ROCK_EDGE_NOISE * (detail.edgeNoise + detail.flutes) + ROCK_ON_FACETS * facet;
  measures.slope += SLOPE_ON_FACETS * (facet + gully);
  measures.snowRank += min(1.0, measures.snowfall / LITTLE_SNOW) * SNOW_EDGE_NOISE * (detail.edgeNoise - 2.0 * (facet + craggy * detail.flutes));
  measures.forestRank += FOREST_EDGE_NOISE * detail.edgeNoise;
  measures.trough += ICE_EDGE_NOISE * detail.edgeNoise;
  measures.river *= 1.0 + BANK_EDGE_NOISE * detail.edgeNoise;
  measures.aboveWater *= exp(SHORE_EDGE_NOISE * detail.edgeNoise);
  measures.aboveSea *= exp(SHORE_EDGE_NOISE * detail.edgeNoise);
  return measures;
}

float stonyTone(vec3 world, float footprint, CoverSample site, DetailNoise detail) {
  float pebble = mixPair(PEBBLE_TONES, domeAt(world.xz, PEBBLE_TILE, footprint));
  float pebbly = smoothstep(-1.0, 0.5, detail.speckle) * smoothFall(PEBBLE_DEPTHS, -site.measures.aboveWater);
  return exp(STONY_TONE * (detail.speckle + detail.rockTone)) * sqrt(detail.rockAo) * mix(1.0, pebble, pebbly);
}

void blendLayer(inout vec3 albedo, inout vec3 slope, float share, vec3 ownAlbedo, vec3 ownSlope) {
  albedo = mix(albedo, ownAlbedo, share);
  slope = mix(slope, ownSlope, share);
}

Ground groundAt(vec3 world, float footprint, CoverSample site, DetailNoise detail) {
  Rock rock = rockAt(world, footprint, site, detail);
  Measures measures = perturbMeasures(site.measures, detail, site.normal, rock.ledge);
  Shares shares = sharesOf(measures);
  vec4 trees = canopyAt(world, footprint, detail, shares.forest);
  float textured = canopyTextureShare(world);
  float stony = stonyTone(world, footprint, site, detail);
  float even = exp(SMOOTH_TONE * detail.speckle);
  vec3 soil = vec3(detail.soilSlope.x, 0.0, detail.soilSlope.y);
  vec3 buried = mixPair(BURIED_RELIEF, smoothRise(CRAGGY, site.measures.bare)) * (rock.slope + 2.0 * detail.fluteSlope);
  vec3 loose = LOOSE_RELIEF * soil + buried;
  vec3 drifted = SNOW_RELIEF * soil + driftSlope(world, footprint) + 0.5 * buried;
  float dusted = shares.ice * smoothFall(BARE_ICE, measures.snowRank - measures.snowEdge);

  vec3 albedo = turfAt(site.measures, detail);
  vec3 slope = TURF_RELIEF * soil + buried;
  blendLayer(albedo, slope, smoothFall(SOIL_NEARNESS, footprint / uMetre) * smoothFall(SOIL_PATCHES, detail.speckle), SOIL * stony, loose);
  blendLayer(albedo, slope, shares.scree, uPalette.scree * stony * exp(SCREE_STREAKS * detail.flutes), loose);
  blendLayer(albedo, slope, shares.gravel, uPalette.gravel * stony, loose);
  blendLayer(albedo, slope, shares.shingle, uPalette.shingle * stony, loose);
  blendLayer(albedo, slope, shares.beach, uPalette.beach * even, SMOOTH_RELIEF * soil);
  blendLayer(albedo, slope, shares.rock, rock.albedo, rock.slope);
  blendLayer(albedo, slope, LITTER_SHARE * shares.forest, LITTER * stony, loose);
  blendLayer(albedo, slope, trees.a * textured, trees.rgb, CANOPY_RELIEF * soil);
  blendLayer(albedo, slope, shares.ice, iceAt(world, footprint, site, detail), loose);
  blendLayer(albedo, slope, shares.snow * (1.0 - dusted), uPalette.snow * exp(SNOW_TONE * (detail.speckle + detail.grain)), drifted);
  blendLayer(albedo, slope, shares.road, uPalette.road * even * mix(1.0, stony, ROAD_GRAVEL), SMOOTH_RELIEF * soil);

  float frozen = max(shares.ice, shares.snow);
  float ao = mix(1.0, min(detail.rockAo, 1.0), shares.rock * (1.0 - frozen));
  ao *= mix(1.0, FOREST_FLOOR_AO, shares.forest * (1.0 - textured));
  return Ground(albedo, bumpNormal(site.normal, slope), ao, shares.forest, trees.a * textured * (1.0 - frozen), frozen);
}
