// What the land looks like. The cover rules decide what lies where; this only frays their edges and gives each a surface.

uniform Palette uPalette;
// How strongly the rock shows its beds.
uniform float uBedding;

// How far the grain moves each measure.
const float ROCK_FRAY = 0.13;
const float ROCK_ON_LEDGES = 0.2;
const float SNOW_FRAY = 0.035;
const float SNOW_ON_LEDGES = 0.42;
const float FOREST_FRAY = 0.04;
const float BANK_FRAY = 0.3;
// How much of the grain's slope each surface takes.
const float ROCK_RELIEF = 0.85;
const float FLUTE_RELIEF = 0.8;
const float STAINING = 0.9;
const float TURF_RELIEF = 0.22;
const float LOOSE_RELIEF = 0.3;
const float DRIFT_RELIEF = 0.14;
// Rock shows its shape through snow and soil by this much.
const float BURIED_RELIEF = 0.16;
// Beds for each map width of height, how many thinner ones each holds, and how far they dip for each unit across.
const float BED_REPEATS = 110.0;
const float BED_RATIO = 3.6;
const int BED_SCALES = 4;
const vec2 BED_DIP = vec2(0.3, -0.17);
const vec3 WIND = vec3(0.8, 0.0, 0.6);
const vec3 RUST = vec3(1.14, 1.03, 0.82);
const vec3 CREVASSE = vec3(0.25, 0.5, 0.7);
// In metres.
const float DRIFT_TILE = 210.0;
const float PEBBLE_TILE = 3.1;
const float CREVASSE_SPACING = 900.0;
// Within this distance the trees stand up, and the ground below them is the forest's floor.
uniform vec2 uTreeFade;
const float FOLIAGE_TONE = 1.25;
const vec3 LITTER = vec3(0.05, 0.05, 0.022);

struct Ground {
  vec3 albedo;
  vec3 normal;
  // The share of the sky that cracks and hollows leave it.
  float openness;
  float forest;
  // Far trees, which are painted on the ground.
  float canopy;
  float frozen;
};

struct Rock {
  vec3 albedo;
  vec3 slope;
  // Positive on top of a bed.
  float ledge;
};

// One scale of beds: their tone, the ledge on top of each, and the shade under the one above.
vec3 bedsAt(float level, float blur, float broken) {
  float warped = level + 0.3 * sin(1.7 * level) + 0.2 * sin(4.1 * level);
  vec4 lots = hashed(uint(int(floor(warped)) + 0x100000));
  float up = fract(warped);
  float edge = 0.02 + blur;
  float hard = smoothstep(0.25, 0.8, lots.y + broken);
  float ledge = smoothstep(0.8 - edge, 0.8 + edge, up) - 0.2;
  float undercut = fading(0.1 - edge, 0.1 + edge, up) - 0.1;
  return vec3(lots.x - 0.5, hard * ledge, hard * undercut) * fading(0.2, 0.6, blur);
}

Rock rockAt(Spot spot, Grain grain) {
  // Level beds make terraces; mountains have tilted ones.
  float level = spot.world.y + (1.0 - uBedding) * (dot(spot.world.xz, BED_DIP) + 0.003 * grain.broad) + 0.0003 * grain.ledgeSlope.y + 0.0002 * grain.middle;
  vec3 beds = vec3(0.0);
  float repeats = BED_REPEATS;
  for (int scale = 0; scale < BED_SCALES; scale++, repeats *= BED_RATIO)
    beds += bedsAt(level * repeats, 0.7 * spot.footprint * repeats, grain.rockTone + grain.flutes - 0.15) * (1.0 - 0.16 * float(scale));
  // Beds show in cliffs, and not where the ground runs along them.
  beds *= uBedding * mix(0.3, 1.0, fading(0.6, 0.9, spot.normal.y));
  vec3 albedo = uPalette.rock * mix(vec3(1.0), RUST, clamp(0.7 * grain.broad + 1.2 * beds.x + 0.3 * grain.rockTone, -0.7, 0.8));
  albedo *= exp(0.5 * beds.x - 0.9 * beds.z + 0.3 * grain.rockTone + 0.3 * grain.middle - 0.25 * spot.measures.hollow);
  vec3 slope = ROCK_RELIEF * grain.rockSlope + FLUTE_RELIEF * grain.fluteSlope + vec3(0.0, 0.8 * beds.z - 1.2 * beds.y, 0.0);
  // Overhangs are stained dark, and ledges are pale with dust.
  float lean = bumped(spot.normal, slope).y - spot.normal.y;
  return Rock(albedo * grain.rockOpenness * exp(STAINING * lean + 0.3 * grain.flutes), slope, beds.y);
}

vec3 turfAt(Measures measures, Grain grain) {
  vec3 green = toLinear(landColour(measures.altitude + 0.07 * grain.broad + 0.05 * grain.fray));
  float dryness = DRYNESS - WATERING * measures.moisture + 0.25 * grain.broad + 0.3 * grain.fray;
  return TURF_TONE * mix(green, STRAW * uPalette.beach, clamp(dryness, 0.0, 0.6)) * exp(0.38 * grain.speckle + 0.25 * grain.flutes);
}

Measures frayed(Measures measures, Grain grain, vec3 normal, float ledge) {
  // Positive where a facet of the rock is steeper than the slope that it is part of.
  float steeper = (normal.y - bumped(normal, grain.ledgeSlope + vec3(0.0, -ledge, 0.0)).y) * 2.0;
  float craggy = smoothstep(0.1, 0.45, measures.bare);
  measures.bare += ROCK_FRAY * (grain.fray + grain.flutes) + ROCK_ON_LEDGES * steeper * craggy;
  measures.slope += SNOW_ON_LEDGES * (steeper + 0.25 * grain.fray + 0.6 * grain.flutes) * craggy;
  measures.snowRank += min(1.0, 6.0 * measures.snowfall) * SNOW_FRAY * (grain.fray - (steeper + 1.5 * grain.flutes) * craggy);
  measures.forestRank += FOREST_FRAY * grain.fray;
  measures.trough += 0.05 * grain.fray;
  measures.river *= 1.0 + BANK_FRAY * grain.fray;
  measures.aboveWater *= exp(0.5 * grain.fray);
  measures.aboveSea *= exp(0.4 * grain.fray);
  return measures;
}

// Crevasses open across the flow, more so where the ice steepens, and dirt streaks run with it.
vec3 iceAt(Spot spot, Grain grain) {
  float repeats = 1.0 / (CREVASSE_SPACING * uMetre);
  vec3 bands = grainAt(vec2(0.2 * (spot.world.x + spot.world.z), 3.0 * spot.world.y + 0.0006 * grain.middle), repeats, spot.footprint);
  float crevasse = smoothstep(0.15, 0.5, bands.z + 0.8 * spot.measures.slope - 0.3);
  float moraine = smoothstep(0.35, 0.9, sin(17.0 * spot.measures.trough) * 0.5 + 0.5 * grain.fray + 0.3);
  vec3 ice = mix(uPalette.ice, uPalette.snow, clamp(0.3 + 0.6 * grain.fray, 0.0, 1.0)) * mix(vec3(1.0), CREVASSE, 0.6 * crevasse);
  return mix(ice, uPalette.scree, 0.4 * moraine);
}

// The wind heaps snow into long ridges with a gentle side and a steep one, at two sizes.
vec3 driftSlope(Spot spot) {
  float slope = 0.0;
  for (float repeats = 1.0 / (DRIFT_TILE * uMetre), size = 0.0; size < 2.0; size++, repeats *= 11.0) {
    vec2 downwind = spot.world.xz * mat2(WIND.xz, -0.35 * WIND.z, 0.35 * WIND.x);
    float rise = grainAt(downwind, repeats, max(spot.footprint, 1.5 / (repeats * TILE_SIDE))).x;
    slope += (0.5 * rise - 0.5 * smoothstep(0.1, 0.22, -rise)) * fading(0.02, 0.08, spot.footprint * repeats);
  }
  return slope * WIND;
}

// The trees' own colour, which varies from stand to stand.
vec3 foliageAt(Measures measures, Grain grain) {
  return FOLIAGE_TONE * uPalette.forest * exp(0.55 * grain.middle * vec3(1.3, 0.9, 0.5) + 0.3 * grain.broad);
}

Ground groundAt(Spot spot, Grain grain) {
  Rock rock = rockAt(spot, grain);
  Measures measures = frayed(spot.measures, grain, spot.normal, rock.ledge);
  Shares shares = sharesOf(measures);

  float stony = exp(0.25 * grain.speckle + 0.2 * grain.rockTone) * mix(1.0, grain.rockOpenness, 0.35);
  // The same domes that are crowns from afar are pebbles at one's feet.
  float pebble = tileAt(uGrain, spot.world.xz / (PEBBLE_TILE * uMetre), spot.footprint / (PEBBLE_TILE * uMetre)).a;
  stony *= mix(1.0, 0.3 + 1.7 * pebble, clamp(0.7 + grain.speckle, 0.0, 1.0) * smoothstep(-2.0, 0.0, spot.measures.aboveWater));
  vec3 albedo = mix(turfAt(spot.measures, grain), uPalette.scree * stony * exp(0.45 * grain.flutes), shares.scree);
  albedo = mix(albedo, uPalette.gravel * stony, shares.gravel);
  albedo = mix(albedo, uPalette.shingle * stony, shares.shingle);
  albedo = mix(albedo, uPalette.beach * exp(0.08 * grain.speckle), shares.beach);
  albedo = mix(albedo, rock.albedo, shares.rock);
  float loose = max(shares.scree, max(shares.gravel, shares.shingle));
  vec3 soilSlope = vec3(grain.soilSlope.x, 0.0, grain.soilSlope.y);
  vec3 buried = BURIED_RELIEF * (rock.slope + 2.0 * grain.fluteSlope) * min(1.0, 0.3 + 2.5 * spot.measures.bare);
  vec3 slope = mix(mix(TURF_RELIEF, LOOSE_RELIEF, loose) * soilSlope * (1.0 - 0.7 * shares.beach) + buried, rock.slope, shares.rock);

  float repeats = 1.0 / (CANOPY_TILE * uMetre);
  float crown = tileAt(uGrain, spot.world.xz * repeats, 0.7 * spot.footprint * repeats).a;
  // A thin forest is single crowns, not a wash of green.
  float crowned = smoothstep(-0.12, 0.12, crown + 1.1 * shares.forest - 0.98);
  float forest = mix(crowned, shares.forest, smoothstep(3.0, 12.0, spot.footprint / uMetre)) * min(1.0, 8.0 * shares.forest);
#ifdef FROM_AFAR
  float canopy = 1.0;
#else
  float canopy = smoothstep(0.25 * uTreeFade.x, uTreeFade.y + 1e-9, distanceTo(spot.world));
#endif
  albedo = mix(albedo, mix(albedo, LITTER * stony, 0.7), shares.forest);
  albedo = mix(albedo, foliageAt(spot.measures, grain) * (0.35 + 1.5 * crown) * exp(0.3 * grain.speckle), forest * canopy);
  slope = mix(slope, 0.4 * soilSlope, forest * canopy);

  float frozen = max(shares.ice, shares.snow);
  albedo = mix(albedo, iceAt(spot, grain), shares.ice);
  // Snow lies deep on the land, but only dusts the ice.
  albedo = mix(albedo, uPalette.snow * exp(0.05 * grain.speckle), shares.snow * (1.0 - 0.6 * shares.ice * fading(0.0, 0.12, measures.snowRank - measures.snowEdge)));
  slope = mix(slope, DRIFT_RELIEF * soilSlope + driftSlope(spot) + 0.6 * buried, frozen);
  albedo = mix(albedo, uPalette.road * exp(0.12 * grain.speckle), shares.road);
  slope *= 1.0 - 0.8 * shares.road;

  float openness = mix(1.0, min(grain.rockOpenness, 1.0), shares.rock * (1.0 - frozen)) * (1.0 - 0.55 * shares.forest * (1.0 - canopy));
  return Ground(albedo, bumped(spot.normal, slope), openness, shares.forest, forest * canopy, frozen);
}
