// Lights the ground and all that stands on it.

// How much light leaves let through.
const float TRANSLUCENCY = 0.5;
const vec3 SHINE_THROUGH = vec3(1.25, 1.15, 0.45);
// Leaves shade one another only beyond this many metres, or each would shade itself.
const float LEAF_SLACK = 0.7;
// Ground under water is darker, and loses its red within a few metres.
const vec3 WATER_ABSORPTION = vec3(0.42, 0.09, 0.075);
const float WET_DARKENING = 0.62;

struct Surface {
  vec3 albedo;
  vec3 normal;
  float openness;
  // The share of the sun's light that it takes when nothing shades it.
  vec3 facing;
};

Surface groundSurface(Spot spot, Ground ground, vec3 view) {
  // Bumps cannot catch a sun that the slope as a whole is turned from.
  float facing = max(dot(ground.normal, uSun), 0.0) * smoothstep(-0.12, 0.08, dot(spot.normal, uSun));
  float metresDeep = max(-spot.measures.aboveWater, 0.0);
  float wet = max(fading(0.0, 0.15, spot.measures.aboveWater), smoothstep(0.42, RIVER_BANK, spot.stream) * (1.0 - ground.frozen));
  vec3 albedo = ground.albedo * mix(1.0, WET_DARKENING, wet) * exp(-WATER_ABSORPTION * min(metresDeep, 4.0));
  return Surface(albedo, ground.normal, ground.openness * (1.0 - 0.3 * ground.canopy), vec3(mix(facing, canopySunlight(ground.normal, view), ground.canopy)));
}

Surface leafSurface(Hit hit, vec3 albedo) {
  float against = max(dot(hit.view, uSun), 0.0);
  float front = clamp(0.35 + 0.65 * dot(hit.normal, uSun), 0.0, 1.0);
  vec3 facing = front + TRANSLUCENCY * SHINE_THROUGH * against * against;
  return Surface(albedo, hit.normal, 0.35 + 0.85 * hit.openness, facing * mix(0.35, 1.0, hit.openness));
}

Surface solidSurface(vec3 albedo, vec3 normal, float openness) {
  return Surface(albedo, normal, openness, vec3(max(dot(normal, uSun), 0.0)));
}

void main() {
  Hit hit = hitHere();
  if (hit.kind == NOTHING || (hit.kind == GROUND && offMap(hit.world.xz) > cellSize())) discard;
  bool grounded = hit.kind == GROUND;
  vec3 lie = grounded ? normalAt(hit.world.xz, pixelWidth(hit.away)) : hit.normal;
  Spot spot = surveyed(hit.world, footprintOf(hit.away, hit.view, lie));
  if (grounded && spot.depth * MURK > OPAQUE_WATER) discard;

  Grain grain = grainOf(hit.world, lie, spot.footprint);
  Ground ground = groundAt(spot, grain);
  Surface surface = groundSurface(spot, ground, hit.view);
  if (hit.kind == LEAF) surface = leafSurface(hit, TINT_RANGE * hit.albedo * foliageAt(spot.measures, grain));
  else if (hit.kind == BLADE) surface = leafSurface(hit, TINT_RANGE * hit.albedo * turfAt(spot.measures, grain));
  else if (hit.kind == STONE) {
    vec3 stone = TINT_RANGE * hit.albedo * uPalette.scree * exp(0.35 * grain.speckle + 0.2 * grain.rockTone);
    surface = solidSurface(stone * mix(1.0, WET_DARKENING, fading(0.02, 0.06, (hit.world.y - worldY(waterAt(spot.onMap * uCells))) / uMetre)), bumped(hit.normal, 0.3 * grain.rockSlope), hit.openness);
  } else if (!grounded) surface = solidSurface(hit.albedo, hit.normal, hit.openness);

  vec4 lots = quietDice();
  float skyline = skylineAt(hit.world.xz, spot.footprint);
#ifdef TRACED
  float sunlit = tracedSun(hit.world, skyline, max(0.7 * cellSize(), spot.footprint), lots.yzxw);
  vec3 around = tracedSurroundings(hit.world, surface.normal, lots.xwzy);
#else
  float sunlit = pastSkyline(skyline);
  float open = skyViewAt(hit.world.xz) * (0.55 + 0.45 * surface.normal.y);
  vec3 nearby = textureLod(uAlbedo, spot.onMap, log2(0.02 * float(textureSize(uAlbedo, 0).x))).rgb;
  vec3 around = mix(nearby * nearby * (uSunlight * (0.1 + 0.6 * uSun.y) + uSkylight), skylightOn(surface.normal), open);
#endif
  vec2 scatter = pastScatter(hit.world, lie, hit.kind == LEAF ? LEAF_SLACK * uMetre : 0.02 * uMetre, lots.zw);
  // Where the map is too coarse, a tree's lower part is taken to be in its neighbours' shade.
  if (hit.kind == LEAF) scatter.x *= mix(hit.openness * hit.openness, 1.0, scatter.y);
  // Undergrowth, and the many small shadows that the map is too coarse for.
  if (grounded) scatter.x *= 1.0 - ground.forest * mix(0.7, 0.3, scatter.y * fading(0.1, 1.0, spot.footprint / uMetre));
  sunlit *= mix(scatter.x, 1.0, grounded ? ground.canopy : 0.0) * pastClouds(hit.world, lots.x);
  if (hit.kind == WALL) {
    sunlit = 1.0;
    around = skylightOn(hit.normal) + 0.14 * uSunlight * uSun.y;
  }
  vec3 light = surface.albedo * (uSunlight * surface.facing * sunlit + (around + cloudlight()) * surface.openness);
  fragment = vec4(throughAir(light, hit.world, hit.view), 1.0);
}
