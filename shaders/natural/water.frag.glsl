// Lays sea, lakes and rivers over their lit beds.

uniform sampler2D uFloorLight;

// The open sea is coloured as if it were this share of the relief deep, from this far inside the map's edge.
const float OCEAN_DEPTH = 0.3;
const float OFFSHORE = 0.12;
// The island's shadow on it ends between these shares of the floor's width.
const vec2 SHADOW_END = vec2(0.4, 0.5);
// A river deepens between these covers, and less than the least is none at all.
const vec2 CHANNEL = vec2(0.42, 1.1);
const float LEAST_RIVER = 0.05;
const float BANK_FROTH = 0.15;
// Over this many cells the banks' slopes cancel, which leaves the river's own. It gets rough between these.
const float FALL_CELLS = 3.0;
const vec2 RIFFLES = vec2(0.01, 0.12);
// Typical slopes of the waves, and the powers of e by which gusts vary them.
const float SEA_WAVES = 0.17;
const float LAKE_WAVES = 0.011;
const float RIVER_WAVES = 0.22;
const float SEA_GUSTS = 0.75;
const float LAKE_GUSTS = 2.6;
// A tile of gusts at sea in metres each way, the share of that which it is inland, and the share that its smallest are.
const vec2 GUST_TILE = vec2(7000.0, 2800.0);
const float SHELTER = 0.14;
const float GUST_BLUR = 0.007;
// At a glancing angle, the waves that show are those that lean towards the viewer. So less is mirrored, at most this.
const float LEANING = 0.6;
const float MOST_REFLECTION = 0.85;
// The water's own colour is this dim at a glance, and whole from this steep a view.
const float GLANCING_TONE = 0.4;
const float STEEP_VIEW = 0.6;
// Light spreads under water, so shadows on it keep this much of the sun.
const float SHADOW_GLOW = 0.15;
const vec3 FOAM = vec3(0.55, 0.58, 0.6);

const vec3 UP = vec3(0.0, 1.0, 0.0);

float waveStrength(Spot spot, bool sea, float fall) {
  vec2 tile = GUST_TILE * uMetre * (sea ? 1.0 : SHELTER);
  float gust = grainAt(spot.world.xz / tile, 1.0, max(spot.footprint / tile.x, GUST_BLUR)).z;
  return sea ? SEA_WAVES * exp(SEA_GUSTS * gust) : mix(LAKE_WAVES * exp(LAKE_GUSTS * gust), RIVER_WAVES, rising(RIFFLES, fall));
}

// A river's own depth gives way to a lake's as that deepens, so the two meet without a seam.
float depthOf(Spot spot, bool still) {
  float river = RIVER_DEPTH * rising(CHANNEL, spot.stream);
  return still ? max(spot.depth + uSeaDeepening, river * exp(-MURK * spot.depth)) : river;
}

float sunOnWater(Spot spot, float offshore, vec4 lots) {
  vec2 onFloor = spot.world.xz / FLOOR_SPAN;
  float atSea = mix(textureLod(uFloorLight, 0.5 + onFloor, 1.0).r, 1.0, rising(SHADOW_END, length(onFloor)));
  float pastLand = mix(pastSkyline(skylineAt(spot.world.xz, spot.footprint)), atSea, offshore);
  return pastLand * pastClouds(spot.world, lots.x) * pastScatter(spot.world, UP, 0.0, lots.zw).x;
}

void main() {
  Hit hit = hitHere();
  if (hit.kind != GROUND) discard;
  vec2 xz = hit.world.xz;
  Spot spot = surveyed(hit.world, footprintOf(hit.away, hit.view, normalAt(xz, pixelWidth(hit.away))));
  bool open = uOcean && offMap(xz) > 0.0;
  bool still = open || spot.depth > 0.0;
  if (!still && spot.measures.river < LEAST_RIVER) discard;

  bool sea = open || (still && uSeaSurface >= waterAt(spot.onMap * uCells));
  float fall = still ? 0.0 : length(normalAt(xz, FALL_CELLS * cellSize()).xz);
  Waves waves = wavesAt(xz, spot.footprint, waveStrength(spot, sea, fall));
  Shares shares = sharesOf(spot.measures);
  float buried = max(max(shares.snow, shares.ice), shares.road);
  float share = still ? 1.0 : riverShare(spot, BANK_FROTH * waves.froth) * (1.0 - buried);
  if (share <= 0.0) discard;

  // Towards the edge the sea becomes the open ocean.
  vec2 toEdge = 0.5 * uMapSize - abs(xz);
  float offshore = open ? 1.0 : uOcean && sea ? fading(0.0, OFFSHORE, min(toEdge.x, toEdge.y)) : 0.0;
  float depth = mix(depthOf(spot, still), OCEAN_DEPTH, offshore * offshore);

  vec4 lots = quietDice();
  float sunlit = sunOnWater(spot, offshore, lots);
  vec3 daylight = uSunlight * uSun.y * mix(sunlit, 1.0, SHADOW_GLOW) + (uSkylight + cloudlight()) * mix(skyViewAt(xz), 1.0, offshore);
  float glancing = fading(0.0, STEEP_VIEW, -hit.view.y);
  vec3 body = WATER_TONE * toLinear(seaColour(1.0 - exp(-DEEPENING * depth))) * daylight * mix(1.0, GLANCING_TONE, glancing);

  vec2 lean = waves.slope + waves.roughness * (2.0 * lots.yw - 1.0 - LEANING * glancing * hit.view.xz);
  vec3 normal = normalize(vec3(lean.x, 1.0, lean.y));
  vec3 direction = reflect(hit.view, normal);
  direction.y = abs(direction.y) + TINY;
  float reflection = min(fresnel(-dot(hit.view, normal)), MOST_REFLECTION);
  vec3 image = mirrored(hit.world, direction, pixelWidth(hit.away), vec4(dice().x, lots.yzw));

  // The bed shows through what the water neither mirrors nor hides.
  float hidden = 1.0 - exp(-MURK * depth) * step(MURK * depth, OPAQUE_WATER);
  vec3 light = mix(hidden * body, image, reflection) + uSunlight * sunlit * glitter(hit.view, waves);
  float foam = sea ? surf(spot, waves.froth) * (1.0 - offshore) : whiteWater(fall, waves.froth);
  vec4 water = mix(vec4(light, mix(hidden, 1.0, reflection)), vec4(FOAM * daylight, 1.0), foam);
  fragment = share * water.a * vec4(throughAir(water.rgb / water.a, hit.world, hit.view), 1.0);
}
