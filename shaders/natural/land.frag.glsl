// Lights the ground and all that stands on it.

// Things shade one another only beyond this many metres, or each would shade itself.
const float LEAF_SLACK = 0.7;
const float SOLID_SLACK = 0.02;
// The sun that undergrowth leaves a forest's floor: from afar, where the shadow map misses most shadows, and close by.
const vec2 FLOOR_SUN = vec2(0.3, 0.7);
const vec2 FLOOR_NEARNESS = vec2(0.1, 1.0);
// The share of the sky that a wall sees, and that level ground does.
const vec2 SKY_SHARES = vec2(0.55, 1.0);
// Light is thrown back by the land within about this distance, and this share of that land is in the sun.
const float BOUNCE_REACH = 0.02;
const vec2 BOUNCE_SUN = vec2(0.1, 0.7);
const float FLOOR_BOUNCE = 0.3;

// The light from the sky and from the land around, by the baked maps.
vec3 bakedSurroundings(Spot spot, vec3 normal) {
  float open = skyViewAt(spot.world.xz) * between(SKY_SHARES, normal.y);
  vec3 bounce = albedoAt(spot.world.xz, BOUNCE_REACH).rgb * (uSunlight * between(BOUNCE_SUN, uSun.y) + uSkylight);
  return mix(bounce, skylightOn(normal), open);
}

float pastTrees(Hit hit, Spot spot, Ground ground, vec3 normal, vec2 lots) {
  vec2 past = pastScatter(hit.world, normal, (hit.kind == LEAF ? LEAF_SLACK : SOLID_SLACK) * uMetre, lots);
  // Where the map is too coarse, a tree's lower part is taken to be in its neighbours' shade.
  if (hit.kind == LEAF) return past.x * mix(hit.openness * hit.openness, 1.0, past.y);
  if (hit.kind != GROUND) return past.x;
  float onFloor = between(FLOOR_SUN, past.y * fading(FLOOR_NEARNESS, spot.footprint / uMetre));
  return mix(past.x * mix(1.0, onFloor, ground.forest), 1.0, ground.canopy);
}

void main() {
  Hit hit = hitHere();
  bool grounded = hit.kind == GROUND;
  if (hit.kind == NOTHING || (grounded && offMap(hit.world.xz) > cellSize())) discard;
  vec3 lie = grounded ? normalAt(hit.world.xz, pixelWidth(hit.away)) : hit.normal;
  Spot spot = surveyed(hit.world, footprintOf(hit.away, hit.view, lie));
  if (grounded && spot.depth * MURK > OPAQUE_WATER) discard;

  Grain grain = grainOf(hit.world, lie, spot.footprint);
  Ground ground = groundAt(spot, grain);
  Surface surface = surfaceOf(hit, spot, grain, ground);

  vec4 lots = quietDice();
  float skyline = skylineAt(hit.world.xz, spot.footprint);
#ifdef TRACED
  float sunlit = tracedSun(hit.world, skyline, max(cellSize(), spot.footprint), lots.yzxw);
  vec3 around = tracedSurroundings(hit.world, surface.normal, lots.xwzy);
#else
  float sunlit = pastSkyline(skyline);
  vec3 around = bakedSurroundings(spot, surface.normal);
#endif
  sunlit *= pastTrees(hit, spot, ground, lie, lots.zw) * pastClouds(hit.world, lots.x);
  if (hit.kind == WALL) {
    sunlit = 1.0;
    around = skylightOn(hit.normal) + FLOOR_BOUNCE * uSunlight * uSun.y;
  }
  vec3 light = surface.albedo * (uSunlight * surface.facing * sunlit + (around + cloudlight()) * surface.openness);
  fragment = vec4(throughAir(light, hit.world, hit.view), 1.0);
}
