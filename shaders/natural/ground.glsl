// What the land looks like. The cover rules decide what lies where; this only frays their edges and gives each a surface.

// How far the grain moves each measure, and how far a steep facet of rock does.
const float ROCK_FRAY = 0.13;
const float ROCK_ON_FACETS = 0.4;
const float SNOW_FRAY = 0.035;
const float SLOPE_ON_FACETS = 0.84;
const float FOREST_FRAY = 0.04;
const float ICE_FRAY = 0.05;
const float BANK_FRAY = 0.3;
const float SHORE_FRAY = 0.45;
// How much the fray and the flutes count as facets, for the snow.
const vec2 SNOW_GULLIES = vec2(0.12, 0.35);
// Ground has crags as it gets this bare.
const vec2 CRAGGY = vec2(0.1, 0.45);
// The snow's edge frays less where it has less than this share of the land, so that a share of 0 leaves none.
const float LITTLE_SNOW = 0.17;

// How much of the soil's grain tilts each surface.
const float TURF_RELIEF = 0.22;
const float LOOSE_RELIEF = 0.3;
const float SMOOTH_RELIEF = 0.07;
const float CANOPY_RELIEF = 0.4;
const float SNOW_RELIEF = 0.14;
// Rock shows its shape through soil by this much: where it lies deep, and where it is craggy.
const vec2 BURIED_RELIEF = vec2(0.06, 0.16);

// In powers of e, by the speckle: the tones of stony ground, of sand or a road, and of snow. Scree has flutes too.
const float STONY_TONE = 0.25;
const float SMOOTH_TONE = 0.1;
const float SNOW_TONE = 0.05;
const float SCREE_STREAKS = 0.45;
// A tile of pebbles in metres, their tones from the gaps to the tops, and the depths at which water blurs them.
const float PEBBLE_TILE = 2.1;
const vec2 PEBBLE_TONES = vec2(0.45, 1.75);
const vec2 PEBBLE_DEPTHS = vec2(0.0, 2.0);
// Soil shows in the turf while a pixel takes in less than these metres, where the speckle is below these.
const vec2 SOIL_NEARNESS = vec2(0.02, 0.15);
const vec2 SOIL_PATCHES = vec2(-0.7, 0.9);
const vec3 SOIL = vec3(0.06, 0.047, 0.028);
const vec3 LITTER = vec3(0.05, 0.05, 0.022);
const float LITTER_SHARE = 0.7;
// The share of the sky that standing trees leave the ground.
const float UNDER_TREES = 0.45;
// Snow only dusts the ice until it is this far past its edge, in rank.
const vec2 BARE_ICE = vec2(0.0, 0.2);

struct Ground {
  vec3 albedo;
  vec3 normal;
  // The share of the sky that cracks and trees leave it.
  float openness;
  float forest;
  // The share that painted trees hide.
  float canopy;
  float frozen;
};

Measures frayed(Measures measures, Grain grain, vec3 normal, float ledge) {
  float craggy = rising(CRAGGY, measures.bare);
  // Positive where a facet of the rock is steeper than the slope that it is part of.
  float facet = craggy * (normal.y - bumped(normal, grain.ledgeSlope - vec3(0.0, ledge, 0.0)).y);
  float gully = craggy * dot(SNOW_GULLIES, vec2(grain.fray, grain.flutes));
  measures.bare += ROCK_FRAY * (grain.fray + grain.flutes) + ROCK_ON_FACETS * facet;
  measures.slope += SLOPE_ON_FACETS * (facet + gully);
  measures.snowRank += min(1.0, measures.snowfall / LITTLE_SNOW) * SNOW_FRAY * (grain.fray - 2.0 * (facet + craggy * grain.flutes));
  measures.forestRank += FOREST_FRAY * grain.fray;
  measures.trough += ICE_FRAY * grain.fray;
  measures.river *= 1.0 + BANK_FRAY * grain.fray;
  measures.aboveWater *= exp(SHORE_FRAY * grain.fray);
  measures.aboveSea *= exp(SHORE_FRAY * grain.fray);
  return measures;
}

float stonyTone(Spot spot, Grain grain) {
  float pebble = between(PEBBLE_TONES, domeAt(spot.world.xz, PEBBLE_TILE, spot.footprint));
  float pebbly = smoothstep(-1.0, 0.5, grain.speckle) * fading(PEBBLE_DEPTHS, -spot.measures.aboveWater);
  return exp(STONY_TONE * (grain.speckle + grain.rockTone)) * sqrt(grain.rockOpenness) * mix(1.0, pebble, pebbly);
}

void cover(inout vec3 albedo, inout vec3 slope, float share, vec3 ownAlbedo, vec3 ownSlope) {
  albedo = mix(albedo, ownAlbedo, share);
  slope = mix(slope, ownSlope, share);
}

Ground groundAt(Spot spot, Grain grain) {
  Rock rock = rockAt(spot, grain);
  Measures measures = frayed(spot.measures, grain, spot.normal, rock.ledge);
  Shares shares = sharesOf(measures);
  vec4 trees = canopyAt(spot, grain, shares.forest);
  float painted = paintedShare(spot.world);
  float stony = stonyTone(spot, grain);
  float even = exp(SMOOTH_TONE * grain.speckle);
  vec3 soil = vec3(grain.soilSlope.x, 0.0, grain.soilSlope.y);
  vec3 buried = between(BURIED_RELIEF, rising(CRAGGY, spot.measures.bare)) * (rock.slope + 2.0 * grain.fluteSlope);
  vec3 loose = LOOSE_RELIEF * soil + buried;
  vec3 drifted = SNOW_RELIEF * soil + driftSlope(spot) + 0.5 * buried;
  float dusted = shares.ice * fading(BARE_ICE, measures.snowRank - measures.snowEdge);

  vec3 albedo = turfAt(spot.measures, grain);
  vec3 slope = TURF_RELIEF * soil + buried;
  cover(albedo, slope, fading(SOIL_NEARNESS, spot.footprint / uMetre) * fading(SOIL_PATCHES, grain.speckle), SOIL * stony, loose);
  cover(albedo, slope, shares.scree, uPalette.scree * stony * exp(SCREE_STREAKS * grain.flutes), loose);
  cover(albedo, slope, shares.gravel, uPalette.gravel * stony, loose);
  cover(albedo, slope, shares.shingle, uPalette.shingle * stony, loose);
  cover(albedo, slope, shares.beach, uPalette.beach * even, SMOOTH_RELIEF * soil);
  cover(albedo, slope, shares.rock, rock.albedo, rock.slope);
  cover(albedo, slope, LITTER_SHARE * shares.forest, LITTER * stony, loose);
  cover(albedo, slope, trees.a * painted, trees.rgb, CANOPY_RELIEF * soil);
  cover(albedo, slope, shares.ice, iceAt(spot, grain), SNOW_RELIEF * soil);
  cover(albedo, slope, shares.snow * (1.0 - dusted), uPalette.snow * exp(SNOW_TONE * grain.speckle), drifted);
  cover(albedo, slope, shares.road, uPalette.road * even, SMOOTH_RELIEF * soil);

  float frozen = max(shares.ice, shares.snow);
  float openness = mix(1.0, min(grain.rockOpenness, 1.0), shares.rock * (1.0 - frozen));
  openness *= mix(1.0, UNDER_TREES, shares.forest * (1.0 - painted));
  return Ground(albedo, bumped(spot.normal, slope), openness, shares.forest, trees.a * painted * (1.0 - frozen), frozen);
}
