// How each kind of thing takes the light.

// Bumps cannot catch a sun that the slope as a whole is turned from by more than this cosine.
const vec2 TURNED_AWAY = vec2(-0.12, 0.08);
// Wet ground and stones are darker, up to these metres above the water and from this much of a river's cover.
const float WET_TONE = 0.55;
const vec2 SPLASH = vec2(0.08, 0.33);
const vec2 WET_BANK = vec2(0.42, RIVER_BANK);
// What a metre of water takes from the colour of its bed, down to the depth at which the water's own colour rules.
const vec3 ABSORPTION = vec3(0.42, 0.09, 0.075);
const float CLEAR_DEPTH = 4.0;

// Leaves face all ways, so this much of the sun reaches those of a crown's side, or of its depths.
const float LEAF_WRAP = 0.3;
const vec2 LEAF_OPENNESS = vec2(0.3, 1.45);
// What leaves let through of a sun behind them.
const vec3 SHINE_THROUGH = vec3(0.62, 0.57, 0.22);
// A stone's tone by the speckle and the cracks, in powers of e, and the share of the cracks' slope that it has.
const vec2 STONE_TONES = vec2(0.35, 0.2);
const float STONE_RELIEF = 0.3;

struct Surface {
  vec3 albedo;
  vec3 normal;
  float openness;
  // The share of the sun's light that it takes when nothing shades it.
  vec3 facing;
};

Surface groundSurface(Spot spot, Ground ground, vec3 view) {
  float facing = max(dot(ground.normal, uSun), 0.0) * rising(TURNED_AWAY, dot(spot.normal, uSun));
  facing = mix(facing, canopySunlight(ground.normal, view), ground.canopy);
  float wet = max(fading(SPLASH, spot.measures.aboveWater), rising(WET_BANK, spot.stream) * (1.0 - ground.frozen));
  vec3 albedo = ground.albedo * mix(1.0, WET_TONE, wet) * exp(ABSORPTION * clamp(spot.measures.aboveWater, -CLEAR_DEPTH, 0.0));
  return Surface(albedo, ground.normal, ground.openness * mix(1.0, CANOPY_OPENNESS, ground.canopy), vec3(facing));
}

Surface leafSurface(Hit hit, vec3 colour) {
  float against = max(dot(hit.view, uSun), 0.0);
  vec3 facing = max(mix(dot(hit.normal, uSun), 1.0, LEAF_WRAP), 0.0) + SHINE_THROUGH * against * against;
  facing *= between(LEAF_OPENNESS, hit.openness * hit.openness);
  return Surface(TINT_RANGE * hit.albedo * colour, hit.normal, between(LEAF_OPENNESS, hit.openness), facing);
}

Surface solidSurface(vec3 albedo, vec3 normal, float openness) {
  return Surface(albedo, normal, openness, vec3(max(dot(normal, uSun), 0.0)));
}

Surface stoneSurface(Hit hit, Spot spot, Grain grain) {
  float aboveWater = (hit.world.y - worldY(waterAt(spot.onMap * uCells))) / uMetre;
  float tone = exp(dot(STONE_TONES, vec2(grain.speckle, grain.rockTone))) * mix(1.0, WET_TONE, fading(SPLASH, 2.0 * aboveWater));
  return solidSurface(TINT_RANGE * hit.albedo * uPalette.scree * tone, bumped(hit.normal, STONE_RELIEF * grain.rockSlope), hit.openness);
}

Surface surfaceOf(Hit hit, Spot spot, Grain grain, Ground ground) {
  if (hit.kind == GROUND) return groundSurface(spot, ground, hit.view);
  if (hit.kind == LEAF) return leafSurface(hit, foliageAt(grain));
  if (hit.kind == BLADE) return leafSurface(hit, turfAt(spot.measures, grain));
  if (hit.kind == STONE) return stoneSurface(hit, spot, grain);
  return solidSurface(hit.albedo, hit.normal, hit.openness);
}
